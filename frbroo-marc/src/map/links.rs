//! Linking entries, 760 to 787. Each is a note, and also a link if the record that it names is in the catalogue.

use frbroo_types::prelude::*;

use super::chain::{Chain, Form};
use super::entry::{Entry, Mapped};
use super::identifiers::{CONTROL_NUMBER, SYSTEM_NUMBER, qualified_number};
use super::isbd::joined;
use super::mint::Mint;

/// A link that waits until all records are in the graph.
pub(crate) struct Link {
    relation: Relation,
    numbers: Vec<String>,
    form: Form,
    expression: F22,
    work: F1,
}

#[derive(Clone, Copy)]
enum Relation {
    Host,
    Constituent,
    Earlier,
    Later,
    Other,
}

impl Mint<'_> {
    pub(super) fn linking_entry(&mut self, at: &Chain<'_>, entry: Entry<'_>, links: &mut Vec<Link>) -> Mapped {
        const CODES: &str = "abcdghkmnorstuxyzw";
        // Gathering has followed those that lead to the same work.
        let (label, relation) = match entry.tag {
            "760" => ("Main series", None),
            "762" => ("Has subseries", None),
            "765" => ("Translation of", None),
            "767" => ("Translated as", None),
            "775" => ("Other edition", None),
            "776" => ("Other form", None),
            "770" => ("Has supplement", Some(Relation::Other)),
            "772" => ("Supplement to", Some(Relation::Other)),
            "773" => ("In", Some(Relation::Host)),
            "774" => ("Contains", Some(Relation::Constituent)),
            "777" => ("Issued with", None),
            "780" => ("Preceded by", Some(Relation::Earlier)),
            "785" => ("Succeeded by", Some(Relation::Later)),
            _ => ("Related", Some(Relation::Other)),
        };
        let stated = joined(entry.field, "i");
        let label = if stated.is_empty() { label } else { &stated };
        if joined(entry.field, CODES).is_empty() {
            return None;
        }
        entry.forms().for_each(|form| self.note(at.form.thing(), &format!("{label}: {}", joined(form, CODES))));
        let numbers: Vec<_> = entry.field.values('w').map(qualified_number).collect();
        if let Some(relation) = relation.filter(|_| !numbers.is_empty()) {
            links.push(Link { relation, numbers, form: at.form, expression: at.expression, work: at.work });
        }
        Some("abcdghikmnorstuxyzw")
    }

    pub fn follow(&mut self, link: &Link) -> Option<()> {
        let source = link.numbers.iter().find_map(|number| {
            let kind = if number.starts_with('(') { SYSTEM_NUMBER } else { CONTROL_NUMBER };
            <[E31; 1]>::try_from(self.records_numbered(kind, number, 2)).ok()
        })?[0];
        let form = source.p70_documents(self.g).find_map(|thing| Form::of(self.g, thing))?;
        let (expression, work) = form.placement(self.g).filter(|&(_, work)| work != link.work)?;
        match link.relation {
            Relation::Host => form.hold(self.g, link.expression),
            Relation::Constituent => link.form.hold(self.g, expression),
            Relation::Earlier => _ = link.work.add_r1_is_logical_successor_of(self.g, work),
            Relation::Later => _ = work.add_r1_is_logical_successor_of(self.g, link.work),
            Relation::Other => _ = link.work.add_p130_shows_features_of(self.g, work),
        }
        Some(())
    }
}
