//! A folder of `examples/`, translated, and the wrong copies that its `mistakes.txt` describes.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use crate::support::{self, Generated};

const KINDS: [&str; 6] = [
    "guard too weak",
    "guard too strong",
    "missed update",
    "extra update",
    "wrong initialisation",
    "change while disabled",
];

pub struct Example {
    /// The folder of the package `example`.
    classes: PathBuf,
    pub generated: Generated,
    /// The lines that its `Main` prints.
    pub output: Vec<&'static str>,
    pub mistakes: Vec<Mistake>,
}

impl Example {
    pub fn new(name: &str, flags: &[&str], output: &[&'static str]) -> Example {
        Example::of(name, flags, output, ["java", "mistakes.txt"])
    }

    /// The class that an example has for the prover's sake.
    pub fn provable(name: &str, flags: &[&str]) -> Example {
        Example::of(name, flags, &[], ["proof", "proof/mistakes.txt"])
    }

    fn of(name: &str, flags: &[&str], output: &[&'static str], places: [&str; 2]) -> Example {
        let folder = support::repository("examples").join(name);
        let generated = Generated::new(&folder, flags);
        let [classes, mistakes] = places.map(|place| folder.join(place));
        let mut example = Example { classes, generated, output: output.to_vec(), mistakes: vec![] };
        let text = fs::read_to_string(mistakes).unwrap();
        let lines: Vec<_> = text.lines().filter(|l| !l.is_empty() && !l.starts_with('#')).collect();
        let mistakes = lines.chunks(3).enumerate();
        example.mistakes = mistakes.map(|(n, lines)| Mistake::new(&example, n, lines)).collect();

        for class in example.sources().iter().filter(|source| !source.ends_with("Main.java")) {
            let mistakes = example.mistakes.iter().filter(|m| example.source(&m.class) == *class);
            assert_eq!(mistakes.map(|m| &m.kind).collect::<Vec<_>>(), KINDS, "{class:?}");
        }
        example
    }

    pub fn sources(&self) -> Vec<PathBuf> {
        support::files(&self.classes, "java")
    }

    pub fn source(&self, class: &str) -> PathBuf {
        self.classes.join("example").join(class).with_extension("java")
    }
}

/// A copy of an example's Java with one edit. It has a package of its own, so that one run of
/// OpenJML takes all the copies.
pub struct Mistake {
    pub package: String,
    pub class: String,
    pub method: String,
    kind: String,
    pub sources: Vec<PathBuf>,
}

impl Mistake {
    fn new(example: &Example, number: usize, lines: &[&str]) -> Mistake {
        let [title, old, new] = lines else { panic!("a mistake has three lines: {lines:?}") };
        let (place, kind) = title.split_once(": ").unwrap();
        let (class, method) = place.split_once('.').unwrap();
        let old = old.strip_prefix("- ").unwrap();
        let new = new.strip_prefix('+').unwrap().trim_start();

        let package = format!("wrong{number}");
        let folder = example.generated.path().join(&package);
        fs::create_dir(&folder).unwrap();
        let copy = |source: &Path| {
            let mut text = fs::read_to_string(source).unwrap();
            if source == example.source(class) {
                assert_eq!(text.matches(old).count(), 1, "{title}: places that read `{old}`");
                text = text.replace(old, new);
            }
            let copy = folder.join(source.file_name().unwrap());
            fs::write(&copy, text.replace("package example;", &format!("package {package};")))
                .unwrap();
            copy
        };
        let sources = example.sources().iter().map(|source| copy(source)).collect();
        Mistake { package, class: class.into(), method: method.into(), kind: kind.into(), sources }
    }

    /// The file with the edit.
    pub fn source(&self) -> &PathBuf {
        let name = format!("{}.java", self.class);
        self.sources.iter().find(|source| source.ends_with(&name)).unwrap()
    }

    pub fn qualified_method(&self) -> String {
        format!("{}.{}.{}", self.package, self.class, self.method)
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in {}.{}", self.kind, self.class, self.method)
    }
}
