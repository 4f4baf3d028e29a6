//! Bytes to text: MARC-8, and telling which encoding a record is really in.

mod guess;
mod marc8;

pub(crate) use self::guess::{Encoding, guess, is_surely_utf8};
pub(crate) use self::marc8::{ESCAPE, Marc8, push_as_marc8};
