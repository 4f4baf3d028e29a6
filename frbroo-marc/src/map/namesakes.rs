//! Within one work, a name without dates is that of the only person who has it with dates.

use std::collections::HashMap;

use frbroo_types::browse::NameText;
use frbroo_types::prelude::*;

use super::headings::has_authority;
use super::isbd::joined;
use crate::gather::normalise;
use crate::{Field, Record};

#[derive(Clone, Copy)]
pub(super) enum Dated<'a> {
    /// One of the work's records names them.
    Named(Field<'a>),
    /// The catalogue has them as the work's creator.
    Known(E39),
}

/// By the name without dates: the name with them and its bearer, or `None` in doubt.
#[derive(Default)]
pub(crate) struct Namesakes<'a>(HashMap<String, Option<(String, Dated<'a>)>>);

impl<'a> Namesakes<'a> {
    pub fn of(records: impl Iterator<Item = &'a Record> + Clone, g: &Graph, work: Option<F1>) -> Self {
        let mut all = Self::default();
        if !records.clone().flat_map(people).any(is_bare) {
            return all;
        }
        for record in records {
            let bare: Vec<_> =
                people(record).filter(|&field| is_bare(field) && field.tag() == "700").map(without_dates).collect();
            for field in people(record).filter(|field| field.subfield('d').is_some()) {
                let name = without_dates(field);
                // An added entry beside the name with dates is someone else, such as the son who edits his father.
                if bare.contains(&name) {
                    all.0.insert(name, None);
                } else {
                    all.add(name, normalise(&joined(field, "d")), Dated::Named(field));
                }
            }
        }
        let conceptions = work.into_iter().flat_map(|work| work.r16i_was_initiated_by(g));
        for creator in conceptions.flat_map(|it| it.p14_carried_out_by(g)).filter(|&it| g.cast::<F10>(it).is_some()) {
            let whole = normalise(creator.name_str(g).unwrap_or_default());
            if let Some((name, dates)) = whole.find(|it: char| it.is_ascii_digit()).map(|at| whole.split_at(at)) {
                all.add(name.trim_end().into(), dates.into(), Dated::Known(creator));
            }
        }
        all
    }

    fn add(&mut self, name: String, dates: String, bearer: Dated<'a>) {
        let known = self.0.entry(name).or_insert_with(|| Some((dates.clone(), bearer)));
        known.take_if(|(others, _)| *others != dates);
    }

    pub(super) fn dated(&self, field: Field<'_>) -> Option<Dated<'a>> {
        if self.0.is_empty() || !is_person(field) || !is_bare(field) {
            return None;
        }
        Some(self.0.get(&without_dates(field))?.as_ref()?.1)
    }
}

fn people(record: &Record) -> impl Iterator<Item = Field<'_>> {
    record.fields_tagged("100").chain(record.fields_tagged("700")).filter(|&field| is_person(field))
}

fn is_person(field: Field<'_>) -> bool {
    matches!(field.tag(), "100" | "700") && field.indicators()[0] != '3' && field.subfield('t').is_none()
}

/// Whether nothing tells its bearer from others of the name.
fn is_bare(field: Field<'_>) -> bool {
    !field.subfields().any(|(code, _)| matches!(code, 'd' | 'q')) && !has_authority(field)
}

fn without_dates(field: Field<'_>) -> String {
    normalise(&joined(field, "abc"))
}
