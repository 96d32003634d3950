//! A model that is damaged at random gets a translation or a refusal, never a panic.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use eb2jml::model::Project;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::answers::assert_answers;
use crate::{archives, cases, sketch};

type Files = Vec<(String, String)>;

static PROJECTS: LazyLock<Vec<Files>> = LazyLock::new(|| {
    let components = |folder: &PathBuf| {
        cases::files(folder).into_iter().filter(|(name, _)| !name.ends_with(".json")).collect()
    };
    cases::folders().iter().map(components).collect()
});

const SYMBOLS: &str = "(){}[],·∣≔'∅⊤¬∀∃λ⋃∼⦂⇒∧=∈⊆↦→∖×◁‥−+∪;1xℕ ";

/// Most mutations keep the XML whole, so that they reach the checker and the translator.
fn mutate(text: &str, how: u8, [first, second, third]: &[Index; 3]) -> String {
    let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
    let mut parts: Vec<String> = text.split('"').map(str::to_owned).collect();
    if parts.len() < 3 {
        return text.to_owned();
    }
    let value = |index: &Index| index.index(parts.len() / 2) * 2 + 1;
    let (target, source) = (value(first), value(second));
    let line = first.index(lines.len());
    match how {
        0 => drop(lines.remove(line)),
        1 => lines.insert(second.index(lines.len()), lines[line]),
        2 => return text.chars().take(first.index(text.len())).collect(),
        3 | 4 => parts[target] = parts[source].clone(),
        _ => {
            let mut characters: Vec<char> = parts[target].chars().collect();
            let at = second.index(characters.len() + 1);
            let symbol = *third.get(&SYMBOLS.chars().collect::<Vec<_>>());
            let end = characters.len().min(at + usize::from(how % 2));
            characters.splice(at..end, (how < 7).then_some(symbol));
            parts[target] = characters.into_iter().collect();
        }
    }
    if how < 2 { lines.concat() } else { parts.join("\"") }
}

#[test]
fn the_fuzzer_starts_from_sound_models() {
    let seeds = cases::files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds"));
    assert!(!seeds.is_empty());
    for (file, text) in seeds {
        let project = sketch::project(&text);
        for name in project.machine_names() {
            assert!(project.machine(&name).is_ok(), "{file}: {:#?}", project.diagnostics(&name));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn of_a_model(
        which: Index,
        mutations in prop::collection::vec((0..8u8, any::<Index>(), any::<[Index; 3]>()), 1..5),
    ) {
        let mut files = which.get(&PROJECTS).clone();
        for (how, file, places) in mutations {
            let (_, text) = file.get_mut(&mut files);
            *text = mutate(text, how, &places);
        }
        assert_answers(&Project::in_memory(files));
    }

    #[test]
    fn of_a_theory_and_its_user(
        mutations in prop::collection::vec((0..8u8, any::<Index>(), any::<[Index; 3]>()), 1..3),
    ) {
        let mut files = sketch::files(include_str!("../../fuzz/seeds/theories.txt"));
        for (how, file, places) in mutations {
            let (_, text) = file.get_mut(&mut files);
            *text = mutate(text, how, &places);
        }
        assert_answers(&Project::in_memory(files));
    }

    #[test]
    fn of_a_zip(changes in prop::collection::vec(any::<(Index, u8)>(), 1..4)) {
        let mut bytes = archives::zip_of(&["p/m.bum", "p/m.bps"]);
        for (place, byte) in changes {
            *place.get_mut(&mut bytes) = byte;
        }
        for files in archives::open(bytes).unwrap_or_default() {
            assert_answers(&Project::new(files));
        }
    }
}
