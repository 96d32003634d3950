//! How far Rodin's proofs of a component have come.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::encoding;

/// Up to this confidence, an obligation is pending or merely reviewed.
const REVIEWED: i64 = 500;

/// The number of undischarged proof obligations in a `.bps` file.
/// The file is only a record of Rodin's, so one that is damaged counts as far as it can be read.
pub fn open_obligations(bytes: &[u8]) -> usize {
    let Ok(text) = encoding::decode(bytes) else { return 0 };
    let mut reader = Reader::from_str(&text);
    let mut open = 0;
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => open += usize::from(is_open(&tag)),
            Ok(Event::Eof) | Err(_) => return open,
            Ok(_) => {}
        }
    }
}

fn is_open(tag: &BytesStart<'_>) -> bool {
    if tag.name().as_ref() != b"org.eventb.core.psStatus" {
        return false;
    }
    let (mut confident, mut broken) = (false, false);
    for attribute in tag.attributes().with_checks(false).map_while(Result::ok) {
        let value = str::from_utf8(&attribute.value).unwrap_or_default();
        match attribute.key.as_ref() {
            b"org.eventb.core.confidence" => {
                confident = value.parse().is_ok_and(|confidence: i64| confidence > REVIEWED);
            }
            b"org.eventb.core.psBroken" => broken = value == "true",
            _ => {}
        }
    }
    broken || !confident
}
