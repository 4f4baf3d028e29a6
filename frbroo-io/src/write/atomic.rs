//! Replaces a file all at once: a temporary file beside it is filled, synced and renamed over it.
//!
//! The tempfile crate would add rustix to every user's build for the sake of one `create_new`.

use super::sync::sync;
use crate::syntax::is_gzip_name;
use flate2::{Compression, write::GzEncoder};
use std::fs::{self, File, Metadata, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

type Fill<'a> = dyn FnMut(&mut dyn Write) -> io::Result<()> + 'a;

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

/// The new content of a file, on the disk but not yet in its place. Dropping it leaves the old file as it was.
///
/// It saves any bytes as safely as a graph is saved. Stage several files before committing any, and a full disk
/// changes none of them.
///
/// ```
/// # use frbroo_io::StagedFile;
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("works.tsv");
/// let table = StagedFile::new(&path, |out| writeln!(out, "record\twork"))?;
/// assert!(!path.exists());
/// table.commit()?;
/// assert_eq!(std::fs::read_to_string(&path)?, "record\twork\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "the file is not replaced until `commit`"]
pub struct StagedFile {
    /// The temporary file and its target. A stream has neither.
    pending: Option<(Temporary, PathBuf)>,
}

impl StagedFile {
    /// Fills a temporary file beside the [target](Self::target). A name that ends in `.gz` is compressed.
    ///
    /// A path that has no target is written to at once.
    ///
    /// # Errors
    ///
    /// Those of `fill`, or if the file or its directory cannot be written.
    pub fn new(path: impl AsRef<Path>, mut fill: impl FnMut(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        stage(path.as_ref(), &mut fill).map(|pending| Self { pending })
    }

    /// The file that saving to a path replaces or creates, at the end of any symbolic links.
    ///
    /// There is none for a pipe, a device, a directory or an open descriptor such as `/dev/stdout`.
    pub fn target(path: impl AsRef<Path>) -> Option<PathBuf> {
        let Target::File(target) = follow_links(path.as_ref()) else { return None };
        fs::metadata(path).ok().is_none_or(|old| old.is_file()).then_some(target)
    }

    /// Puts the new file in the place of the old one, all at once.
    ///
    /// # Errors
    ///
    /// If the system refuses to rename it. The old file is then as it was.
    pub fn commit(self) -> io::Result<()> {
        self.pending.map_or(Ok(()), |(temporary, target)| temporary.rename(&target))
    }
}

fn stage(path: &Path, fill: &mut Fill<'_>) -> io::Result<Option<(Temporary, PathBuf)>> {
    let mut write = |output: &mut dyn Write| write_named(path, output, fill);
    let target = match follow_links(path) {
        Target::File(target) => target,
        // The shell may have opened a regular file for these, and would go on writing to one that was replaced.
        Target::StandardOutput => return write(&mut io::stdout().lock()).map(|()| None),
        Target::Descriptor => return write(&mut OpenOptions::new().append(true).open(path)?).map(|()| None),
    };
    let old = match fs::metadata(path) {
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    if let Some(old) = &old {
        // A rename asks only the directory, and would replace a file that the caller may not write.
        let mut existing = OpenOptions::new().write(true).open(path)?;
        if !old.is_file() {
            // A pipe or a device has no old content to protect, and must stay what it is.
            return write(&mut existing).map(|()| None);
        }
    }
    let (mut file, temporary) = Temporary::beside(&target, old.as_ref())?;
    write(&mut file)?;
    sync(&file)?;
    Ok(Some((temporary, target)))
}

/// Buffers what is written, and compresses it if the name says so.
fn write_named(path: &Path, output: &mut dyn Write, fill: &mut Fill<'_>) -> io::Result<()> {
    let mut write = |output: &mut dyn Write| {
        let mut output = BufWriter::new(output);
        fill(&mut output)?;
        output.into_inner().map(drop).map_err(io::IntoInnerError::into_error)
    };
    if is_gzip_name(path) {
        let mut gzip = GzEncoder::new(&mut *output, Compression::default());
        write(&mut gzip)?;
        gzip.try_finish()?;
    } else {
        write(output)?;
    }
    output.flush()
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
#[derive(Debug)]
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

    fn rename(self, target: &Path) -> io::Result<()> {
        fs::rename(&self.0, target).map_err(|error| if temporaries().is_some() { error } else { abandoned() })?;
        // The new file is in place, and some systems cannot sync a directory: a failure here is no failed save.
        let _ = File::open(directory_of(target)).and_then(|directory| sync(&directory));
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
