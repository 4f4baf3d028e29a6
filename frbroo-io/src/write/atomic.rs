//! Replaces a file all at once: a temporary file beside it is filled, synced and renamed over it.
//!
//! The tempfile crate would add rustix to every user's build for the sake of one `create_new`.

use crate::WriteError;
use std::fs::{self, File, Metadata, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

type Fill<'a> = dyn FnMut(&mut dyn Write) -> Result<(), WriteError> + 'a;

/// The temporary files of the saves in progress, or `None` once saving was abandoned.
fn temporaries() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    static TEMPORARIES: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));
    TEMPORARIES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary file of every save in progress, for a program that is about to end.
///
/// Those saves fail and leave the old files whole, and so does every later one in this process. The
/// library handles no signal itself: call this when Ctrl-C arrives, and then exit. It takes a lock,
/// so call it from a thread, such as the one on which the `ctrlc` crate runs its closure, and not
/// from a raw signal handler.
pub fn abandon_saves() {
    let mut temporaries = temporaries();
    for path in temporaries.take().into_iter().flatten() {
        let _ = fs::remove_file(path);
    }
}

fn abandoned() -> io::Error {
    io::Error::other("saving was abandoned, since the program is ending")
}

pub(super) fn replace(path: &Path, fill: &mut Fill<'_>) -> Result<(), WriteError> {
    let target = match follow_links(path) {
        Target::File(target) => target,
        // The shell may have opened a regular file for these, and would go on writing to one that was replaced.
        Target::StandardOutput => return fill(&mut io::stdout().lock()),
        Target::Descriptor => {
            return fill(&mut OpenOptions::new().append(true).open(path).map_err(WriteError::from_io)?);
        }
    };
    let old = match fs::metadata(path) {
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(WriteError::from_io(error)),
    };
    if let Some(old) = &old {
        // A rename asks only the directory, and would replace a file that the caller may not write.
        let mut existing = OpenOptions::new().write(true).open(path).map_err(WriteError::from_io)?;
        if !old.is_file() {
            // A pipe or a device has no old content to protect, and must stay what it is.
            return fill(&mut existing);
        }
    }
    let (mut file, temporary) = Temporary::beside(&target, old.as_ref()).map_err(WriteError::from_io)?;
    fill(&mut file)?;
    temporary.commit(file, &target).map_err(WriteError::from_io)
}

enum Target {
    File(PathBuf),
    StandardOutput,
    /// Another file that the process has open, such as `/dev/stderr` or `/dev/fd/3`.
    Descriptor,
}

/// Unlike `canonicalize`, follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> Target {
    const MOST_LINKS: usize = 64;
    let descriptors = fs::canonicalize("/dev/fd").ok();
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        if descriptors.is_some() && fs::canonicalize(directory_of(&target)).ok() == descriptors {
            return if target.ends_with("1") { Target::StandardOutput } else { Target::Descriptor };
        }
        let Ok(link) = fs::read_link(&target) else { break };
        target = directory_of(&target).join(link);
    }
    Target::File(target)
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The name of a file that is removed on drop, unless it has been renamed by then.
struct Temporary(PathBuf);

impl Temporary {
    fn beside(target: &Path, old: Option<&Metadata>) -> io::Result<(File, Self)> {
        let random = RandomState::new().hash_one(std::process::id());
        let path = directory_of(target).join(format!(".frbroo-{random:016x}.tmp"));
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        if old.is_some() {
            // The old file may be private, so nobody else may open this one before it has the same permissions.
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let file = {
            let mut temporaries = temporaries();
            let listed = temporaries.as_mut().ok_or_else(abandoned)?;
            options.write(true).create_new(true).open(&path).inspect(|_| listed.push(path.clone()))?
        };
        let temporary = Self(path);
        if let Some(old) = old {
            #[cfg(unix)]
            keep_owner(&file, old);
            if file.metadata()?.permissions() != old.permissions() {
                file.set_permissions(old.permissions())?;
            }
        }
        Ok((file, temporary))
    }

    fn commit(self, file: File, target: &Path) -> io::Result<()> {
        file.sync_all()?;
        drop(file);
        fs::rename(&self.0, target).map_err(|error| if temporaries().is_some() { error } else { abandoned() })?;
        // The new file is in place, and some systems cannot sync a directory: a failure here is no failed save.
        let _ = File::open(directory_of(target)).and_then(|directory| directory.sync_all());
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
        temporaries().iter_mut().for_each(|listed| listed.retain(|path| *path != self.0));
    }
}

/// Only root may give a file away, but any member may keep its group.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
}
