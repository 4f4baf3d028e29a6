//! Bytes to text: MARC-8, telling which encoding a record is really in, and mending what conversions have left.

mod braced;
mod double_encoding;
mod encoding;
mod evidence;
mod guess;
mod latin;
mod marc8;

pub(crate) use self::braced::{braced_character, has_braced, without_braced};
pub(crate) use self::double_encoding::{DoubleEncoding, encoded_twice, may_be_encoded_twice};
pub(crate) use self::encoding::{Encoding, utf16_of};
pub(crate) use self::evidence::{Alternative, Evidence};
pub(crate) use self::guess::{guess, is_surely_utf8};
pub(crate) use self::marc8::{ESCAPE, Marc8, push_as_marc8};
