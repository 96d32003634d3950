//! Default packages, distinct for each project.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::inputs::Found;
use crate::disk::folder::Folder;
use crate::disk::listing;
use crate::disk::paths::{named, real};
use crate::translate::package_name;

/// A package for each project. Where names give the same one, as `a-b` and `a_b` do, all but one
/// get a number. The projects beside each one count too, whether or not they are translated, so
/// that a project has one package alone and in its workspace.
pub fn default_packages(projects: &[Found]) -> Vec<String> {
    let bases: Vec<String> = projects.iter().map(|found| package_name(&found.name)).collect();
    let mut rivals: BTreeMap<&str, BTreeMap<PathBuf, String>> = BTreeMap::new();
    for (found, base) in projects.iter().zip(&bases) {
        rivals.entry(base).or_default().insert(found.identity.clone(), found.name.clone());
    }

    let mut taken: HashSet<String> = bases.iter().cloned().collect();
    let homes = projects.iter().filter(|found| !found.zipped).map(|found| named(&found.home));
    let parents: BTreeSet<_> = homes.filter_map(|home| home.parent().map(Path::to_owned)).collect();
    let beside = parents.iter().flat_map(|parent| listing::names(parent).map(move |n| (parent, n)));
    for (parent, entry) in beside {
        let name = entry.to_string_lossy().into_owned();
        let base = package_name(&name);
        if let Some(group) = rivals.get_mut(base.as_str())
            && !name.starts_with('.')
            && let identity = real(&parent.join(&entry))
            && !group.contains_key(&identity)
            && Folder::open(&identity).is_ok_and(|folder| folder.is_project())
        {
            group.insert(identity, name);
        }
        taken.insert(base);
    }

    let mut packages = BTreeMap::new();
    for (base, group) in rivals {
        let mut group: Vec<_> = group.into_iter().collect();
        group.sort_by_key(|(_, name)| (name != base, name.clone()));
        let numbered = (2..).map(|n| format!("{base}_{n}")).filter(|name| !taken.contains(name));
        let identities = group.into_iter().map(|(identity, _)| identity);
        packages.extend(identities.zip(std::iter::once(base.to_owned()).chain(numbered)));
    }
    projects.iter().map(|found| packages[&found.identity].clone()).collect()
}
