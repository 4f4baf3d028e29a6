//! Tells a file's compression and syntax by its content.

use std::io;

use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memmem;

use super::budget::Budget;
use super::decoding::Decoding;
use super::gzip::Gzip;
use super::syntax::{BYTE_ORDER_MARK, Syntax};
use super::window::Window;
use super::{iso2709, json, mrk, xml};
use crate::text::{Encoding, utf16_of};

/// Enough for the longest record of ISO 2709 and the start of the next.
const HEAD: usize = 128 << 10;

/// Undoes gzip and UTF-16.
pub(super) fn unwrap<'a>(mut window: Window<'a>, budget: Option<&Budget>) -> io::Result<Window<'a>> {
    // Twice, since web servers compress what is compressed.
    for _ in 0..2 {
        if window.at_least(2).starts_with(&[0x1f, 0x8b]) && window.failure.is_none() {
            let unpacked = Gzip::new(window.into_stream());
            window = match budget {
                Some(budget) => Window::new(budget.unpacking(unpacked)),
                None => Window::new(unpacked),
            };
        }
    }
    let utf16 = utf16_of(window.at_least(4));
    if utf16.is_some() && window.failure.is_none() {
        window = Window::new(DecodeReaderBytesBuilder::new().encoding(utf16).build(window.into_stream()));
    }
    if window.at_least(3).starts_with(BYTE_ORDER_MARK) {
        window.consume(3);
    }
    iso2709::skip_padding(&mut window, |byte| byte.is_ascii_whitespace());
    match window.bytes() {
        [] => window.failure.take().map_or(Ok(window), Err),
        _ => Ok(window),
    }
}

pub(super) fn syntax(window: &mut Window<'_>, named: Option<Encoding>) -> io::Result<Box<dyn Syntax>> {
    let head = window.at_least(HEAD);
    let has = |text: &str| memmem::find(head, text.as_bytes()).is_some();
    let what = match head {
        [b'P', b'K', 3, 4, ..] => "it is a ZIP archive: unpack it first",
        [b'B', b'Z', b'h', ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "it is compressed, and not with gzip: unpack it first"
        }
        _ if head.get(257..262) == Some(b"ustar") => "it is a tar archive: unpack it first",
        _ if head.is_empty() || iso2709::seems_to_be(head) => {
            return Ok(Box::new(iso2709::Iso2709 { decoding: Decoding::new(named) }));
        }
        [b'<', ..] => return Ok(Box::new(xml::Xml::new(named))),
        [b'{' | b'[', ..] if has("\"leader\"") || has("\"fields\"") || head.trim_ascii() == b"[]" => {
            return Ok(Box::new(json::Json::new(named)));
        }
        [b'{' | b'[', ..] => "it is JSON, but not MARC-in-JSON, whose records have a \"leader\" and \"fields\"",
        _ if mrk::seems_to_be(head) => return Ok(Box::new(mrk::Mrk::new(Decoding::new(named)))),
        _ if has(" LDR   L ") => "it is Aleph's sequential format: export it as ISO 2709 or MARCXML",
        _ => "it is not MARC in ISO 2709, MARCXML, MARC-in-JSON or MARCMaker text",
    };
    Err(window.failure.take().unwrap_or_else(|| io::Error::new(io::ErrorKind::InvalidData, what)))
}
