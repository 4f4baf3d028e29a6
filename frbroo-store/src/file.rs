//! Tells whether a file is a catalogue, connects to it, and creates it.
//!
//! Only SQLite ever opens the file. On Unix, closing any other descriptor of it would release the
//! locks of every connection in the process.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, io, thread};

use rusqlite::config::DbConfig;
use rusqlite::{Connection, ErrorCode, MAIN_DB, OpenFlags};

use crate::error::{Fault, FileErrorKind};
use crate::transaction::Transaction;

/// "FRBR" in ASCII.
const APPLICATION_ID: i32 = 0x4652_4252;
const FORMAT: i32 = 1;
const SCHEMA: &str = include_str!("schema.sql");

pub(crate) struct File {
    pub sql: Connection,
    /// Absolute, so that SQLite takes no name for a URI or for `:memory:`.
    pub path: PathBuf,
    identity: Identity,
    timeout: Duration,
    /// How the file stood, if it is read with no locks. SQLite then trusts it not to change.
    frozen: Option<Stamp>,
    uses_log: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Editing,
    Reading,
}

impl File {
    /// Connects to a catalogue, which it creates if that is for editing. It writes to no other file.
    pub fn connect(path: &Path, purpose: Purpose, timeout: Duration) -> Result<Self, Fault> {
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let has_log = fs::metadata(beside(&path, "-wal")).is_ok_and(|log| log.len() > 0);
        match fs::metadata(&path) {
            Ok(file) if !file.is_file() => return Err(not_a_catalogue("it is not a regular file")),
            Ok(file) if file.len() > 0 => identify(&path)?,
            Ok(_) if has_log => return Err(Fault::damaged("the file is empty, though it has a write-ahead log")),
            Ok(_) if purpose == Purpose::Reading => return Err(not_a_catalogue("the file is empty")),
            Ok(_) => {}
            Err(error) if error.kind() == io::ErrorKind::NotFound && purpose == Purpose::Editing => {
                path.parent().map(fs::metadata).transpose()?;
            }
            Err(error) => return Err(error.into()),
        }

        let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        flags.set(OpenFlags::SQLITE_OPEN_CREATE, purpose == Purpose::Editing);
        let mut sql = Connection::open_with_flags(&path, flags)?;
        sql.busy_timeout(timeout)?;
        // Closing would copy the log into a file that may yet be refused.
        sql.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, has_log)?;
        // With no log no one is writing, and a reader that may not write could not make one, or not remove it.
        let is_frozen = !has_log && (sql.is_readonly(MAIN_DB)? || is_unwritable(&sql));
        let frozen = is_frozen.then(|| stamp(&path)).transpose()?;
        if is_frozen {
            sql = without_locks(&path)?;
        }
        // The triggers are there to stop other programs, and a file's own SQL is never run.
        for feature in [
            DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER,
            DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW,
            DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA,
        ] {
            sql.set_db_config(feature, false)?;
        }
        if !is_blank(&sql)? || purpose == Purpose::Reading {
            check_header(&sql)?;
        }
        sql.execute_batch(
            "PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA cell_size_check = ON;
             PRAGMA journal_size_limit = 8388608;",
        )?;
        let identity = identity(&fs::metadata(&path)?);
        let mut file = Self { sql, path, identity, timeout, frozen, uses_log: false };
        if is_blank(&file.sql)? {
            create(&file.sql)?;
            file.use_log()?;
        }
        Ok(file)
    }

    /// Lets the next transaction see what others have written.
    pub fn prepare_to_read(&mut self) -> Result<(), Fault> {
        if self.frozen.is_some() {
            *self = Self::connect(&self.path, Purpose::Reading, self.timeout)?;
            self.accept()?;
        }
        Ok(())
    }

    /// Reads, and reads again if that was with no locks and a writer came meanwhile, since it may have seen anything.
    pub fn read<T>(&mut self, mut read: impl FnMut(&Self) -> Result<T, Fault>) -> Result<T, Fault> {
        let start = Instant::now();
        loop {
            let outcome = read(self);
            if self.frozen.is_none_or(|before| stamp(&self.path).is_ok_and(|now| now == before)) {
                return outcome;
            }
            if start.elapsed() > self.timeout {
                return Err(Fault::busy());
            }
            self.prepare_to_read()?;
        }
    }

    pub fn prepare_to_write(&mut self) -> Result<(), Fault> {
        self.prepare_to_read()?;
        if self.sql.is_readonly(MAIN_DB)? {
            return Err(Fault::read_only());
        }
        self.use_log()
    }

    /// Ends the care for a file that might have been refused.
    pub fn accept(&self) -> Result<(), Fault> {
        self.sql.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
        Ok(())
    }

    /// Puts a new or restored file into WAL mode, in which readers and the writer do not block each other.
    fn use_log(&mut self) -> Result<(), Fault> {
        let start = Instant::now();
        while !self.uses_log {
            match self.sql.query_row("PRAGMA journal_mode = WAL", [], |_| Ok(())).map_err(Fault::from) {
                // SQLite does not wait here, since two that changed the mode at once would wait for each other.
                Err(fault) if fault.kind == FileErrorKind::Busy && start.elapsed() < self.timeout => {
                    thread::sleep(Duration::from_millis(2));
                }
                // Reading opens the log, which is then surely this file's, whatever takes its name later.
                outcome => self.uses_log = outcome.and_then(|()| check_format(&self.sql)).map(|()| true)?,
            }
        }
        Ok(())
    }

    /// Copies the log into the file and disconnects. SQLite does both unasked, but says nothing if the copying fails.
    pub fn close(self) -> Result<(), Fault> {
        let Self { sql, path, .. } = self;
        if sql.is_readonly(MAIN_DB)? {
            return Ok(());
        }
        // It waits for no one. What others are still reading is copied when the last of them closes.
        let copied = sql.query_row("PRAGMA wal_checkpoint(PASSIVE)", [], |_| Ok(()));
        drop(sql);
        let log = beside(&path, "-wal");
        match copied {
            // Disconnecting tries once more, and removes the log if that succeeds.
            Err(error) if log.exists() => Err(Fault::from(error).leaving_edits_in(&log)),
            _ => Ok(()),
        }
    }

    /// SQLite would go on writing to a file that has no name, and those edits would be lost.
    pub fn check_in_place(&self) -> Result<(), Fault> {
        match fs::metadata(&self.path) {
            Ok(file) if identity(&file) == self.identity => Ok(()),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error.into()),
            _ => {
                Err(Fault::new(FileErrorKind::Outdated, "the file was moved, deleted or replaced since it was opened"))
            }
        }
    }
}

/// One of the files that SQLite keeps next to a database.
pub(crate) fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Reads the header alone. An ordinary connection would recover another program's journal, or add files to its folder.
fn identify(path: &Path) -> Result<(), Fault> {
    let sql = without_locks(path)?;
    // This lets a file be shorter than its header says, as it is in the middle of a write.
    sql.set_db_config(DbConfig::SQLITE_DBCONFIG_WRITABLE_SCHEMA, true)?;
    match header(&sql, "PRAGMA application_id") {
        Err(error) if error.sqlite_error_code() == Some(ErrorCode::NotADatabase) => {
            Err(not_a_catalogue("it is no SQLite database, or its header is damaged"))
        }
        _ => check_header(&sql),
    }
}

fn without_locks(path: &Path) -> rusqlite::Result<Connection> {
    let escaped: String = path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("%{byte:02X}")).collect();
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX | OpenFlags::SQLITE_OPEN_URI;
    Connection::open_with_flags(format!("file:{escaped}?immutable=1"), flags)
}

fn header(sql: &Connection, pragma: &str) -> rusqlite::Result<i32> {
    sql.prepare_cached(pragma)?.query_row([], |row| row.get(0))
}

fn is_unwritable(sql: &Connection) -> bool {
    let code = header(sql, "PRAGMA schema_version").err().and_then(|error| error.sqlite_error_code());
    matches!(code, Some(ErrorCode::ReadOnly | ErrorCode::CannotOpen))
}

fn is_blank(sql: &Connection) -> Result<bool, Fault> {
    Ok(header(sql, "PRAGMA schema_version")? == 0 && header(sql, "PRAGMA application_id")? == 0)
}

fn check_header(sql: &Connection) -> Result<(), Fault> {
    if header(sql, "PRAGMA application_id")? != APPLICATION_ID {
        return Err(not_a_catalogue("it is another program's SQLite database"));
    }
    check_format(sql)
}

pub(crate) fn check_format(sql: &Connection) -> Result<(), Fault> {
    match header(sql, "PRAGMA user_version")? {
        FORMAT => Ok(()),
        format if format > FORMAT => Err(Fault::new(
            FileErrorKind::NewerFormat,
            format!("the catalogue has format {format}, and this release knows only format {FORMAT}; use a newer one"),
        )),
        format => Err(Fault::damaged(format!("there is no format {format}"))),
    }
}

fn not_a_catalogue(cause: &str) -> Fault {
    Fault::new(FileErrorKind::NotACatalogue, format!("not a frbroo catalogue: {cause}"))
}

/// It comes before WAL mode, so that the application id is in the file itself, where `identify` looks.
fn create(sql: &Connection) -> Result<(), Fault> {
    let transaction = Transaction::write(sql)?;
    // Another process may have come first.
    if is_blank(sql)? {
        sql.execute_batch(&format!(
            "PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT}; {SCHEMA}"
        ))?;
        for table in ["edit", "term", "change"] {
            for verb in ["insert", "update", "delete"] {
                sql.execute_batch(&format!(
                    "CREATE TRIGGER no_{verb}_{table} BEFORE {verb} ON {table} \
                     BEGIN SELECT raise(ABORT, 'a frbroo catalogue is edited through frbroo only'); END"
                ))?;
            }
        }
    }
    transaction.commit()
}

/// The length of a file, and when it was last written.
type Stamp = (u64, Option<SystemTime>);

fn stamp(path: &Path) -> io::Result<Stamp> {
    fs::metadata(path).map(|file| (file.len(), file.modified().ok()))
}

type Identity = Option<(u64, u64)>;

#[cfg(unix)]
fn identity(file: &fs::Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    Some((file.dev(), file.ino()))
}

/// Windows lets no one move or delete a file that SQLite has open.
#[cfg(not(unix))]
fn identity(_: &fs::Metadata) -> Identity {
    None
}

#[cfg(test)]
mod tests {
    use frbroo_types::prelude::*;

    use super::*;
    use crate::Catalogue;

    /// Permissions do not bind the superuser, so this puts the file into the state that they would.
    fn as_one_who_may_not_write(path: &Path) -> Catalogue {
        add_copies(path, 0..1);
        let catalogue = Catalogue::open(path).unwrap();
        let mut file = catalogue.file();
        file.sql = without_locks(&file.path).unwrap();
        file.frozen = stamp(path).ok();
        assert!(check_format(&file.sql).is_ok());
        drop(file);
        catalogue
    }

    fn add_copies(path: &Path, numbers: std::ops::Range<u32>) {
        let mut catalogue = Catalogue::open(path).unwrap();
        catalogue
            .edit(|g| numbers.into_iter().try_for_each(|n| g.create::<F5>(format!("urn:x:{n}")).map(drop)))
            .unwrap();
    }

    #[test]
    fn a_backup_by_a_reader_has_the_edits_since_it_opened() {
        let folder = tempfile::tempdir().unwrap();
        let [path, backup] = ["library", "backup"].map(|name| folder.path().join(name));
        let reader = as_one_who_may_not_write(&path);
        let mut writer = Catalogue::open(&path).unwrap();
        writer.edit(|g| g.create::<F5>("urn:x:later")).unwrap();
        reader.back_up(&backup).unwrap();
        assert_eq!(Catalogue::open(backup).unwrap().history(), writer.history());
    }

    #[test]
    fn a_reader_that_a_writer_overtook_reads_again() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("library");
        let (reader, mut writes) = (as_one_who_may_not_write(&path), Some(1..2000));
        reader.file().timeout = Duration::from_secs(600);
        let count = reader.file().read(|file| {
            writes.take().into_iter().for_each(|numbers| add_copies(&path, numbers));
            Ok(file.sql.query_row("SELECT count(*) FROM change", [], |row| row.get::<_, u32>(0))?)
        });
        assert_eq!(count.ok(), Some(2000));
    }
}
