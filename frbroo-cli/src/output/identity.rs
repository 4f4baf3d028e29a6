//! Tells whether an output is the same file as another name or stream, also before it exists.

use std::path::{Path, PathBuf};
use std::{fs, io};

use frbroo_types::StagedFile;
use same_file::Handle;

use super::target::Target;
use crate::input::{file_at, file_behind};
use crate::scratch;

/// What all spellings of a path have in common. A device has neither part, so any number of outputs may go there.
pub struct Identity {
    /// The full name without links, which a file has before it exists.
    name: Option<PathBuf>,
    /// This also knows a hard link, and a file that the shell has opened.
    file: Option<Handle>,
}

impl Identity {
    pub fn of_input(path: &Path) -> Self {
        if path == "-" { Self::of_stream(Handle::stdin()) } else { Self::of_path(path) }
    }

    pub fn of_output(target: &Target) -> Self {
        target.path().map_or_else(|| Self::of_stream(Handle::stdout()), Self::of_path)
    }

    fn of_stream(stream: io::Result<Handle>) -> Self {
        Self { name: None, file: file_behind(stream) }
    }

    fn of_path(path: &Path) -> Self {
        let name = match StagedFile::target(path) {
            Some(file) => full_name(&file),
            // The reader of a named pipe stops at the end of the first output, and the second would wait for ever.
            None => fs::canonicalize(path).ok().filter(|path| is_named_pipe(path)),
        };
        Self { name, file: file_at(path) }
    }

    pub fn is(&self, other: &Self) -> bool {
        match (&self.file, &other.file) {
            (Some(own), Some(other)) => own == other,
            _ => self.name.is_some() && self.name == other.name,
        }
    }
}

fn full_name(file: &Path) -> Option<PathBuf> {
    let folder = fs::canonicalize(scratch::folder_of(file)).ok()?;
    let name = file.file_name()?;
    let ignores_case = cfg!(any(windows, target_vendor = "apple"));
    Some(if ignores_case { folder.join(name.to_string_lossy().to_lowercase()) } else { folder.join(name) })
}

#[cfg(unix)]
fn is_named_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    fs::metadata(path).is_ok_and(|file| file.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_named_pipe(_: &Path) -> bool {
    false
}
