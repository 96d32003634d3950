//! The archive of the command for one platform: a folder with the program and its licences.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::{Shell, cmd};

use super::archive::Archive;
use super::platform::{Platform, System};

/// Without the version, so that the address of the latest release never changes.
fn folder_name(platform: Platform) -> String {
    format!("eb2jml-{platform}")
}

pub fn archive_name(platform: Platform) -> String {
    folder_name(platform) + if platform.0 == System::Windows { ".zip" } else { ".tar.gz" }
}

/// `built` is the folder that has the command.
pub fn pack(
    sh: &Shell,
    platform: Platform,
    built: &Path,
    licences: &[(&str, Vec<u8>)],
) -> Result<Vec<u8>> {
    let scratch = tempfile::tempdir()?;
    let (scratch, name) = (scratch.path(), folder_name(platform));
    let folder = sh.create_dir(scratch.join(&name))?;
    sh.copy_file(built.join(platform.0.command()), &folder)?;
    for (name, text) in licences {
        sh.write_file(folder.join(name), text)?;
    }
    if platform.0 == System::Windows {
        let mut archive = Archive::default();
        archive.add_folder(scratch)?;
        return archive.zip();
    }
    let same_everywhere =
        ["--sort=name", "--mtime=1980-01-01 00:00Z", "--owner=:0", "--group=:0", "--numeric-owner"];
    let tar = cmd!(sh, "tar -czf - -C {scratch} --mode=u=rwX,go=rX {same_everywhere...} {name}");
    Ok(tar.quiet().output()?.stdout)
}

/// Unpacks the archive that is in `dist`, and returns the folder that has the command.
pub fn unpack(sh: &Shell, platform: Platform, dist: &Path, into: &Path) -> Result<PathBuf> {
    let archive = dist.join(archive_name(platform));
    if platform.0 == System::Windows {
        let bytes = std::io::Cursor::new(sh.read_binary_file(archive)?);
        zip::ZipArchive::new(bytes)?.extract(into)?;
    } else {
        cmd!(sh, "tar -xzf {archive} -C {into}").quiet().run()?;
    }
    Ok(folder(platform, into))
}

/// Where [`unpack`] leaves the command.
pub fn folder(platform: Platform, into: &Path) -> PathBuf {
    into.join(folder_name(platform))
}
