//! One entry of the history.

use std::fmt;
use std::time::SystemTime;

use frbroo_types::printable;

/// An entry of a catalogue's [history](crate::Catalogue::history). It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub(crate) time: SystemTime,
    pub(crate) signature: Signature,
    pub(crate) end: Position,
}

/// What the caller says about an edit.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub author: Option<String>,
    pub note: Option<String>,
    pub reverts: Option<u32>,
}

/// A place in the file between two edits: the last id in each table, and the checksum so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    pub edit: u32,
    pub term: u32,
    pub change: u32,
    pub checksum: u32,
}

impl Edit {
    /// Its place in the history. The first edit is 1.
    pub fn number(&self) -> u64 {
        self.end.edit.into()
    }

    /// When it was made, by the writer's clock, to the millisecond.
    pub fn time(&self) -> SystemTime {
        self.time
    }

    /// Who made it, if they [said](crate::Draft::author).
    pub fn author(&self) -> Option<&str> {
        self.signature.author.as_deref()
    }

    /// Why, if they [said](crate::Draft::note).
    pub fn note(&self) -> Option<&str> {
        self.signature.note.as_deref()
    }

    /// The number of the edit that it [took back](crate::Catalogue::revert), if that is what it did.
    pub fn reverts(&self) -> Option<u64> {
        self.signature.reverts.map(u64::from)
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Edit {} at {}", self.number(), humantime::format_rfc3339_seconds(self.time))?;
        self.author().map_or(Ok(()), |author| write!(f, " by {}", printable(author)))?;
        self.reverts().map_or(Ok(()), |number| write!(f, ", reverting edit {number}"))?;
        self.note().map_or(Ok(()), |note| write!(f, ": {}", printable(note)))
    }
}

/// A time as the file has it.
pub(crate) fn time_text(time: SystemTime) -> String {
    humantime::format_rfc3339_millis(time).to_string()
}
