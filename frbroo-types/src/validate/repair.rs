//! Mends the few mistakes that have only one reading.

use std::fmt;

use frbroo_io::printable;
use frbroo_schema::tables::{End, Step};
use frbroo_schema::{LiteralKind, Nearest, Term};
use oxrdf::vocab::xsd;
use oxrdf::{Literal, Triple, TripleRef};

use super::Rule;
use super::appellations::Appellations;
use super::fault::{Cause, Fault};
use super::terms;
use super::trial::ends_agree;
use crate::lists::IntoVec;
use crate::memo::Memo;
use crate::store::{Edge, NodeId, Statement, StatementId};
use crate::{Graph, sort};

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

    /// The statements in its place, of which some may have been there before.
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

/// Repair.
impl Graph {
    /// Mends what has only one reading, and lists each change.
    ///
    /// - A misspelt term with one clear match, or a term in the sibling namespace, is respelled.
    /// - An inverse that lacks its `i` gets it, if the classes of both ends agree.
    /// - A string where a title, a name or an identifier belongs becomes such an entity, a blank
    ///   node, with that text. If its owner has one with that text, it becomes a link to that one.
    /// - An IRI where text belongs becomes an `xsd:anyURI` literal, if nothing else is said of it.
    ///
    /// It guesses nothing else: [`validate`](Self::validate) shows what is left.
    pub fn repair(&mut self) -> Vec<Repair> {
        let mut repairs = Vec::new();
        // Respelling comes first, since a term that is understood at last may have a string to mend.
        self.respell_terms(&mut repairs);
        self.mend_values(&mut repairs);
        self.tidy();
        repairs
    }

    fn respell_terms(&mut self, repairs: &mut Vec<Repair>) {
        let (mut nearest, mut spellings) = (Memo::new(), Memo::new());
        let mut meant = Vec::new();
        for fault in self.faults(&[Rule::UnknownTerm, Rule::WrongNamespace]) {
            let statement = &self.store()[fault.statement];
            let misplaced = self.meanings().of(statement).recognition.term().map(Nearest::Clear);
            let found = misplaced
                .or_else(|| *nearest.get_or_insert_with(statement.term_use(), || terms::nearest(self, statement)));
            if let Some(found @ (Nearest::Clear(term) | Nearest::Inverse(term))) = found {
                let iri = *spellings.get_or_insert_with(term, || self.meanings().usual_iri(term));
                meant.push((fault, iri, found));
            }
        }
        // Whether the classes agree with a property is known only once the classes are understood.
        let mut round = meant.extract_if(.., |(fault, ..)| self.store()[fault.statement].step == Step::TYPE).into_vec();
        loop {
            for (Fault { statement, cause, .. }, iri, _) in round {
                let old = self.store()[statement];
                let (subject, predicate, object) = self.with_term_iri(&old, iri);
                repairs.push(
                    self.replace(statement, cause.rule(), &mut |graph| vec![graph.state(subject, predicate, object)]),
                );
            }
            // A round is judged as a whole, as validation judged it. The classes that it implies may settle more.
            let is_settled = |(fault, _, found): &mut (Fault, _, _)| {
                fault.cause == Cause::WrongNamespace || self.has_one_reading(&self.store()[fault.statement], *found)
            };
            round = meant.extract_if(.., is_settled).into_vec();
            if round.is_empty() {
                return;
            }
        }
    }

    /// A name has a second reading if the classes of the ends speak for its other direction.
    fn has_one_reading(&self, statement: &Statement, found: Nearest) -> bool {
        let [subject, object] = statement.ends;
        let agree = |step| ends_agree(self, (Some(subject), step, Some(object)));
        match found {
            Nearest::Inverse(Term::Property(step)) => agree(step),
            Nearest::Clear(Term::Property(step)) => agree(step) || !agree(step.inverse()),
            _ => true,
        }
    }

    fn mend_values(&mut self, repairs: &mut Vec<Repair>) {
        let (mut appellations, mut is_mere_address) = (Appellations::new(self.index()), Memo::new());
        let mut faults = self.faults(&[Rule::LiteralForEntity, Rule::EntityForLiteral]);
        sort::by_key(&mut faults, &|fault| appellations.has_narrower_twin(self, &self.store()[fault.statement]));
        for Fault { statement, cause, .. } in faults {
            let old @ Statement { ends: [subject, object], predicate, step, .. } = self.store()[statement];
            if let Some(pattern) = appellations.pattern(step) {
                repairs
                    .push(self.replace(statement, cause.rule(), &mut |graph| appellations.state(graph, old, pattern)));
            } else if self.takes_text(step)
                && *is_mere_address.get_or_insert_with(object, || self.is_mere_address(object))
            {
                let address = Literal::new_typed_literal(self.terms().iri(object).unwrap_or_default(), xsd::ANY_URI);
                let address = self.intern(address.as_ref().into());
                repairs.push(
                    self.replace(statement, cause.rule(), &mut |graph| vec![graph.state(subject, predicate, address)]),
                );
            }
        }
    }

    fn takes_text(&self, step: Step) -> bool {
        matches!(self.index().end(step), End::Literal(LiteralKind::Text | LiteralKind::Any))
    }

    /// Whether a node is an IRI that is never described, nor used as an entity of the ontology.
    fn is_mere_address(&self, node: NodeId) -> bool {
        let is_mention = |edge: Edge| {
            let step = self.store()[edge.statement()].step;
            !edge.is_from_subject() && (step == Step::UNKNOWN || self.takes_text(step))
        };
        self.terms().iri(node).is_some() && self.store().all_edges(node).all(is_mention)
    }

    /// States the new before removing the old, so that the subject keeps its classes throughout.
    fn replace(
        &mut self,
        old: StatementId,
        rule: Rule,
        state: &mut dyn FnMut(&mut Self) -> Vec<StatementId>,
    ) -> Repair {
        let (removed, first_new) = (self.triple(&self.store()[old]).into_owned(), self.store().end());
        let new = state(self);
        let added = new.iter().map(|&id| self.triple(&self.store()[id]).into_owned()).into_vec();
        self.supersede(old, &new, first_new);
        Repair { rule, removed, added }
    }
}
