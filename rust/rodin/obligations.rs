//! The proof obligations of a component (`.bpo`), and how far their proofs have come (`.bps`).

use std::collections::HashSet;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use xxhash_rust::xxh3::xxh3_64;

use super::{Files, MAX_UNPACKED_BYTES, encoding};

/// Up to this confidence, an obligation is pending or merely reviewed.
const REVIEWED: i64 = 500;

/// The name of an obligation, and the stamp that Rodin raises whenever the obligation changes.
type Sequent = (String, String);

#[derive(Default)]
pub(crate) struct Obligations {
    sequents: HashSet<Sequent>,
    /// Digests of the hypotheses and goals.
    predicates: HashSet<u64>,
}

impl Obligations {
    /// `None` if the file cannot be read to its end.
    pub fn read(files: &dyn Files, name: &str) -> Option<Obligations> {
        let mut all = Obligations::default();
        let whole =
            visit(files, name, b"org.eventb.core.poFile", |tag| match tag.name().as_ref() {
                b"org.eventb.core.poSequent" => _ = all.sequents.insert(stamped(tag)),
                b"org.eventb.core.poPredicate" => {
                    all.predicates.insert(digest(&attribute(tag, "org.eventb.core.predicate")));
                }
                _ => {}
            });
        whole.then_some(all)
    }

    /// Whether they were made with this axiom, invariant or guard, spelt as in the built component.
    pub fn know(&self, predicate: &str) -> bool {
        self.predicates.contains(&digest(predicate))
    }
}

#[derive(Default)]
pub(crate) struct Statuses {
    /// The undischarged ones, as far as the file can be read.
    pub open: usize,
    pub whole: bool,
    sequents: HashSet<Sequent>,
}

impl Statuses {
    pub fn read(files: &dyn Files, name: &str) -> Statuses {
        let mut all = Statuses::default();
        all.whole = visit(files, name, b"org.eventb.core.psFile", |tag| {
            if tag.name().as_ref() == b"org.eventb.core.psStatus" {
                let confidence = attribute(tag, "org.eventb.core.confidence").parse();
                let confident = confidence.is_ok_and(|confidence: i64| confidence > REVIEWED);
                let broken = attribute(tag, "org.eventb.core.psBroken") == "true";
                all.open += usize::from(broken || !confident);
                all.sequents.insert(stamped(tag));
            }
        });
        all
    }

    /// Whether these are the statuses of exactly those obligations, as they are now.
    pub fn are_of(&self, obligations: &Obligations) -> bool {
        self.sequents == obligations.sequents
    }
}

/// Shows each element to `each`, and says whether the file is whole and has that root.
fn visit(
    files: &dyn Files,
    name: &str,
    root: &[u8],
    mut each: impl FnMut(&BytesStart<'_>),
) -> bool {
    // Obligations can be a hundred times the size of their component.
    let Ok(bytes) = files.read(name, MAX_UNPACKED_BYTES) else { return false };
    let Ok(text) = encoding::decode(&bytes) else { return false };
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    let (mut depth, mut has_root) = (0usize, false);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) => {
                has_root |= depth == 0 && tag.name().as_ref() == root;
                depth += 1;
                each(&tag);
            }
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) => return has_root && depth == 0,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> String {
    let found = tag.try_get_attribute(name).ok().flatten();
    let value = found.as_ref().and_then(|it| it.normalized_value(XmlVersion::Implicit1_0).ok());
    value.unwrap_or_default().into_owned()
}

fn stamped(tag: &BytesStart<'_>) -> Sequent {
    (attribute(tag, "name"), attribute(tag, "org.eventb.core.poStamp"))
}

fn digest(predicate: &str) -> u64 {
    xxh3_64(predicate.as_bytes())
}
