//! The JSON-LD context of an ontology: methods' names for its properties, and types' names for its classes.

use frbroo_io::{Context, Definition};
use frbroo_schema::tables::{End, Step};
use frbroo_schema::{Index, Term};
use oxrdf::vocab::rdfs;

use crate::memo::Memo;
use crate::store::StatementId;
use crate::{Graph, Spelling};

/// The JSON-LD context that [compact](crate::Writer::compact) output has, as a document to publish.
///
/// Its keys stand for the IRIs in this spelling, or for the official ones.
///
/// ```
/// let context = frbroo_types::json_ld_context(&frbroo_types::ONTOLOGY, None);
/// assert!(context.contains(r#""F5Item": {"@id": "http://iflastandards.info/ns/fr/frbr/frbroo/F5"}"#));
/// ```
#[cfg(feature = "all-syntaxes")]
pub fn json_ld_context(ontology: &'static crate::Ontology, spelling: Option<Spelling>) -> String {
    let index = Index::of(ontology);
    context(index, &|term| index.iri(term, spelling)).to_document()
}

fn context<'a>(index: &'static Index, iri: &dyn Fn(Term) -> &'a str) -> Context {
    let mut definitions = vec![definition(index, Term::Property(Step::LABEL), rdfs::LABEL.as_str())];
    for term in index.terms() {
        if !index.has_lost_name(term) {
            definitions.push(definition(index, term, iri(term)));
        }
    }
    Context::new(definitions)
}

/// The name of a term, standing for this IRI.
pub(crate) fn definition(index: &'static Index, term: Term, iri: &str) -> Definition {
    let (names, iri) = (index.names(term), iri.to_owned());
    match term {
        Term::Class(_) => Definition { name: names.rust, iri, is_link: false, is_set: false },
        // No generated method can have this name, since every handle has it.
        Term::Property(Step::LABEL) => Definition { name: "label", iri, is_link: false, is_set: true },
        Term::Property(step) => {
            let most = index.property(step).per_subject().and_then(|quantifier| quantifier.max());
            let is_link = matches!(index.end(step), End::Class(_));
            Definition { name: names.method, iri, is_link, is_set: most.is_none_or(|most| most > 1) }
        }
    }
}

impl Graph {
    /// The context in which each name stands for the IRI that these statements mostly use for its term.
    pub(super) fn context(&self, ids: &[StatementId], spelling: Option<Spelling>) -> Context {
        let usual =
            |term| spelling.map_or_else(|| self.meanings().usual_iri(term), |it| self.index().iri(term, Some(it)));
        let (mut uses, mut chosen) = (Memo::new(), Memo::new());
        for &id in ids {
            let statement = &self.store()[id];
            if statement.step != Step::UNKNOWN {
                uses.get_or_insert_with(statement.term_use(), || (statement, 0_usize)).1 += 1;
            }
        }
        for &(statement, count) in &uses.into_values() {
            if let (Some(term), Some(iri)) =
                (self.meanings().of(statement).recognition.term(), self.term_iri(statement))
            {
                let best = chosen.get_or_insert_with(term, || (count, iri));
                *best = (count, iri).max(*best);
            }
        }
        context(self.index(), &|term| chosen.get(term).map_or_else(|| usual(term), |&(_, iri)| iri))
    }
}
