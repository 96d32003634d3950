//! `docs/diagnostics.md` keeps up with the code.

use eb2jml::diagnostic::Code;

#[test]
fn lists_every_code_once_with_its_cure() {
    let rows = include_str!("../../docs/diagnostics.md").lines().filter_map(|line| {
        let (code, rest) = line.strip_prefix("| `")?.split_once("` | ")?;
        let (_meaning, cure) = rest.strip_suffix(" |")?.split_once(" | ")?;
        (!cure.is_empty()).then_some(code)
    });
    let mut documented: Vec<&str> = rows.collect();
    let mut codes: Vec<&str> = Code::ALL.iter().map(|code| code.as_str()).collect();
    documented.sort_unstable();
    codes.sort_unstable();
    assert_eq!(documented, codes);
}
