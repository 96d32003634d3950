//! Which project a generated file came from, in a folder that several may share.
//!
//! A class does not name its project, since its bytes must not depend on the name of a checkout.
//! So where a call chooses the package, the folder keeps a note of that: `.eb2jml/PROJECT/PACKAGE`.

use std::path::{Path, PathBuf};

use super::updater::{Role, Update};
use crate::batch::layout::{OutputFolder, Tenant};
use crate::batch::threads::Cancelled;
use crate::disk::listing::{exists, files, names};
use crate::disk::stamp::{Stamped, is_intact};

const NOTE: &str = "The project that this file's folder is named after has classes in the package \
    that this file is named after.\neb2jml warns of them if the project moves to another \
    package.\n";

/// Whose a generated file is, which none of the call's machines gives now.
pub enum Origin {
    ThisCall,
    /// One of the call's projects, in another package. A second call may well keep it up to date.
    OtherPackage,
    Unknown,
}

pub fn of(folder: &OutputFolder, file: &Path) -> Origin {
    let tenants = || folder.tenants.iter();
    let namesakes = || tenants().filter(|tenant| tenant.has_namesake_of(folder, file));
    let fills = |tenant: &Tenant| tenant.is_whole && folder.is_in_package(file, &tenant.package);
    let had = |tenant: &Tenant, package: &String| {
        *package == tenant.default_package || exists(&notes(folder, tenant).join(package))
    };
    match folder.package_of(file) {
        _ if folder.private => Origin::ThisCall,
        None => Origin::Unknown,
        Some(_) if tenants().any(fills) || namesakes().any(|it| it.is_at_home) => Origin::ThisCall,
        Some(package) if namesakes().any(|it| had(it, &package)) => Origin::OtherPackage,
        Some(_) => Origin::Unknown,
    }
}

/// Notes each project's package, and forgets those in which it has nothing left.
pub fn update(folder: &OutputFolder, update: &mut Update) -> Result<(), Cancelled> {
    for tenant in folder.tenants.iter().filter(|tenant| !folder.private && !tenant.is_at_home) {
        let notes = notes(folder, tenant);
        if tenant.package != tenant.default_package && has_files(folder, tenant, &tenant.package) {
            update.put(&notes.join(&tenant.package), Role::Readme, Stamped::markup(NOTE))?;
        }
        for package in names(&notes).filter(|_| tenant.is_whole) {
            let note = notes.join(&package);
            if !has_files(folder, tenant, &package.to_string_lossy()) && is_intact(&note) {
                update.remove(&note)?;
            }
        }
    }
    Ok(())
}

fn notes(folder: &OutputFolder, tenant: &Tenant) -> PathBuf {
    folder.place(".eb2jml").join(&tenant.default_package)
}

fn has_files(folder: &OutputFolder, tenant: &Tenant, package: &str) -> bool {
    let mut found = folder.folders_of(package).flat_map(|package| files(&package, 1));
    found.any(|file| tenant.has_namesake_of(folder, &file))
}
