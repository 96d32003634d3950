//! The feature and the p2 update site, from the templates beside the bundle's manifest.
//!
//! p2's own publisher would make a build depend on a whole Eclipse, for one bundle and one feature.
//! The test that installs this site with p2's director keeps the templates right.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::archive::{Archive, sha256};
use super::manifest::Manifest;

pub fn build(templates: &Path, bundle: &Manifest, plugin: &[u8]) -> Result<Vec<u8>> {
    let version = bundle.get("Bundle-Version");
    let template = |name: &str| -> Result<String> {
        Ok(fs::read_to_string(templates.join(name))?.replace("@VERSION@", version))
    };

    let mut feature = Archive::default();
    feature.add("feature.xml", template("feature.xml")?);
    let feature = feature.zip()?;

    let required: Vec<_> = (bundle.get("Require-Bundle").split(','))
        .map(|name| format!(r#"<required namespace="osgi.bundle" name="{name}" range="0.0.0"/>"#))
        .collect();
    let content = template("content.xml")?.replace("@REQUIRED@", &required.join("\n        "));
    let artifacts = template("artifacts.xml")?
        .replace("@PLUGIN@", &properties(plugin))
        .replace("@FEATURE@", &properties(&feature));

    let mut site = Archive::default();
    for name in ["index.html", "p2.index"] {
        site.add(name, template(name)?);
    }
    site.add("content.xml", content);
    site.add("artifacts.xml", artifacts);
    site.add(&format!("features/eb2jml.feature_{version}.jar"), feature);
    site.add(&format!("plugins/eb2jml.plugin_{version}.jar"), plugin);
    site.zip()
}

/// What p2 checks a download against.
fn properties(artifact: &[u8]) -> String {
    let checksum = sha256(artifact);
    let size = artifact.len().to_string();
    [("artifact.size", &size), ("download.size", &size), ("download.checksum.sha-256", &checksum)]
        .map(|(name, value)| format!(r#"<property name="{name}" value="{value}"/>"#))
        .join("\n        ")
}
