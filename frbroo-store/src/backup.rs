//! Copies a catalogue that is in use.

use std::path::Path;
use std::{fs, io};

use crate::catalogue::Catalogue;
use crate::error::{Fault, FileError, FileErrorKind};
use crate::file::{File, beside};

impl Catalogue {
    /// Copies the catalogue and its history to a new file, which appears whole and on disk, or not at all.
    ///
    /// The copy has every edit that had returned when this began. Other processes go on reading and writing.
    ///
    /// # Errors
    ///
    /// If the file exists, or cannot be written.
    pub fn back_up(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        let mut file = self.file_to_read().map_err(|fault| fault.at(&self.path))?;
        copy(&mut file, path.as_ref()).map_err(|fault| fault.at(path.as_ref()))
    }
}

fn copy(file: &mut File, path: &Path) -> Result<(), Fault> {
    let path = std::path::absolute(path)?;
    // SQLite would apply a leftover log to the copy.
    if let Some(taken) = ["", "-wal", "-journal"].map(|suffix| beside(&path, suffix)).iter().find(|it| it.exists()) {
        let name = taken.file_name().unwrap_or_default().display();
        return Err(Fault::new(FileErrorKind::Io, format!("{name} exists, and a backup replaces no file")));
    }
    let folder = path.parent().ok_or(io::Error::from(io::ErrorKind::IsADirectory))?;
    let copy = file.read(|file| {
        let copy = tempfile::Builder::new().prefix(".frbroo-").tempfile_in(folder)?;
        // SQLite syncs the copy, and knows what to do on a network share of macOS. A path need not be UTF-8.
        file.sql.execute("VACUUM INTO CAST(? AS TEXT)", [copy.path().as_os_str().as_encoded_bytes()])?;
        Ok(copy)
    })?;
    if let Ok(original) = fs::metadata(&file.path) {
        // Some disks for backups have no permissions to set.
        let _ = copy.as_file().set_permissions(original.permissions());
    }
    match copy.persist_noclobber(&path) {
        Ok(_) => {}
        // A network share may have only the plain rename.
        Err(failure) if is_unsupported(&failure.error) && !path.exists() => {
            failure.file.persist(&path).map_err(|failure| failure.error)?;
        }
        Err(failure) => return Err(failure.error.into()),
    }
    // As SQLite does, this puts up with a file system that cannot sync a folder.
    #[cfg(unix)]
    if let Err(error) = fs::File::open(folder).and_then(|folder| folder.sync_all())
        && !is_unsupported(&error)
    {
        return Err(error.into());
    }
    Ok(())
}

fn is_unsupported(error: &io::Error) -> bool {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    // These are ENOTTY and ENOTSUP, for which Rust has no `ErrorKind`.
    let is_refusal_of_macos = cfg!(target_vendor = "apple") && matches!(error.raw_os_error(), Some(25 | 45));
    is_refusal_of_macos || matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported)
}
