//! The signs that a record is damaged, though it could be read.

use super::stamp::Stamp;

/// Why a record that was read may not be what its library wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    /// It has a warning that some of its text is lost or garbled.
    LostText,
    /// It is MARCMaker text, and its last line has no line end.
    NoLineEnd,
    /// Its gzip data ends before the checksum.
    Unverified,
}

impl Doubt {
    /// Why the record is left out.
    pub fn message(self) -> &'static str {
        match self {
            Self::LostText => {
                "some of its text may be lost or misread, and its 005 is no later than that of its other version, which was kept; \
                mend it, or give it a later 005"
            }
            Self::NoLineEnd => {
                "its last line has no line end, so it may be cut off, and its other version was kept; if it is whole, add one"
            }
            Self::Unverified => "its file's checksum is missing, so it may be garbled, and its other version was kept",
        }
    }

    /// Whether a record with this doubt must give way to another one that has its number.
    pub fn gives_way(self, doubtful: &Stamp, other: &Stamp) -> bool {
        match self {
            // A library's own record may have a flaw for years, and be corrected in other ways meanwhile.
            Self::LostText => doubtful.is_version_of(other) && !doubtful.is_later_than(other),
            Self::NoLineEnd => doubtful.may_be_start_of(other),
            Self::Unverified => true,
        }
    }
}
