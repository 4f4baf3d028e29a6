//! What the predicates and class IRIs of a graph mean, and how it spells new ones.

use frbroo_schema::names::{namespace_key, split_iri};
use frbroo_schema::tables::{BUILT_IN_PROPERTIES, ClassId, Step};
use frbroo_schema::{Index, Kind, Recognition, Spelling, Term};
use hashbrown::HashMap;
use oxrdf::NamedNodeRef;

use crate::lists::IntoVec;
use crate::store::{NodeId, PredicateId, Statement, Terms};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub recognition: Recognition,
    /// Whether it is a class that everything has, and so no sign of an unknown one.
    pub is_vacuous: bool,
    /// Which tally a use of it counts for.
    tally: Option<u32>,
}

impl Meaning {
    const FOREIGN: Self = Self { recognition: Recognition::Foreign, is_vacuous: false, tally: None };

    #[inline]
    pub fn step(self) -> Step {
        if let Some(Term::Property(step)) = self.recognition.term() { step } else { Step::UNKNOWN }
    }

    #[inline]
    pub fn class(self) -> Option<ClassId> {
        if let Some(Term::Class(class)) = self.recognition.term() { Some(class) } else { None }
    }
}

/// How many statements use a vocabulary in a way that agrees with each of these spellings.
#[derive(Clone, Debug)]
struct Tally {
    vocabulary: u16,
    /// `None` is the official one.
    spellings: Vec<Option<Spelling>>,
    uses: usize,
}

#[derive(Clone)]
pub(crate) struct Meanings {
    index: &'static Index,
    predicates: Vec<Meaning>,
    classes: HashMap<NodeId, Meaning>,
    tallies: Vec<Tally>,
    /// The numbers that new statements use for each term, until the tallies may have shifted.
    spelled: HashMap<Term, u32>,
    /// How often that was emptied.
    spelling_age: u64,
}

impl Meanings {
    pub fn new(index: &'static Index) -> Self {
        Self {
            index,
            predicates: Vec::new(),
            classes: HashMap::new(),
            tallies: Vec::new(),
            spelled: HashMap::new(),
            spelling_age: 0,
        }
    }

    #[inline]
    pub fn learn_predicate(&mut self, terms: &Terms, predicate: PredicateId) -> Meaning {
        while self.predicates.len() <= predicate.0 as usize {
            let iri = terms.predicate(PredicateId(self.predicates.len() as u32));
            let meaning = self.look_up(iri.as_str(), Kind::Property);
            self.predicates.push(meaning);
        }
        self.predicates[predicate.0 as usize]
    }

    /// What a predicate means, if a statement has ever used it.
    pub fn step_of(&self, predicate: PredicateId) -> Option<Step> {
        self.predicates.get(predicate.0 as usize).map(|meaning| meaning.step())
    }

    #[inline]
    pub fn learn_class(&mut self, terms: &Terms, node: NodeId) -> Meaning {
        self.classes.get(&node).copied().unwrap_or_else(|| {
            let meaning = terms.iri(node).map_or(Meaning::FOREIGN, |iri| self.look_up(iri, Kind::Class));
            self.classes.insert(node, meaning);
            meaning
        })
    }

    /// The meaning of the ontology term in a statement of the graph: its class, or else its predicate.
    #[inline]
    pub fn of(&self, statement: &Statement) -> Meaning {
        if statement.step == Step::TYPE {
            self.classes.get(&statement.ends[1]).copied().unwrap_or(Meaning::FOREIGN)
        } else {
            self.predicates[statement.predicate.0 as usize]
        }
    }

    #[cold]
    fn look_up(&mut self, iri: &str, kind: Kind) -> Meaning {
        let recognition = recognise(self.index, iri, kind);
        let tally = match recognition {
            Recognition::Known(Term::Property(step)) if !step.is_declared() => None,
            Recognition::Known(term) => Some(self.tally(iri, term)),
            _ => None,
        };
        Meaning { recognition, is_vacuous: kind == Kind::Class && VACUOUS_CLASSES.contains(&iri), tally }
    }

    /// An IRI counts for the spellings that it is most like: a dated Erlangen one is Erlangen's.
    fn tally(&mut self, iri: &str, term: Term) -> u32 {
        let names = self.index.names(term);
        let shape = |iri| {
            let (namespace, name) = split_iri(iri);
            (namespace_key(namespace), name.len() <= names.id.len() + 1)
        };
        let (namespace, is_bare_id) = shape(iri);
        let likeness = |spelling| {
            let other = shape(self.index.iri(term, spelling));
            (other.0 == namespace, other.1 == is_bare_id)
        };
        let best = self.spellings().map(likeness).max();
        let spellings = self.spellings().filter(|&spelling| Some(likeness(spelling)) == best).into_vec();
        let is_this = |tally: &Tally| tally.vocabulary == names.vocabulary && tally.spellings == spellings;
        let position = self.tallies.iter().position(is_this).unwrap_or_else(|| {
            self.tallies.push(Tally { vocabulary: names.vocabulary, spellings, uses: 0 });
            self.tallies.len() - 1
        });
        position as u32
    }

    fn spellings(&self) -> impl DoubleEndedIterator<Item = Option<Spelling>> + use<> {
        std::iter::once(None).chain(self.index.spellings.iter().copied().map(Some))
    }

    /// Counts a use of a term, or takes one back.
    #[inline]
    pub fn count(&mut self, meaning: Meaning, change: isize) {
        if let Some(tally) = meaning.tally {
            let uses = &mut self.tallies[tally as usize].uses;
            *uses = uses.saturating_add_signed(change);
        }
    }

    /// Call it after any change but adding statements in the majority spelling.
    #[inline]
    pub fn reconsider_spelling(&mut self) {
        self.spelled.clear();
        self.spelling_age += 1;
    }

    pub fn spelling_age(&self) -> u64 {
        self.spelling_age
    }

    /// Keeps the choices that still hold after a rollback: working them out again would cost more than a small edit.
    pub fn roll_back_spelling(&mut self, age: u64, first_retired: NodeId) {
        let is_retired = |(term, &number): (&Term, &u32)| matches!(term, Term::Class(_)) && number >= first_retired.0;
        if age != self.spelling_age || self.spelled.iter().any(is_retired) {
            self.reconsider_spelling();
        }
    }

    /// For a node whose IRI has changed.
    pub fn forget_class(&mut self, node: NodeId) {
        self.classes.remove(&node);
    }

    /// The IRI of a term as most of its vocabulary is spelled, else most of the graph, else officially.
    pub fn usual_iri(&self, term: Term) -> &'static str {
        let vocabulary = self.index.names(term).vocabulary;
        let support = |spelling: &Option<Spelling>| {
            let (mut own, mut all) = (0, 0);
            for tally in &self.tallies {
                if tally.spellings.contains(spelling) {
                    own += if tally.vocabulary == vocabulary { tally.uses } else { 0 };
                    all += tally.uses;
                }
            }
            (own, all)
        };
        self.index.iri(term, self.spellings().rev().max_by_key(support).flatten())
    }

    #[inline]
    pub fn predicate_for(&mut self, terms: &mut Terms, step: Step) -> PredicateId {
        PredicateId(self.spell(Term::Property(step), |iri| terms.intern_predicate(iri).0))
    }

    #[inline]
    pub fn node_for(&mut self, terms: &mut Terms, class: ClassId) -> NodeId {
        NodeId(self.spell(Term::Class(class), |iri| terms.intern(NamedNodeRef::new_unchecked(iri).into()).0))
    }

    #[inline]
    fn spell(&mut self, term: Term, intern: impl FnOnce(&str) -> u32) -> u32 {
        self.spelled.get(&term).copied().unwrap_or_else(|| {
            let id = intern(self.usual_iri(term));
            self.spelled.insert(term, id);
            id
        })
    }
}

/// Being of one of these says nothing about an entity.
pub(crate) const VACUOUS_CLASSES: [&str; 3] = [
    "http://www.w3.org/2002/07/owl#NamedIndividual",
    "http://www.w3.org/2002/07/owl#Thing",
    "http://www.w3.org/2000/01/rdf-schema#Resource",
];

/// As `Index::recognise`, and it also knows `rdf:type` and `rdfs:label`.
pub(crate) fn recognise(index: &Index, iri: &str, kind: Kind) -> Recognition {
    match BUILT_IN_PROPERTIES.iter().position(|row| row.forward.iri == iri) {
        Some(number) if kind == Kind::Property => Recognition::Known(Term::Property(Step::of(number))),
        _ => index.recognise(iri, kind),
    }
}
