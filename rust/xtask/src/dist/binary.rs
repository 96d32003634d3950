//! Reads what a system's loader looks at in a library or a command.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use object::macho::{self, BuildVersionCommand, LinkeditDataCommand, VersionMinCommand};
use object::read::macho::{CodeSignature, MachOFile64};
use object::{Architecture, BigEndian, Endianness, File, ImportFlags, Object};
use sha2::{Digest, Sha256};

use super::platform::{Platform, Processor, System, Version};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Signature {
    #[default]
    Absent,
    /// Its hashes are not those of the file.
    Broken,
    Valid,
}

#[derive(Debug, Default)]
pub struct Binary {
    pub platform: Option<Platform>,
    pub exports: BTreeSet<String>,
    /// The libraries that are loaded with it.
    pub imports: BTreeSet<String>,
    /// On Linux, the symbols that it cannot do without and that the linker found in no library.
    pub unresolved: BTreeSet<String>,
    /// The oldest glibc or macOS that loads it.
    pub floor: Option<Version>,
    /// On macOS.
    pub signature: Signature,
}

impl Binary {
    pub fn read(bytes: &[u8]) -> Result<Binary> {
        let file = File::parse(bytes)?;
        let mut binary = Binary::default();
        let system = match &file {
            File::Elf64(_) => binary.read_symbol_versions(&file).map(|()| Some(System::Linux))?,
            File::MachO64(file) => binary.read_load_commands(file).map(|()| Some(System::MacOs))?,
            File::Pe64(_) => Some(System::Windows),
            _ => None,
        };
        let processor = match file.architecture() {
            Architecture::X86_64 => Some(Processor::X86_64),
            Architecture::Aarch64 => Some(Processor::Aarch64),
            _ => None,
        };
        binary.platform = system.zip(processor).map(|(system, cpu)| Platform(system, cpu));
        // Mach-O puts an underscore before each name.
        let prefix = if system == Some(System::MacOs) { "_" } else { "" };
        for export in file.exports()? {
            let name = text(export?.name().into_name().unwrap_or(b"an ordinal"));
            binary.exports.insert(name.strip_prefix(prefix).unwrap_or(&name).to_owned());
        }
        for library in file.import_libraries()? {
            binary.imports.insert(text(library?.name()));
        }
        Ok(binary)
    }

    fn read_symbol_versions(&mut self, file: &File) -> Result<()> {
        for import in file.imports()? {
            let import = import?;
            if let ImportFlags::Elf { version: Some(version), .. } = import.flags() {
                if let Some(number) = text(version).strip_prefix("GLIBC_") {
                    let version = glibc(number).with_context(|| format!("needs GLIBC_{number}"))?;
                    self.floor = self.floor.max(Some(version));
                }
            } else if !import.is_weak() {
                self.unresolved.extend(import.name().into_name().map(text));
            }
        }
        Ok(())
    }

    fn read_load_commands(&mut self, file: &MachOFile64) -> Result<()> {
        let endian = file.endian();
        let version = |found: macho::Version| Some(Version(found.major(), found.minor().into()));
        let mut commands = file.macho_load_commands()?;
        while let Some(command) = commands.next()? {
            match command.cmd() {
                macho::LC_BUILD_VERSION => {
                    let build: &BuildVersionCommand<Endianness> = command.data()?;
                    self.floor = version(build.minos.get(endian));
                }
                macho::LC_VERSION_MIN_MACOSX => {
                    let least: &VersionMinCommand<Endianness> = command.data()?;
                    self.floor = version(least.version.get(endian));
                }
                macho::LC_CODE_SIGNATURE => {
                    let place: &LinkeditDataCommand<Endianness> = command.data()?;
                    let signature = place.code_signature(endian, file.data())?;
                    let signed = &file.data()[..place.dataoff.get(endian) as usize];
                    self.signature = verify(&signature, signed)?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn glibc(number: &str) -> Option<Version> {
    let mut parts = number.split('.').map(|part| part.parse().ok());
    Some(Version(parts.next()??, parts.next()??))
}

/// An ad-hoc signature is the SHA-256 of each page that comes before it.
fn verify(signature: &CodeSignature, signed: &[u8]) -> Result<Signature> {
    let mut verdict = Signature::Absent;
    for blob in signature.blobs() {
        let Some(directory) = blob?.code_directory()? else { continue };
        let header = directory.header();
        let page = 1_usize.checked_shl(header.page_size.into()).context("no page is that big")?;
        let hashes = (0..header.n_code_slots.get(BigEndian)).map(|slot| directory.code_hash(slot));
        let hashes = hashes.collect::<Result<Vec<_>, _>>()?;
        let actual = signed.chunks(page).map(|page| Sha256::digest(page).to_vec());
        if directory.code_limit() != signed.len() as u64 || !actual.eq(hashes) {
            return Ok(Signature::Broken);
        }
        verdict = Signature::Valid;
    }
    Ok(verdict)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A signature with one code directory of the first version, for pages of 16 bytes.
    fn sign(code: &[u8]) -> Vec<u8> {
        let (length, pages) = (code.len() as u32, code.len().div_ceil(16) as u32);
        let size = 44 + 32 * pages;
        let outer = [macho::CSMAGIC_EMBEDDED_SIGNATURE, 20 + size, 1, 0, 20];
        let directory = [macho::CSMAGIC_CODEDIRECTORY, size, 0x20001, 2, 44, 0, 0, pages, length];
        let kinds = [u32::from_be_bytes([32, 2, 0, 4]), 0];
        let words = outer.into_iter().chain(directory).chain(kinds);
        words.flat_map(u32::to_be_bytes).chain(code.chunks(16).flat_map(Sha256::digest)).collect()
    }

    #[test]
    fn a_signature_holds_for_its_own_bytes_only() {
        let code = [7; 40];
        let signature = sign(&code);
        let verdict = |code: &[u8]| verify(&CodeSignature::parse(&signature).unwrap(), code);
        assert_eq!(verdict(&code).unwrap(), Signature::Valid);
        let mut changed = code;
        changed[39] = 8;
        assert_eq!(verdict(&changed).unwrap(), Signature::Broken);
        assert_eq!(verdict(&code[..32]).unwrap(), Signature::Broken);
        assert_eq!(verdict(&[7; 56]).unwrap(), Signature::Broken);
    }

    #[test]
    fn versions_of_glibc_are_numbers() {
        assert!(glibc("2.2.5") < glibc("2.17") && glibc("2.17") < glibc("2.34"));
        assert_eq!(glibc("PRIVATE"), None);
    }

    #[test]
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    fn this_program_is_read() {
        let bytes = std::fs::read(std::env::current_exe().unwrap()).unwrap();
        let binary = Binary::read(&bytes).unwrap();
        assert_eq!(binary.platform, Platform::named(&Platform::host_name()).ok());
        assert!(binary.imports.contains("libc.so.6"), "{binary:?}");
        assert!(binary.floor > Some(Version(2, 2)), "{binary:?}");
        assert!(binary.unresolved.is_empty(), "{binary:?}");
    }
}
