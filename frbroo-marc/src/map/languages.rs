//! The languages of an expression.

use frbroo_types::prelude::*;

use super::isbd::trim;
use super::mint::Mint;
use super::vocabulary::code_named;
use crate::Record;

/// Older records run several codes together.
fn split(codes: &str) -> impl Iterator<Item = String> {
    let codes = codes.trim();
    let each = (0..codes.len())
        .step_by(3)
        .filter_map(move |at| codes.get(at..at + 3).filter(|_| codes.len().is_multiple_of(3)));
    let each = each.filter(|code| code.bytes().all(|byte| byte.is_ascii_alphabetic())).map(str::to_ascii_lowercase);
    each.filter(|code| !["und", "zxx", "xxx"].contains(&code.as_str()))
}

/// Before there was `$h`, a translation had its own language and the original's run together.
fn old_pair(record: &Record) -> Option<(&str, &str)> {
    let field = record.field("041").filter(|it| it.indicators()[0] == '1' && it.subfields().count() == 1)?;
    field.subfield('a').map(str::trim).filter(|codes| codes.len() == 6)?.split_at_checked(3)
}

pub(crate) fn languages(record: &Record) -> Vec<String> {
    if let Some((own, _)) = old_pair(record) {
        return split(own).collect();
    }
    let fixed = record.fixed_data();
    let listed = record.fields_tagged("041").flat_map(|field| field.values('a').chain(field.values('d')));
    let coded = fixed.get(35..38);
    let mut codes: Vec<_> = coded.into_iter().chain(listed).flat_map(split).collect();
    if codes.iter().any(|code| code != "mul") {
        codes.retain(|code| code != "mul");
    } else if let Some(name) =
        record.fields().find(|it| matches!(it.tag(), "130" | "240")).and_then(|it| it.subfield('l'))
    {
        codes.extend(language_named(name).map(String::from));
    }
    codes
}

pub(super) fn language_named(name: &str) -> Option<&'static str> {
    code_named("languages", trim(name.trim(), false))
}

/// The language that the record says it is translated from, if there is just one.
pub(crate) fn original_language(record: &Record) -> Option<String> {
    let mut codes = record
        .fields_tagged("041")
        .flat_map(|field| field.values('h'))
        .chain(old_pair(record).map(|pair| pair.1))
        .flat_map(split);
    codes.next().filter(|_| codes.next().is_none())
}

impl Mint<'_> {
    pub fn language(&mut self, expression: F22, code: &str) {
        if let Ok(text) = self.g.classify::<E33>(expression) {
            let language: E56 = self.coded("languages", code);
            text.add_p72_has_language(self.g, language);
        }
    }
}

/// Whether the record says that it is, or includes, a translation.
pub(crate) fn is_translation(record: &Record) -> bool {
    record.fields().any(|field| match field.tag() {
        "041" => field.indicators()[0] == '1' || field.subfield('h').is_some(),
        "130" | "240" => field.subfield('l').is_some(),
        tag => tag == "765",
    })
}
