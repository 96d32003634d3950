//! Legal, distinct Java names that stay as close as they can to the modeller's.

use std::fmt::Write;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use super::expr::Name;
use super::openjml::REFUSED_NAMES;

const JAVA_KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const \
    continue default do double else enum extends false final finally float for goto if implements \
    import instanceof int interface long native new null package private protected public return \
    short static strictfp super switch synchronized this throw throws transient true try void \
    volatile while";

/// Legal for a variable, but not for a class.
const RESTRICTED: &str = "permits record sealed var yield";

/// The classes of `java.lang` that generated code names.
const BUILT_IN: &str = "Boolean IllegalArgumentException IllegalStateException Object Override \
    String";

/// The classes that generated code imports, by package.
pub const IMPORTS: [(&str, &str); 3] = [
    (
        "eb2jml.models",
        "Animatable BRelation BSet CarrierElement Chooser IllDefinedError Ints NoSearchException \
         Pair Runner UndecidableError",
    ),
    ("java.math", "BigInteger"),
    ("java.util", "LinkedHashMap List Map"),
];

/// The packages of the library.
const OWN_PACKAGES: &str = "eb2jml.models eb2jml.testing";

/// Names that Windows keeps for devices, whatever their case and extension.
const DEVICES: &str = "aux con nul prn com0 com1 com2 com3 com4 com5 com6 com7 com8 com9 lpt0 lpt1 \
    lpt2 lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9";

/// The longest name of a class or package, in bytes: a file name holds 255, and a nested class's
/// file has two names in it.
const LONGEST_FILE_NAME: usize = 100;

fn listed(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// Whether no variable may have this name: a keyword, or a class that it would obscure.
fn is_reserved(name: &str) -> bool {
    static RESERVED: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let imported = IMPORTS.iter().map(|(_, classes)| *classes);
        let lists = [JAVA_KEYWORDS, REFUSED_NAMES, BUILT_IN].into_iter().chain(imported);
        lists.flat_map(|list| list.split(' ')).collect()
    });
    RESERVED.contains(name)
}

/// Letters and digits that Java 11 knows. Later planes and marks vary between releases, and marks
/// are rewritten by some file systems.
fn is_name_character(c: char) -> bool {
    c == '_'
        || c.is_ascii_alphanumeric()
        || (c.is_alphabetic() && unicode_ident::is_xid_start(c) && c <= '\u{ffff}')
}

/// `text` with legal characters only. It may still be reserved, or start with a digit.
fn spelling(text: &str) -> String {
    let mut name = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            _ if is_name_character(c) => name.push(c),
            _ if c.is_ascii() || c.is_whitespace() => name.push('_'),
            _ => _ = write!(name, "_u{:04x}", u32::from(c)),
        }
    }
    name
}

/// The legal name nearest to `text`.
fn legal(text: &str) -> String {
    let mut name = spelling(text);
    if name.starts_with(|c: char| c.is_ascii_digit()) || name.is_empty() {
        name.insert(0, '_');
    }
    if is_reserved(&name) {
        name.push('_');
    }
    name
}

/// Whether Windows takes a file or folder of this name for a device.
pub fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    listed(DEVICES, &stem.trim_end().to_lowercase())
}

/// The legal name nearest to `text` for a class, which is a file too.
pub fn legal_class(text: &str) -> String {
    let mut name = legal(text);
    while name.len() > LONGEST_FILE_NAME {
        name.pop();
    }
    // A class named like the library's package would hide it.
    if listed(RESTRICTED, &name) || is_device_name(&name) || name == "eb2jml" {
        name.push('_');
    }
    name
}

/// `BLOOD_GROUP` as `BloodGroup`.
pub fn camel_case(text: &str) -> String {
    let mut name = String::new();
    for word in text.split('_') {
        let shouted = !word.chars().any(char::is_lowercase);
        let mut letters = word.chars();
        name.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        name.push_str(&if shouted { letters.as_str().to_lowercase() } else { letters.collect() });
    }
    name
}

/// The names in use in one name space.
#[derive(Clone, Debug, Default)]
pub struct Names {
    taken: HashSet<Name>,
    /// The last number tried after each stem, so that a thousand namesakes cost no more each.
    numbered: HashMap<String, usize>,
}

impl Names {
    pub fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Takes a name as it is, whether or not it is taken already.
    pub fn reserve(&mut self, name: &str) {
        self.taken.insert(name.into());
    }

    /// Frees a name whose scope has ended.
    pub fn release(&mut self, name: &str) {
        self.taken.remove(name);
        self.numbered.clear();
    }

    /// Takes the free legal name nearest to `wanted`.
    pub fn claim(&mut self, wanted: &str) -> Name {
        self.claim_unless(wanted, |_| false)
    }

    /// Likewise, passing over the names that `refused` holds of.
    pub fn claim_unless(&mut self, wanted: &str, refused: impl Fn(&str) -> bool) -> Name {
        let stem = legal(wanted);
        let mut name = stem.clone();
        while self.taken.contains(name.as_str()) || refused(&name) {
            let number = self.numbered.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{}_{number}", stem.strip_suffix('_').unwrap_or(&stem));
        }
        let name = Name::from(name);
        self.taken.insert(name.clone());
        name
    }

    /// Takes a name for each of `wanted`. Those that are legal as they stand choose first.
    pub fn claim_all(&mut self, wanted: &[&str], refused: impl Fn(&str) -> bool) -> Vec<Name> {
        let kept: Vec<_> = wanted
            .iter()
            .map(|name| {
                let free = legal(name) == *name && !self.has(name) && !refused(name);
                free.then(|| self.claim(name))
            })
            .collect();
        let rest = kept.into_iter().zip(wanted);
        rest.map(|(kept, name)| kept.unwrap_or_else(|| self.claim_unless(name, &refused))).collect()
    }
}

/// The Java package for a project of that name, before it is made distinct from others.
pub fn package_name(project: &str) -> String {
    legal_class(&project.to_lowercase())
}

/// Whether `name` is a package that generated classes can be in.
pub fn is_package_name(name: &str) -> bool {
    let part = |part: &str| {
        part.starts_with(|c: char| !c.is_ascii_digit())
            && part.chars().all(is_name_character)
            && !listed(JAVA_KEYWORDS, part)
    };
    let taken = name.split('.').next() == Some("java") || listed(OWN_PACKAGES, name);
    name.split('.').all(part) && !taken
}

/// A class name for each machine of a project, in the order given. They and their `Impl` names
/// are distinct, also as files on a case-insensitive disk, whatever that order.
pub fn class_names(machines: &[&str]) -> Vec<String> {
    let mut classes: Vec<_> = machines.iter().map(|name| legal_class(name)).collect();
    let mut order: Vec<_> = (0..machines.len()).collect();
    order.sort_by_key(|&i| (classes[i] != machines[i], machines[i]));
    let mut files = HashSet::default();
    let mut take = |class: &str| {
        let wanted = [class, &format!("{class}Impl")].map(|n| n.to_uppercase().to_lowercase());
        let free = !wanted.iter().any(|file| files.contains(file));
        if free {
            files.extend(wanted);
        }
        free
    };
    order.retain(|&i| !take(&classes[i]));
    for i in order {
        let mut numbered = (2..).map(|number| format!("{}_{number}", classes[i]));
        classes[i] = numbered.find(|class| take(class)).expect("the numbers do not end");
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn legal_names_keep_theirs_and_the_rest_give_way() {
        let wanted = ["go-up", "go_up", "1 stop", "model", "model_", "étage", "BSet", "", "a😀"];
        let names = Names::default().claim_all(&wanted, |_| false);
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        assert_eq!(
            names,
            [
                "go_up_2", "go_up", "_1_stop", "model_2", "model_", "étage", "BSet_", "__",
                "a_u1f600"
            ]
        );
    }

    #[test]
    fn classes_are_distinct_files_in_any_order() {
        let machines = ["lift-0", "lift_0", "M", "m", "mImpl", "con", "record", "../x"];
        let expected = ["lift_0_2", "lift_0", "M", "m_2", "mImpl_2", "con_", "record_", "___x"];
        assert_eq!(class_names(&machines), expected);
        let backwards: Vec<_> = machines.into_iter().rev().collect();
        assert!(class_names(&backwards).iter().rev().eq(expected));
    }

    #[test]
    fn packages_are_legal() {
        for project in ["Social Network", "java", "2020.v1", "", "int", "../up"] {
            assert!(is_package_name(&package_name(project)), "{project}");
        }
        for wrong in ["", "a..b", "a.int", "1a", "java.x", "a/b", "eb2jml.models"] {
            assert!(!is_package_name(wrong), "{wrong}");
        }
    }
}
