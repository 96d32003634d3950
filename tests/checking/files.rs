//! Files as users have them: encodings, line ends, old versions, damage.

use eb2jml::diagnostic::{Code, Diagnostic};
use eb2jml::model::Project;

use crate::sketch::{self, errors_of, only_error};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

const MACHINE: &str = "machine m;; variable größe;; invariant i: größe > 0
    event e;; parameter p;; guard g: p = größe;; action a: größe ≔ p";

fn clean() -> String {
    sketch::files(MACHINE).remove(0).1
}

fn from(bytes: impl Into<Vec<u8>>) -> Project {
    Project::in_memory([("m.bum", bytes)])
}

#[track_caller]
fn dump(project: &Project) -> String {
    assert_eq!(errors_of(project), []);
    format!("{:?}", project.machine("m"))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    let one = |it: char| u8::try_from(it).map_or(format!("&#{};", it as u32).into(), |it| vec![it]);
    text.chars().flat_map(one).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_machine() {
    let clean = clean();
    let declaring = |encoding| DECLARATION.replace("UTF-8", encoding) + &clean;
    let mut variants: Vec<Vec<u8>> = vec![
        declaring("UTF-8").into(),
        format!("\u{feff}{}", declaring("ISO-8859-1")).into(),
        declaring("UTF-16").into(),
        latin1(&declaring("ISO-8859-1")),
        latin1(&declaring("windows-1252").replace('"', "'")),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        clean.replacen('\n', "<!-- a --><x.y a='1'><org.eventb.core.variable/>b</x.y>", 1).into(),
    ];
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        for text in
            [format!("\u{feff}{clean}"), declaring("UTF-16"), declaring("UTF-8"), clean.clone()]
        {
            variants.push(utf16(&text, order));
        }
    }
    let expected = dump(&from(clean.clone()));
    for (index, bytes) in variants.into_iter().enumerate() {
        assert_eq!(dump(&from(bytes)), expected, "variant {index}");
    }
    assert_eq!(dump(&Project::in_memory([("m.BUM", &*clean), ("._m.bum", "\0")])), expected);
}

#[test]
fn line_breaks_in_comments_survive_in_one_form() {
    let commented = clean().replacen('>', r#" org.eventb.core.comment="a&#13;&#10;b&#10;c">"#, 1);
    assert_eq!(&*from(commented).machine("m").unwrap().comment, "a\nb\nc");
}

#[test]
fn damaged_files_are_refused_with_a_line() {
    let clean = clean();
    let after_root = |text: &str| clean.replacen('\n', &format!("\n{text}"), 1).into_bytes();
    let cases: [(Vec<u8>, Code, u32); 14] = [
        (Vec::new(), Code::MalformedXml, 1),
        ("machine m".into(), Code::MalformedXml, 1),
        (clean[..clean.find("<org.eventb.core.guard").unwrap()].into(), Code::MalformedXml, 6),
        (clean[..clean.find("identifier").unwrap()].into(), Code::MalformedXml, 2),
        (clean.repeat(2).into(), Code::MalformedXml, 9),
        (after_root("</a>"), Code::MalformedXml, 2),
        (after_root("<a b='1' b='2'/>"), Code::MalformedXml, 2),
        (after_root("<a b='<'/>"), Code::MalformedXml, 2),
        (clean.replace("\"i\"", "\"&name;\"").into(), Code::MalformedXml, 3),
        (after_root("<<<<<<< HEAD\n=======\n>>>>>>> other\n"), Code::MergeConflict, 2),
        (format!("{DECLARATION}<!DOCTYPE a [<!ENTITY b 'c'>]>{clean}").into(), Code::Doctype, 2),
        (latin1(&clean), Code::BadEncoding, 2),
        ((DECLARATION.replace("UTF-8", "runes") + &clean).into(), Code::BadEncoding, 1),
        (clean.replace("machineFile", "contextFile").into(), Code::NotAComponent, 1),
    ];
    for (index, (bytes, code, line)) in cases.into_iter().enumerate() {
        let error = only_error(&from(bytes));
        assert_eq!((error.code, error.line), (code, Some(line)), "case {index}: {error:?}");
    }
}

#[test]
fn a_newer_format_is_refused() {
    let error = only_error(&from(clean().replace("version=\"5\"", "version=\"6\"")));
    assert_eq!(error.code, Code::UnsupportedVersion);
    assert_eq!(error.message, "this file has format version 6; the newest known is 5");
}

#[test]
fn an_unfinished_element_gets_a_message_of_its_own() {
    let place = |error: &Diagnostic| (error.code, error.element.clone().unwrap(), error.line);
    for (before, after, code, element, line) in [
        ("core.label=\"i\"", "x=\"\"", Code::Incomplete, "invariant", 3),
        ("label=\"g\"", "label=\" \"", Code::Incomplete, "e/guard", 6),
        ("größe ≔ p", "", Code::Incomplete, "e/a", 7),
        ("core.assignment", "x", Code::Incomplete, "e/a", 7),
        ("core.identifier=\"p\"", "x=\"\"", Code::Incomplete, "e/parameter", 5),
        ("core.convergence", "x", Code::Incomplete, "e", 4),
        ("core.extended", "x", Code::Incomplete, "e", 4),
        ("convergence=\"0\"", "convergence=\"3\"", Code::BadAttribute, "e", 4),
        ("extended=\"false\"", "extended=\"yes\"", Code::BadAttribute, "e", 4),
    ] {
        let errors = errors_of(&from(clean().replace(before, after)));
        assert_eq!(place(&errors[0]), (code, element.to_owned(), Some(line)), "{before}");
    }
}

fn of_version(sketch: &str, version: u32) -> Project {
    from(sketch::files(sketch).remove(0).1.replace("\"5\"", &format!("\"{version}\"")))
}

#[test]
fn formulas_of_old_files_are_read_in_the_old_grammar() {
    let formula = |text, version| {
        let machine = of_version(&format!("machine m;; invariant i: {text}"), version).machine("m");
        machine.ok().map(|machine| machine.invariants[0].formula.clone())
    };
    for (old, new) in [
        ("id(ℕ) ⊆ succ", "ℕ ◁ id ⊆ succ"),
        ("prj1(succ)(1 ↦ 2) = 1", "(succ ◁ prj1)(1 ↦ 2) = 1"),
        ("finite(ℕ → ℕ → BOOL)", "finite((ℕ → ℕ) → BOOL)"),
    ] {
        assert_eq!(formula(old, 3), Some(formula(new, 4).unwrap()), "{old}");
        assert_eq!(formula(old, 4), None, "{old}");
    }
    assert!(format!("{:?}", formula("∃partition·partition > 0", 3)).contains("\"partition1\""));
    assert!(formula("partition(ℕ, ℕ)", 3).is_some());
}

#[test]
fn theorem_elements_of_old_files_come_after_the_invariants() {
    let sketch = "machine m;; variable x;; theorem t: x = x;; invariant i: x > 0";
    let machine = of_version(sketch, 4).machine("m").unwrap();
    let found: Vec<_> = machine.invariants.iter().map(|it| (&*it.label, it.theorem)).collect();
    assert_eq!(found, [("i", false), ("t", true)]);
}

fn codes(project: &Project) -> Vec<Code> {
    project.diagnostics("m").iter().map(|it| it.code).collect()
}

#[test]
fn a_configuration_that_is_not_rodins_own_gets_a_warning() {
    for (input, code) in [
        ("foreign_configuration", Code::ForeignConfiguration),
        ("no_configuration", Code::NoConfiguration),
    ] {
        let project = Project::in_memory(sketch::input(input));
        assert_eq!(codes(&project), [code]);
        assert!(project.machine("m").is_ok());
    }
    let plain = sketch::files("machine m").remove(0).1;
    assert_eq!(codes(&from(plain.replace("fwd", "fwd;de.prob.units.mchBase"))), []);
    assert_eq!(codes(&from("<org.eventb.core.machineFile/>")), [], "an upgrade adds it");
}

#[test]
fn two_elements_of_one_kind_cannot_share_a_handle() {
    let error = only_error(&Project::in_memory(sketch::input("same_handle")));
    assert_eq!((error.code, error.element.as_deref()), (Code::DuplicateHandle, Some("down")));
    assert!(error.message.contains("`up`") && error.message.contains("merge"), "{error:?}");

    let named = |tags: [&str; 2]| {
        let sketch = "machine m;; event e;; parameter p;; guard g: p > 0;; guard h: p < 9";
        let name = |xml: String, at: &str| xml.replace(at, &format!("{at} name='x'"));
        from(tags.into_iter().fold(sketch::files(sketch).remove(0).1, name))
    };
    assert_eq!(codes(&named([r#""g""#, r#""h""#])), [Code::DuplicateHandle]);
    assert_eq!(codes(&named([r#""g""#, r#""p""#])), []);
}

#[test]
fn accents_in_names_may_be_composed_or_not() {
    let project = |file: &str, target: &str| {
        sketch::project(&format!(
            "context {file};; set S\ncontext c;; extends {target}\ncontext d;; set T U V
             machine m;; sees c d;; invariant i: finite(S)"
        ))
    };
    let (composed, decomposed) = ("donn\u{e9}es", "donne\u{301}es");
    let expected = dump(&project(composed, composed));
    assert_eq!(dump(&project(decomposed, composed)), expected);
    assert_eq!(dump(&project(composed, decomposed)), expected);
    let both = sketch::project(&format!("machine {composed}\nmachine {decomposed}"));
    assert_eq!(both.machine_names().len(), 2);
}
