//! Where one output goes.

use std::fmt;
use std::path::{Path, PathBuf};

use frbroo_types::StagedFile;

use crate::failure::Failure;

/// An output that the door has admitted. Nothing else can be written to.
#[derive(Clone)]
pub struct Target {
    /// As it was given, or `None` for standard output.
    path: Option<PathBuf>,
    file: Option<PathBuf>,
}

impl Target {
    pub(super) fn new(path: Option<&Path>) -> Self {
        let path = path.filter(|&path| path != "-" && path != "/dev/stdout");
        Self { path: path.map(Path::to_owned), file: path.and_then(StagedFile::target) }
    }

    pub(super) fn is_standard_output(&self) -> bool {
        self.path.is_none()
    }

    pub(super) fn is_standard_error(&self) -> bool {
        self.path.as_deref().is_some_and(|path| path == "/dev/stderr" || path == "/dev/fd/2")
    }

    /// Whether it is standard output or standard error.
    pub(super) fn is_standard_stream(&self) -> bool {
        self.is_standard_output() || self.is_standard_error()
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The file that is replaced or created, at the end of any links. A stream, such as a pipe or a device, has none.
    pub(super) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(super) fn failure(&self, cause: impl fmt::Display) -> Failure {
        Failure::new(format!("{self}: {cause}"))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => path.display().fmt(f),
            None => f.write_str("standard output"),
        }
    }
}
