//! The engine's packages import only downward, as docs/architecture.md shows them.

use std::fs;

use crate::support::{self, repository};

/// Each package below `eb2jml.testing`, and those of them that it may use.
const LAYERS: [(&str, &[&str]); 8] = [
    ("machine", &[]),
    ("explorer", &["machine"]),
    ("tracker", &["machine"]),
    ("binding", &["explorer", "tracker", "machine"]),
    ("trace", &["machine"]),
    ("replay", &["binding", "explorer", "tracker", "trace", "machine"]),
    ("threads", &["binding", "explorer", "tracker", "machine"]),
    ("report", &["threads", "binding", "trace", "explorer", "machine"]),
];

#[test]
fn each_package_uses_only_those_below_it() {
    let root = repository("java-bridge/models/src/main/java/eb2jml/testing");
    let folders = fs::read_dir(&root).unwrap().filter(|it| it.as_ref().unwrap().path().is_dir());
    assert_eq!(folders.count(), LAYERS.len());
    for (package, below) in LAYERS {
        for file in support::files(&root.join(package), "java") {
            let text = fs::read_to_string(&file).unwrap();
            for mention in text.split("eb2jml.testing.").skip(1) {
                let used = mention.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                assert!(used == package || below.contains(&used), "{} uses {used}", file.display());
            }
            let reflects = text.contains("import java.lang.reflect.Method");
            assert!(package == "binding" || !reflects, "{} calls by reflection", file.display());
        }
    }
}
