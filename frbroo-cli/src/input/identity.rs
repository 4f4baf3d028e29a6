//! Tells whether two names or streams are one file, whatever links lead to it.

use std::io;
use std::path::Path;

use same_file::Handle;

/// The regular file at a path. Nothing else is opened, since a named pipe would wait for a writer.
pub fn file_at(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// The regular file behind a stream. One terminal is often both input and output, and loses nothing by it.
pub fn file_behind(stream: io::Result<Handle>) -> Option<Handle> {
    stream.ok().filter(|stream| stream.as_file().metadata().is_ok_and(|metadata| metadata.is_file()))
}
