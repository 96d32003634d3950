//! Eclipse's `.project`: the project's name, and the files that it has by links.

use std::collections::HashMap;

use percent_encoding::percent_decode_str;
use quick_xml::events::BytesStart;

use super::xml::{self, Kept, Malformed};
use super::{FileKind, composed, encoding};

/// How many path variables may be defined by one another.
const MAX_VARIABLES: usize = 20;

#[derive(Default)]
pub(crate) struct Description {
    pub name: Option<String>,
    /// Those that are Rodin's files, directly in the project.
    pub links: Vec<LinkedFile>,
    /// Why it cannot be read.
    pub damage: Option<String>,
}

pub(crate) struct LinkedFile {
    pub name: String,
    /// The location as written.
    pub text: String,
    /// `None` if it is on another computer, or rests on a variable that only Eclipse knows.
    pub location: Option<Location>,
}

/// The steps of a relative location are names, and `..`.
pub(crate) enum Location {
    FromProject(Vec<String>),
    FromWorkspace(Vec<String>),
    Absolute(String),
}

impl Description {
    pub const FILE: &str = ".project";
    pub const MAX_BYTES: u64 = 1 << 20;

    /// A damaged file says nothing: the models beside it can be read without it.
    pub fn parse(bytes: &[u8]) -> Description {
        let root = encoding::decode(bytes).and_then(|text| xml::parse::<Tagged>(&text));
        let root = match root {
            Ok(root) => root.unwrap_or_default(),
            Err(damage) => {
                return Description { damage: Some(damage.message), ..Description::default() };
            }
        };
        let variables = root.under("variableList");
        let variables: HashMap<&str, &str> =
            variables.filter_map(|it| it.value("name").zip(it.value("value"))).collect();
        let link = |link: &Tagged| {
            let name = link.value("name").filter(|name| !name.contains(['/', '\\']))?;
            FileKind::of(name).filter(|_| link.value("type") == Some("1"))?;
            let (text, path) = match link.value("locationURI") {
                Some(uri) => (uri, path_of(uri)),
                None => link.value("location").map(|path| (path, Some(path.to_owned())))?,
            };
            let location = path.and_then(|path| locate(&path, &variables, MAX_VARIABLES));
            Some(LinkedFile { name: name.to_owned(), text: text.to_owned(), location })
        };
        Description {
            name: root.value("name").map(|name| composed(name).into()),
            links: root.under("linkedResources").filter_map(link).collect(),
            damage: None,
        }
    }

    /// What may be why a project with this description lacks a component.
    pub fn hint(&self) -> Option<String> {
        let damage = self.damage.as_ref()?;
        Some(format!("if .project links to it, mend .project, which cannot be read: {damage}"))
    }
}

impl Location {
    /// The place of a project that is outside its workspace, from the workspace's `.location` file.
    pub fn of_project(record: &[u8]) -> Option<Location> {
        // After a mark of 16 bytes comes a string, as Java's `writeUTF` has it.
        let (length, rest) = record.get(16..)?.split_first_chunk()?;
        let text = str::from_utf8(rest.get(..usize::from(u16::from_be_bytes(*length)))?).ok()?;
        locate(&path_of(text.strip_prefix("URI//")?)?, &HashMap::new(), 0)
    }
}

/// The path in a URI, which may begin with a variable.
fn path_of(uri: &str) -> Option<String> {
    let path = match uri.strip_prefix("file:") {
        Some(path) => path.strip_prefix("//").filter(|it| it.starts_with('/')).unwrap_or(path),
        None => uri,
    };
    let path = percent_decode_str(path).decode_utf8().ok()?;
    Some(path.strip_prefix('/').filter(|rest| has_drive(rest)).unwrap_or(&path).to_owned())
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic())
}

fn locate(path: &str, variables: &HashMap<&str, &str>, patience: usize) -> Option<Location> {
    let path = path.replace('\\', "/");
    // To open a file on another computer, Windows would sign in there on the word of a model.
    if path.starts_with("//") || path.starts_with("/??/") {
        return None;
    }
    if path.starts_with('/') || has_drive(&path) {
        return Some(Location::Absolute(path));
    }
    let mut parts = path.split('/').filter(|part| !matches!(*part, "" | "."));
    let head = parts.next()?.trim_start_matches("${").trim_end_matches('}');
    let (up, variable) = match head.strip_prefix("PARENT-").and_then(|it| it.split_once('-')) {
        Some((count, variable)) => (count.parse::<u8>().ok()?, variable),
        None => (0, head),
    };
    let mut location = match variable {
        "PROJECT_LOC" | "PARENT_LOC" => Location::FromProject(Vec::new()),
        "WORKSPACE_LOC" => Location::FromWorkspace(Vec::new()),
        _ => locate(&path_of(variables.get(variable)?)?, variables, patience.checked_sub(1)?)?,
    };
    for step in std::iter::repeat_n("..", up.into()).chain(parts) {
        match &mut location {
            Location::FromProject(steps) | Location::FromWorkspace(steps) => {
                steps.push(step.into())
            }
            Location::Absolute(path) => *path = format!("{}/{step}", path.trim_end_matches('/')),
        }
    }
    Some(location)
}

/// An element of the file, which keeps its values between tags.
#[derive(Default)]
struct Tagged {
    tag: Vec<u8>,
    content: String,
    children: Vec<Tagged>,
}

impl Tagged {
    fn child(&self, tag: &str) -> Option<&Tagged> {
        self.children.iter().find(|child| child.tag == tag.as_bytes())
    }

    fn value(&self, tag: &str) -> Option<&str> {
        self.child(tag).map(|child| child.content.trim()).filter(|value| !value.is_empty())
    }

    fn under(&self, tag: &str) -> impl Iterator<Item = &Tagged> {
        self.child(tag).into_iter().flat_map(|list| &list.children)
    }
}

impl Kept for Tagged {
    fn open(tag: &BytesStart<'_>, _: u32) -> Result<Option<Tagged>, Malformed> {
        Ok(Some(Tagged { tag: tag.name().as_ref().to_owned(), ..Tagged::default() }))
    }

    fn adopt(&mut self, child: Tagged) {
        self.children.push(child);
    }

    fn content(&mut self) -> Option<&mut String> {
        Some(&mut self.content)
    }
}
