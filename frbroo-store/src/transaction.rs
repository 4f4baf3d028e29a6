//! A transaction of SQLite.

use rusqlite::Connection;

use crate::error::Fault;

/// Rolls back unless committed. Unlike rusqlite's own, it does not parse `BEGIN` and `COMMIT` anew for each edit.
pub(crate) struct Transaction<'a>(&'a Connection);

impl<'a> Transaction<'a> {
    pub fn read(sql: &'a Connection) -> Result<Self, Fault> {
        Self(sql).run("BEGIN")
    }

    /// Waits for any other writer, and keeps them out.
    pub fn write(sql: &'a Connection) -> Result<Self, Fault> {
        Self(sql).run("BEGIN IMMEDIATE")
    }

    pub fn sql(&self) -> &Connection {
        self.0
    }

    pub fn commit(self) -> Result<(), Fault> {
        self.run("COMMIT").map(drop)
    }

    fn run(self, statement: &str) -> Result<Self, Fault> {
        self.0.prepare_cached(statement)?.execute([])?;
        Ok(self)
    }
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        // After some errors SQLite has rolled back already. If this fails, so does the next `BEGIN`.
        if !self.0.is_autocommit() {
            let _ = self.0.execute_batch("ROLLBACK");
        }
    }
}
