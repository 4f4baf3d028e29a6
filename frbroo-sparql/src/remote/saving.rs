//! Sends back the change to a record.

use std::collections::HashSet;

use frbroo_types::oxrdf::{BlankNode, GraphName, Quad, Term};
use frbroo_types::printable;

use super::Store;
use super::batch::Batch;
use super::consequences::{Difference, consequences};
use super::excerpt::{End, Excerpt, ends};
use super::naming::Naming;
use super::record::{Record, snapshot};
use super::terms::{stored_blank, stored_name};
use super::turn::{Turn, random_name};
use crate::Error;

impl Store {
    /// Sends what was added to a record and removed from it, with the consequences, in one request.
    ///
    /// The record can then be edited and saved again. If nothing has changed, nothing is sent.
    ///
    /// # Errors
    ///
    /// [`Error::Conflict`] if the record has changed in the store since it was fetched or saved, and any error of a request.
    pub fn save(&self, record: &mut Record) -> Result<(), Error> {
        self.require(record.graph.ontology())?;
        name_new_blanks(record);
        let mut naming = Naming::new(&record.graph, &record.blanks);
        let now: HashSet<_> = record.graph.quads().map(|quad| naming.quad(quad)).collect();
        let mut edit = Difference { removed: &record.base - &now, added: &now - &record.base };
        if edit.removed.is_empty() && edit.added.is_empty() {
            return Ok(());
        }

        let turn = Turn::take(self)?;
        let mut excerpt = Excerpt::new(self);
        let current = snapshot(&mut excerpt, &record.iri)?.unwrap_or_default();
        if (&current.stated, &current.visible) != (&record.seen.stated, &record.seen.visible) {
            return Err(Error::Conflict(printable(record.iri()).into_owned()));
        }
        spare_what_others_use(&mut excerpt, record, &now, &mut edit.removed)?;
        // Text that another tool has added or removed is stated so from now on.
        let outside = record.outside.clone();
        edit.removed.extend(outside.removed.into_iter().filter(|quad| !now.contains(quad)));
        edit.added.extend(outside.added.iter().filter(|quad| now.contains(quad)).cloned());
        excerpt.quads.extend(outside.added.into_iter().filter(|quad| !now.contains(quad)));
        let entailed = consequences(&mut excerpt, &edit)?;

        let batch = |stated: &HashSet<Quad>, entailed: &HashSet<Quad>| {
            let mut batch = Batch::default();
            stated.iter().try_for_each(|quad| batch.add_stated(&self.layout, quad))?;
            entailed.iter().try_for_each(|quad| batch.add_entailed(&self.layout, quad))?;
            Ok::<_, Error>(batch.blocks())
        };
        turn.update(&batch(&edit.removed, &entailed.removed)?, &batch(&edit.added, &entailed.added)?)?;
        (record.base, record.outside) = (now, Difference::default());
        // The edit is saved. If this fails, the old snapshot makes the next save a conflict, which loses nothing.
        if let Ok(seen) = snapshot(&mut Excerpt::new(self), &record.iri) {
            record.seen = seen.unwrap_or_default();
        }
        Ok(())
    }
}

fn name_new_blanks(record: &mut Record) {
    for quad in record.graph.quads().map(|quad| quad.into_owned()) {
        let name = if let GraphName::BlankNode(blank) = &quad.graph_name { Some(blank.clone()) } else { None };
        let blanks = ends(&quad).into_iter().filter_map(|term| BlankNode::try_from(term).ok()).chain(name);
        for blank in blanks.filter(|blank| stored_name(blank.as_str()).is_none()) {
            record.blanks.entry(blank).or_insert_with(|| stored_blank(&random_name()));
        }
    }
}

/// In a record every part looks unshared, so taking off a title deletes it. In the store, another work may have it too.
fn spare_what_others_use(
    excerpt: &mut Excerpt<'_>,
    record: &Record,
    now: &HashSet<Quad>,
    removed: &mut HashSet<Quad>,
) -> Result<(), Error> {
    let root = Term::from(record.iri.clone());
    let remaining: HashSet<_> = now.iter().flat_map(ends).chain([root.clone()]).collect();
    let gone: HashSet<_> =
        removed.iter().map(|quad| ends(quad)[0].clone()).filter(|node| !remaining.contains(node)).collect();
    excerpt.load(gone.clone(), End::Subject, "true")?;
    for node in &gone {
        excerpt.load_some(node)?;
    }
    let is_used =
        |node: &&Term| excerpt.around(node).any(|(quad, far, _)| !removed.contains(quad) && !far.is_literal());
    let mut pending: Vec<_> = gone.iter().filter(is_used).cloned().collect();
    while let Some(node) = pending.pop() {
        removed.retain(|quad| {
            let [subject, object] = ends(quad);
            let is_link_to_record = record.seen.parts.contains(&object) && remaining.contains(&object);
            let is_spared = subject == node && !is_link_to_record && !is_owner(&object, quad, record);
            pending.extend(Some(object).filter(|object| is_spared && gone.contains(object)));
            !is_spared
        });
    }
    Ok(())
}

/// Whether a statement leads from a part up to its owner.
fn is_owner(object: &Term, quad: &Quad, record: &Record) -> bool {
    let property = record.graph.ontology().property(quad.predicate.as_str());
    record.seen.parts.contains(object) && property.and_then(|it| it.inverse()).is_some_and(|it| it.owns_value())
}
