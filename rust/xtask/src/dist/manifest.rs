//! The main section of a jar's manifest.

/// A line may have 72 bytes, with the space that continues it.
const LINE: usize = 71;

pub struct Manifest {
    headers: Vec<(String, String)>,
}

impl Manifest {
    pub fn parse(text: &str) -> Manifest {
        let text = text.replace('\r', "").replace("\n ", "");
        let headers = text.lines().filter_map(|line| line.split_once(": "));
        Manifest { headers: headers.map(|(name, value)| (name.into(), value.into())).collect() }
    }

    /// Empty if there is no such header.
    pub fn get(&self, name: &str) -> &str {
        self.headers.iter().find(|header| header.0 == name).map_or("", |header| &header.1)
    }

    pub fn set(&mut self, name: &str, value: &str) {
        self.headers.retain(|header| header.0 != name);
        self.headers.push((name.to_owned(), value.to_owned()));
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (name, value) in &self.headers {
            let header = format!("{name}: {value}");
            bytes.extend(header.as_bytes().chunks(LINE).collect::<Vec<_>>().join(&b"\r\n "[..]));
            bytes.extend(b"\r\n");
        }
        bytes.extend(b"\r\n");
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_header_is_folded_and_read_back() {
        let mut manifest = Manifest::parse("A: one,\r\n two\r\n");
        manifest.set("B", &"x".repeat(300));
        let text = String::from_utf8(manifest.to_bytes()).unwrap();
        assert!(text.lines().all(|line| line.len() <= 72), "{text}");
        let again = Manifest::parse(&text);
        assert_eq!((again.get("A"), again.get("B")), ("one,two", &*"x".repeat(300)));
    }
}
