//! Blank node labels that a syntax allows.

use std::borrow::Cow;
use std::fmt::Write;

/// Starts a label that stands for another. One that already starts so is replaced too, so that no two coincide.
const REPLACED: &str = "_hex-";

pub(crate) fn for_turtle(label: &str) -> Cow<'_, str> {
    let is_allowed = !label.contains(':') && !label.starts_with(REPLACED) && oxrdf::BlankNodeRef::new(label).is_ok();
    if is_allowed { label.into() } else { in_hex(label).into() }
}

#[cfg(feature = "all-syntaxes")]
pub(crate) fn for_xml(label: &str) -> Cow<'_, str> {
    if label.starts_with(|c: char| c.is_ascii_alphabetic()) && label.is_ascii() {
        for_turtle(label)
    } else {
        in_hex(label).into()
    }
}

fn in_hex(label: &str) -> String {
    label.bytes().fold(String::from(REPLACED), |mut hex, byte| {
        let _ = write!(hex, "{byte:02x}");
        hex
    })
}
