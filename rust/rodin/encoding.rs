//! Bytes to text, as an XML processor would, but forgiving a declaration that a tool left behind.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Damage;
use crate::diagnostic::Code;

/// The text of an XML file, with every line ending in `\n`.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Damage> {
    let (encoding, skip) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (unmarked(bytes)?, 0),
    };
    let bytes = &bytes[skip..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let text = text.ok_or_else(|| Damage {
        code: Code::BadEncoding,
        message: format!("this file is not valid {}", encoding.name()),
        line: first_bad_line(encoding, bytes),
    })?;
    Ok(unix_lines(text))
}

pub(super) fn unix_lines(text: Cow<'_, str>) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}

fn unmarked(bytes: &[u8]) -> Result<&'static Encoding, Damage> {
    match bytes {
        [1..=255, 0, ..] => return Ok(UTF_16LE),
        [0, 1..=255, ..] => return Ok(UTF_16BE),
        _ => {}
    }
    let Some(label) = declared(bytes) else { return Ok(UTF_8) };
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    let known = Encoding::for_label_no_replacement(label).map(Encoding::output_encoding);
    known.ok_or_else(|| Damage {
        code: Code::BadEncoding,
        message: format!("the encoding `{}` is unknown", String::from_utf8_lossy(label)),
        line: 1,
    })
}

/// The `encoding` of the XML declaration.
fn declared(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = declaration.split(|&byte| byte == b'>').next()?;
    let start = declaration.windows(8).position(|word| word == b"encoding")?;
    declaration[start..].split(|&byte| byte == b'"' || byte == b'\'').nth(1)
}

fn first_bad_line(encoding: &'static Encoding, mut bytes: &[u8]) -> u32 {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut buffer = [0; 4096];
    let mut line = 1;
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut buffer, true);
        line += buffer[..written].iter().filter(|&&byte| byte == b'\n').count() as u32;
        bytes = &bytes[read..];
        if result != DecoderResult::OutputFull {
            return line;
        }
    }
}
