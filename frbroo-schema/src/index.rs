//! An ontology's rows joined with those it extends, and their closures.

use std::sync::OnceLock;
use std::{fmt, ptr};

use crate::dictionary::Dictionary;
use crate::tables::*;
use crate::{BitMatrix, Kind, Spelling, Term, bit, order};

/// Every class and property of an ontology, for use at run time.
///
/// An extension's ontology includes the terms that it extends.
pub struct Ontology {
    pub(crate) tables: Tables,
    pub(crate) index: OnceLock<Index>,
}

/// The rows that an ontology adds to those of its base.
#[derive(Debug)]
#[expect(missing_docs, reason = "the names say it")]
pub struct Tables {
    pub name: &'static str,
    pub base: Option<&'static Ontology>,
    pub vocabularies: &'static [VocabularyRow],
    pub classes: &'static [ClassRow],
    pub properties: &'static [PropertyRow],
}

/// Makes an ontology of its rows.
pub const fn ontology(tables: Tables) -> Ontology {
    Ontology { tables, index: OnceLock::new() }
}

/// The built-in rows alone.
pub static EMPTY: Ontology =
    ontology(Tables { name: "", base: None, vocabularies: &[], classes: &[], properties: &[] });

/// Everything that is derived from an ontology's tables, worked out once on first use.
pub struct Index {
    /// The ontology that this describes.
    pub ontology: &'static Ontology,
    /// Every vocabulary, by number.
    pub vocabularies: Vec<&'static VocabularyRow>,
    /// Every class, by number.
    pub classes: Vec<&'static ClassRow>,
    /// Every property, by number.
    pub properties: Vec<&'static PropertyRow>,
    /// For each class, the classes that it is directly under or equivalent to.
    pub class_edges: Vec<Vec<ClassId>>,
    /// For each step, the steps that it directly implies.
    pub step_edges: Vec<Vec<u16>>,
    /// The closure of `class_edges`.
    pub is_a: BitMatrix,
    /// The pairs of classes that are stated to be disjoint.
    pub disjoint: Vec<(ClassId, ClassId)>,
    /// The named spellings, the official one first.
    pub spellings: Vec<Spelling>,
    /// The classes whose members stand for a link.
    pub link_classes: Vec<LinkClass>,
    /// The opt-in terms that an extension declares again, each with the one that takes its place. In order.
    pub(crate) replaced: Vec<(Term, Term)>,
    steps: Vec<Step>,
    terms: Vec<Term>,
    implies: BitMatrix,
    ends: Vec<End>,
    owning: Vec<bool>,
    pub(crate) dictionary: Dictionary,
}

impl Index {
    /// The index of an ontology.
    #[inline]
    pub fn of(ontology: &'static Ontology) -> &'static Self {
        ontology.index.get_or_init(|| Self::new(ontology))
    }

    fn new(ontology: &'static Ontology) -> Self {
        let tables = &ontology.tables;
        let (mut vocabularies, mut classes, mut properties) = match tables.base.map(Self::of) {
            Some(base) => (base.vocabularies.clone(), base.classes.clone(), base.properties.clone()),
            None => (Vec::new(), BUILT_IN_CLASSES.iter().collect(), BUILT_IN_PROPERTIES.iter().collect()),
        };
        vocabularies.extend(tables.vocabularies);
        classes.extend(tables.classes);
        properties.extend(tables.properties);

        let mut class_edges = vec![vec![ENTITY]; classes.len()];
        let mut disjoint = Vec::new();
        for (id, row) in (0..).zip(&classes) {
            class_edges[usize::from(id)].extend(row.parents.iter().chain(row.equivalents));
            for &child in row.adopted.iter().chain(row.equivalents) {
                class_edges[usize::from(child)].push(id);
            }
            disjoint.extend(row.disjoint.iter().map(|&other| (id, other)));
        }

        let mut step_edges = vec![Vec::new(); properties.len() * 2];
        for (number, row) in properties.iter().enumerate() {
            let step = Step::of(number);
            let upward = row.parents.iter().map(|&parent| (step, parent));
            let adopted = row.adopted.iter().map(|&child| (child, step));
            for (child, parent) in upward.chain(adopted).chain(row.symmetric.then_some((step, step.inverse()))) {
                step_edges[usize::from(child.0)].push(parent.0);
                step_edges[usize::from(child.inverse().0)].push(parent.inverse().0);
            }
        }

        let mut spellings = Vec::new();
        for row in vocabularies.iter().flat_map(|vocabulary| vocabulary.spellings) {
            if !row.name.is_empty() && !spellings.contains(&Spelling(row.name)) {
                spellings.push(Spelling(row.name));
            }
        }

        let replaced = tables.base.map(|base| Self::of(base).replaced_by(tables)).unwrap_or_default();
        let mut implications = step_edges.clone();
        for pair in &replaced {
            if let (Term::Property(old), Term::Property(new)) = pair {
                implications[usize::from(new.0)].push(old.0);
                implications[usize::from(new.inverse().0)].push(old.inverse().0);
            }
        }
        let implies = BitMatrix::closure(&implications);
        let (mut marked, mut ends) = (Vec::new(), Vec::new());
        for row in &properties {
            marked.extend_from_slice(&[row.owns_value.0, row.owns_value.1]);
            ends.extend_from_slice(&[End::Class(row.domain), row.range]);
        }
        let is_owning = |step| implies.reached(step).any(|parent| marked[usize::from(parent)]);

        let mut index = Self {
            ontology,
            is_a: BitMatrix::closure(&class_edges),
            owning: (0..marked.len() as u16).map(is_owning).collect(),
            implies,
            ends,
            dictionary: Dictionary::default(),
            link_classes: Vec::new(),
            steps: Vec::new(),
            terms: Vec::new(),
            replaced,
            vocabularies,
            classes,
            properties,
            class_edges,
            step_edges,
            disjoint,
            spellings,
        };
        index.list_terms();
        index.dictionary = index.make_dictionary();
        index.link_classes = index.find_link_classes();
        index
    }

    fn list_terms(&mut self) {
        for class in self.class_ids() {
            if self.is_listed(class) {
                self.terms.push(Term::Class(class));
            }
        }
        for number in Step::of(BUILT_IN_PROPERTIES.len()).0..Step::of(self.properties.len()).0 {
            let step = Step(number);
            if !self.is_replaced(Term::Property(step)) {
                self.steps.push(step);
                if self.is_named(step) {
                    self.terms.push(Term::Property(step));
                }
            }
        }
    }

    /// What `replaced` is for an extension of this ontology.
    fn replaced_by(&self, extension: &Tables) -> Vec<(Term, Term)> {
        let mut replaced = self.replaced.clone();
        let mut add = |term: Term, names: &NameRow| {
            if let Some(old) = self.opt_in_term(names.iri, Kind::of(term)) {
                replaced.retain(|earlier| earlier.0 != old);
                replaced.push((old, term));
            }
        };
        for (id, row) in (self.classes.len() as ClassId..).zip(extension.classes) {
            add(Term::Class(id), &row.names);
        }
        for (number, row) in (self.properties.len()..).zip(extension.properties) {
            add(Term::Property(Step::of(number)), &row.forward);
            if let Some(names) = &row.inverse {
                add(Term::Property(Step::of(number).inverse()), names);
            }
        }
        order::distinct(replaced)
    }

    fn is_replaced(&self, term: Term) -> bool {
        self.replaced.binary_search_by_key(&term, |pair| pair.0).is_ok()
    }

    /// Whether an extension has given the Rust name of this opt-in term to a term of its own.
    pub fn has_lost_name(&self, term: Term) -> bool {
        let (names, tables) = (self.names(term), self.tables());
        let is_same = |own: &NameRow| own.method == names.method && (own.rust == names.rust || !own.method.is_empty());
        let has_it = |row: &PropertyRow| is_same(&row.forward) || row.inverse.as_ref().is_some_and(is_same);
        names.is_opt_in
            && !self.is_own(term)
            && (tables.classes.iter().any(|row| is_same(&row.names)) || tables.properties.iter().any(has_it))
    }

    /// Whether a class has an IRI that no other has taken over.
    pub fn is_listed(&self, class: ClassId) -> bool {
        self.class_row(class).form == ClassForm::Named && !self.is_replaced(Term::Class(class))
    }

    /// Whether the prelude leaves a term out, since it is younger than the first release of its ontology.
    pub fn is_opt_in(&self, term: Term) -> bool {
        self.names(term).is_opt_in
    }

    /// The ontology's own rows.
    pub fn tables(&self) -> &'static Tables {
        &self.ontology.tables
    }

    /// Whether the numbers of `other`'s terms mean the same here.
    #[inline]
    pub fn includes(&self, other: &Ontology) -> bool {
        let mut next = Some(self.ontology);
        while let Some(ontology) = next {
            if ptr::eq(ontology, other) {
                return true;
            }
            next = ontology.tables.base;
        }
        ptr::eq(other, &EMPTY)
    }

    /// Whether a statement of `step` is also one of `other`.
    #[inline]
    pub fn implies(&self, step: Step, other: Step) -> bool {
        self.implies.get(step.0, other.0)
    }

    /// Whether a step, or one above it, leads from a record to one of its parts.
    #[inline]
    pub fn owns_value(&self, step: Step) -> bool {
        self.owning[usize::from(step.0)]
    }

    /// What stands where the step starts.
    #[inline]
    pub fn start(&self, step: Step) -> End {
        self.ends[usize::from(step.0)]
    }

    /// What stands where the step leads.
    #[inline]
    pub fn end(&self, step: Step) -> End {
        self.start(step.inverse())
    }

    /// The class and those that have the same members.
    pub fn equivalents(&self, class: ClassId) -> Vec<ClassId> {
        self.is_a.reached(class).filter(|&other| self.is_a.get(other, class)).collect()
    }

    /// The first stated disjoint pair of which each row of class bits has one, or either has both.
    pub fn clash(&self, left: &[u64], right: &[u64]) -> Option<(ClassId, ClassId)> {
        let has = |class: ClassId| bit(left, class.into()) || bit(right, class.into());
        self.disjoint.iter().copied().find(|&(a, b)| has(a) && has(b))
    }

    /// The numbers of all classes, unnamed ones included.
    pub fn class_ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        0..self.classes.len() as ClassId
    }

    /// Both directions of every declared property, named or not, but for those that an extension has replaced.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        each(&self.steps)
    }

    /// Every term that has an IRI.
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        each(&self.terms)
    }

    /// Whether this direction of a property has a name of its own.
    pub fn is_named(&self, step: Step) -> bool {
        !step.is_inverse() || self.property_row(step).inverse.is_some()
    }

    /// The row of a class.
    pub fn class_row(&self, class: ClassId) -> &'static ClassRow {
        self.classes[usize::from(class)]
    }

    /// The row of a step's property.
    pub fn property_row(&self, step: Step) -> &'static PropertyRow {
        self.properties[step.property()]
    }

    /// The names of a term. An unnamed inverse gives those of the forward direction.
    pub fn names(&self, term: Term) -> &'static NameRow {
        match term {
            Term::Class(class) => &self.class_row(class).names,
            Term::Property(step) => {
                let row = self.property_row(step);
                row.inverse.as_ref().filter(|_| step.is_inverse()).unwrap_or(&row.forward)
            }
        }
    }

    /// The IRI of a term in a spelling, or its official one.
    pub fn iri(&self, term: Term, spelling: Option<Spelling>) -> &'static str {
        let names = self.names(term);
        let spelled = names.spelled.iter().find(|(name, _)| Some(Spelling(name)) == spelling);
        spelled.map_or(names.iri, |(_, iri)| iri)
    }
}

/// As `iter().copied()`, but with only a `next`: whatever a caller chains to it is compiled for one layer.
fn each<T: Copy>(items: &[T]) -> impl Iterator<Item = T> {
    let mut items = items.iter();
    std::iter::from_fn(move || items.next().copied())
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Index").field(self.ontology).finish()
    }
}
