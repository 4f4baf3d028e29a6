//! The references in the text of XML, such as `&amp;`.

use std::borrow::Cow;

use crate::Problem;
use crate::read::syntax::warn;

/// An `&` that begins no known reference stays as it is. Entities of a DTD are never expanded.
pub(super) fn unescape<'a>(text: &'a str, warnings: &mut Vec<Problem>) -> Cow<'a, str> {
    if text.contains('\r') {
        return Cow::Owned(unescape(&text.replace("\r\n", "\n").replace('\r', "\n"), warnings).into_owned());
    }
    quick_xml::escape::unescape(text).unwrap_or_else(|_| {
        warn(warnings, Problem::repaired("it has an & that begins no known reference, which was kept as text"));
        let mut parts = text.split('&');
        let mut whole = parts.next().unwrap_or_default().to_owned();
        for part in parts.map(|part| format!("&{part}")) {
            whole += &quick_xml::escape::unescape(&part).unwrap_or(Cow::Borrowed(&part));
        }
        Cow::Owned(whole)
    })
}
