//! A temporary folder beside an output, which goes when the command ends, also by Ctrl-C.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

/// The folders that exist, or `None` once the command is ending.
fn folders() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    static FOLDERS: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Scratch(PathBuf);

impl Scratch {
    pub fn beside(file: &Path) -> io::Result<Self> {
        let mut folders = folders();
        let folders = folders.as_mut().ok_or(io::ErrorKind::Interrupted)?;
        let mut builder = tempfile::Builder::new();
        // The file that it stands in for may be private.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let made = builder.prefix(".frbroo-").suffix(".tmp").tempdir_in(folder_of(file));
        // The error's own text names the temporary folder, which would only puzzle the user.
        let folder = made.map_err(|error| error.kind())?.keep();
        folders.push(folder.clone());
        Ok(Self(folder))
    }

    /// A name for the one file that it is for.
    pub fn file(&self) -> PathBuf {
        self.0.join("file")
    }

    /// Leaves the folder for the user, and gives the name of its file.
    pub fn keep(self) -> PathBuf {
        folders().iter_mut().for_each(|folders| folders.retain(|folder| *folder != self.0));
        self.file()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // The lock is held throughout, so that a signal cannot end the command with the folder half removed.
        if let Some(folders) = folders().as_mut() {
            folders.extract_if(.., |folder| *folder == self.0).for_each(|folder| remove(&folder));
        }
    }
}

/// Removes every folder, and lets no new one be made.
#[cfg(unix)]
pub fn abandon() {
    folders().take().into_iter().flatten().for_each(|folder| remove(&folder));
}

/// SQLite may still be at work on another thread, and add one of its few files while the folder is emptied.
fn remove(folder: &Path) {
    const ATTEMPTS: usize = 8;
    let _ = (0..ATTEMPTS).any(|_| fs::remove_dir_all(folder).is_ok());
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
