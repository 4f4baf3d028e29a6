//! Waits until a file is on the disk, as far as its file system can promise that.

use std::fs::File;
use std::io::{self, ErrorKind};

/// macOS refuses an operation with ENOTTY or ENOTSUP, for which Rust has no `ErrorKind`.
const REFUSALS_OF_MACOS: [i32; 2] = [25, 45];

/// A file system that cannot sync is no failure. Any other error is, since it may be that of a delayed write.
pub(super) fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    #[cfg(target_vendor = "apple")]
    let synced = or_plain_sync(synced, file);
    unless_unsupported(synced)
}

/// On macOS `sync_all` is `F_FULLFSYNC`, which a network share refuses. It still takes a plain `fsync`.
#[cfg(any(target_vendor = "apple", all(test, unix)))]
fn or_plain_sync(synced: io::Result<()>, file: &File) -> io::Result<()> {
    match synced {
        Err(error) if is_unsupported(&error) => Ok(rustix::fs::fsync(file)?),
        synced => synced,
    }
}

fn unless_unsupported(synced: io::Result<()>) -> io::Result<()> {
    synced.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

fn is_unsupported(error: &io::Error) -> bool {
    let is_refusal_of_macos = error.raw_os_error().is_some_and(|code| REFUSALS_OF_MACOS.contains(&code));
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || (cfg!(target_vendor = "apple") && is_refusal_of_macos)
}

#[cfg(all(test, unix))]
mod tests {
    use rustix::io::Errno;

    use super::*;

    #[test]
    fn a_file_system_that_cannot_sync_is_no_failure() {
        let file = tempfile::tempfile().unwrap();
        for refusal in [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::INVAL, Errno::NOSYS] {
            assert!(or_plain_sync(Err(refusal.into()), &file).is_ok(), "{refusal}");
            assert!(unless_unsupported(Err(refusal.into())).is_ok(), "{refusal}");
        }
    }

    #[test]
    fn a_failing_or_full_disk_is_a_failure() {
        let file = tempfile::tempfile().unwrap();
        for failure in [Errno::IO, Errno::NOSPC, Errno::DQUOT] {
            let synced = unless_unsupported(or_plain_sync(Err(failure.into()), &file));
            assert_eq!(synced.unwrap_err().raw_os_error(), Some(failure.raw_os_error()));
        }
    }
}
