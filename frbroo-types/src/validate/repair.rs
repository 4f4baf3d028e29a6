//! Mends the few mistakes that have only one reading.

use std::fmt;

use frbroo_io::printable;
use frbroo_schema::tables::{ClassForm, ClassId, End, Step};
use frbroo_schema::{Index, LiteralKind, Nearest};
use hashbrown::HashMap;
use oxrdf::vocab::xsd;
use oxrdf::{Literal, Triple, TripleRef};

use super::{Cause, Fault, Rule, TermUse};
use crate::Graph;
use crate::graph::Origin;
use crate::store::{Edge, NodeId, Statement, StatementId};

/// One change that [`Graph::repair`] made. It displays as a small diff.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    rule: Rule,
    removed: Triple,
    added: Vec<Triple>,
}

impl Repair {
    /// The rule that the old statement broke.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The old statement.
    pub fn removed(&self) -> TripleRef<'_> {
        self.removed.as_ref()
    }

    /// The statements in its place.
    pub fn added(&self) -> impl Iterator<Item = TripleRef<'_>> {
        self.added.iter().map(Triple::as_ref)
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "repaired[{}]\n  - {} .", self.rule, printable(&self.removed.to_string()))?;
        self.added.iter().try_for_each(|added| write!(f, "\n  + {} .", printable(&added.to_string())))
    }
}

/// The class of entity that a string given to this property stands for, and the property for its text.
pub(super) fn text_pattern(index: &Index, step: Step) -> Option<(ClassId, Step)> {
    let End::Class(range) = index.end(step) else { return None };
    let mut above = index.class_ids().filter(|&class| index.is_a.get(range, class));
    let text = above.find_map(|class| index.class_row(class).text_property)?;
    (index.class_row(range).form == ClassForm::Named).then_some((range, text))
}

/// Repair.
impl Graph {
    /// Mends what has only one reading, and lists each change.
    ///
    /// - A misspelt term with one clear match, or a term in the sibling namespace, is respelled.
    /// - A string where a title, a name or an identifier belongs becomes such an entity, a blank
    ///   node, with that text.
    /// - An IRI where text belongs becomes an `xsd:anyURI` literal, if nothing else is said of it.
    ///
    /// It guesses nothing else: [`validate`](Self::validate) shows what is left.
    pub fn repair(&mut self) -> Vec<Repair> {
        let mut repairs = Vec::new();
        let mut spellings = HashMap::new();
        // Respelling comes first, since a term that is understood at last may have a string to mend.
        for Fault { statement, cause, .. } in self.faults(&[Rule::UnknownTerm, Rule::WrongNamespace]) {
            let (Cause::UnknownTerm(term) | Cause::WrongNamespace(term)) = cause else { continue };
            if let Some(iri) = *spellings.entry(term).or_insert_with(|| self.right_spelling(term)) {
                let old = self.statements[statement];
                let (subject, predicate, object) = self.with_term_iri(&old, iri);
                repairs
                    .push(self.replace(statement, cause.rule(), |graph| vec![graph.state(subject, predicate, object)]));
            }
        }
        let mut is_mere_address = HashMap::new();
        for Fault { statement, cause, .. } in self.faults(&[Rule::LiteralForEntity, Rule::EntityForLiteral]) {
            let Statement { ends: [subject, object], predicate, step, .. } = self.statements[statement];
            if let Some((class, text)) = text_pattern(self.index, step) {
                repairs.push(self.replace(statement, cause.rule(), |graph| {
                    let name = graph.terms.fresh_blank();
                    let link = graph.state(subject, predicate, name);
                    vec![link, graph.state_class(name, class), graph.state_link(name, text, object)]
                }));
            } else if self.takes_text(step)
                && *is_mere_address.entry(object).or_insert_with(|| self.is_mere_address(object))
            {
                let address = Literal::new_typed_literal(self.terms.iri(object).unwrap_or_default(), xsd::ANY_URI);
                let address = self.terms.intern(address.as_ref().into());
                repairs.push(
                    self.replace(statement, cause.rule(), |graph| vec![graph.state(subject, predicate, address)]),
                );
            }
        }
        self.tidy();
        repairs
    }

    fn right_spelling(&self, term: TermUse) -> Option<&'static str> {
        let (iri, kind) = term.iri_and_kind(self);
        let clear = || if let Nearest::Clear(term) = self.index.nearest(iri, kind)? { Some(term) } else { None };
        self.index.recognise(iri, kind).term().or_else(clear).map(|term| self.meanings.usual_iri(term))
    }

    fn takes_text(&self, step: Step) -> bool {
        matches!(self.index.end(step), End::Literal(LiteralKind::Text | LiteralKind::Any))
    }

    /// Whether a node is an IRI that is never described, nor used as an entity of the ontology.
    fn is_mere_address(&self, node: NodeId) -> bool {
        let is_mention = |edge: Edge| {
            let step = self.statements[edge.statement()].step;
            !edge.is_from_subject() && (step == Step::UNKNOWN || self.takes_text(step))
        };
        self.terms.iri(node).is_some() && self.statements.edges(node, |_| true).all(is_mention)
    }

    /// States the new before removing the old, so that the subject keeps its classes throughout.
    fn replace(&mut self, old: StatementId, rule: Rule, state: impl FnOnce(&mut Self) -> Vec<StatementId>) -> Repair {
        let (removed, origin) = (self.triple(&self.statements[old]).into_owned(), self.origins.get(old));
        let first_new = self.statements.end();
        let new = state(self);
        for &id in new.iter().filter(|&&id| id >= first_new && origin != Origin::default()) {
            self.origins.set(id, origin.clone());
        }
        for &id in &new {
            self.graph_names.inherit(old, id, id >= first_new);
        }
        let added = new.iter().map(|&id| self.triple(&self.statements[id]).into_owned()).collect();
        self.unstate(old);
        Repair { rule, removed, added }
    }
}
