//! The encodings that a record may be in.

use std::{fmt, io};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use frbroo_types::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Marc8,
    /// UTF-8, or a legacy encoding that has ASCII in its usual place.
    Standard(&'static encoding_rs::Encoding),
}

impl Encoding {
    pub const UTF8: Self = Self::Standard(UTF_8);
    pub const WINDOWS_1252: Self = Self::Standard(WINDOWS_1252);

    /// Also takes spellings such as `latin-1` and `windows_1251`.
    pub fn named(name: &str) -> io::Result<Self> {
        let dashed = name.trim().to_ascii_lowercase().replace('_', "-");
        let joined = dashed.replace('-', "");
        let known = match joined.as_str() {
            "marc8" => Some(Self::Marc8),
            // UTF-16 shows in a file's first bytes, and has become UTF-8 before any record is read.
            "utf16" | "utf16le" | "utf16be" => Some(Self::UTF8),
            _ => [dashed, joined]
                .iter()
                .find_map(|label| encoding_rs::Encoding::for_label(label.as_bytes()))
                .filter(|encoding| encoding.is_ascii_compatible())
                .map(Self::Standard),
        };
        known.ok_or_else(|| {
            let name = printable(name);
            let message =
                format!("`{name}` is not a known encoding of MARC; try a name such as windows-1252 or marc-8");
            io::Error::new(io::ErrorKind::InvalidInput, message)
        })
    }
}

/// The kind of UTF-16 that a file is in, if its byte order mark or its first two characters show one.
pub(crate) fn utf16_of(start: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Marc8 => f.write_str("MARC-8"),
            Self::Standard(encoding) => f.write_str(&encoding.name().replace("windows", "Windows")),
        }
    }
}
