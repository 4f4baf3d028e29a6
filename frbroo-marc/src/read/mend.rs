//! Undoes what other systems' conversions have left in a record's text, whatever its syntax.

use std::borrow::Cow;

use super::syntax::warn;
use crate::text::{DoubleEncoding, encoded_twice, has_braced, may_be_encoded_twice, without_braced};
use crate::{Problem, ProblemKind, Record};

pub(super) fn mend(record: Record, warnings: &mut Vec<Problem>) -> Record {
    let text = record.laid_out().as_bytes();
    if !has_braced(text) && !may_be_encoded_twice(text) {
        return record;
    }
    let mut mended = Record::new(record.leader());
    for field in record.fields() {
        let tag = field.tag();
        if let Some(value) = field.value() {
            mended.push_control(tag, &mended_text(value, tag, warnings));
            continue;
        }
        mended.push_data(tag, field.indicators(), []);
        for (code, value) in field.subfields() {
            mended.push_subfield(code, &mended_text(value, tag, warnings));
        }
    }
    mended.keyed_as(record)
}

fn mended_text<'a>(text: &'a str, tag: &str, warnings: &mut Vec<Problem>) -> Cow<'a, str> {
    let text = without_braced(text);
    let misstated = |message: String| Problem::new(ProblemKind::MisstatedEncoding, message);
    match encoded_twice(&text) {
        Some(DoubleEncoding::Mended(mended)) => {
            warn(warnings, misstated(format!("field {tag} was encoded as UTF-8 twice, which was undone")));
            mended.into()
        }
        Some(DoubleEncoding::Uncertain) => {
            let message = format!("field {tag} may have been encoded as UTF-8 twice, and was kept as it stands");
            warn(warnings, misstated(message).losing_text());
            text
        }
        None => text,
    }
}
