//! Replacing a stored file so that a crash leaves the old one or the new one, whole.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The file that `path` stands for. Someone who has made it a link wants it to stay one, even a dangling one.
pub fn target(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    let dangling = || Ok(path.parent().unwrap_or(&path).join(fs::read_link(&path)?));
    Ok(fs::canonicalize(&path).or_else(|_| -> io::Result<_> { dangling() }).unwrap_or(path))
}

/// Makes a folder, and any above it, that only its owner can read.
pub fn create_private_folder(path: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// Waits for other writers of a file, and keeps them waiting until the result is dropped.
///
/// The lock is on the file itself, open for writing as NFS demands, so a missing file is made empty.
#[cfg(unix)]
pub fn take_turn(path: &Path) -> io::Result<Option<File>> {
    use std::os::unix::fs::MetadataExt;
    loop {
        let file = File::options().append(true).create(true).open(path)?;
        if file.lock().is_err() {
            return Ok(None);
        }
        // The writer before may have put another file in its place.
        if file.metadata()?.ino() == fs::metadata(path)?.ino() {
            return Ok(Some(file));
        }
    }
}

/// A lock on Windows would keep even its holder from reading the file again, so it is on one beside it.
#[cfg(windows)]
pub fn take_turn(path: &Path) -> io::Result<Option<File>> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE_ON_CLOSE: u32 = 0x0400_0000;
    let mut name = target(path)?.into_os_string();
    name.push(".lock");
    let file =
        File::options().write(true).create(true).truncate(false).custom_flags(DELETE_ON_CLOSE).open(name);
    Ok(file.ok().filter(|file| file.lock().is_ok()))
}

/// Writes beside the file and renames, keeping its permissions.
///
/// Writers must take turns. Then one name serves for every draft, and kills leave no heap of them.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = target(path)?;
    let parts = [".".as_ref(), path.file_name().unwrap_or_default(), ".draft".as_ref()];
    let name = path.with_file_name(OsString::from_iter(parts));
    // A draft left by a kill may be read-only, or no longer ours to write through.
    let _ = fs::remove_file(&name);
    let mut draft = File::create_new(&name)?;
    if let Ok(old) = fs::metadata(&path) {
        draft.set_permissions(old.permissions())?;
    }
    draft.write_all(bytes)?;
    // Or a power cut could leave the new name on an empty file.
    draft.sync_all()?;
    drop(draft);
    fs::rename(name, path)
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_dangling_link_and_the_permissions_are_kept() {
        let folder = tempfile::tempdir().unwrap();
        let (link, real) = (folder.path().join("link"), folder.path().join("real"));
        symlink("real", &link).unwrap();
        replace(&link, b"one").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o600)).unwrap();
        replace(&link, b"two").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"two");
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o600);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
