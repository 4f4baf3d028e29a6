//! Turns statements into an ontology's tables. Every flaw is found here.

mod annotations;
mod bridges;
mod classes;
mod ends;
mod expressions;
mod freeze;
mod hierarchy;
mod paths;
mod properties;
mod qualifiers;
mod quantifiers;
mod rust_names;
mod terms;
mod text;
mod versions;
mod vocabularies;

use std::collections::{BTreeMap, HashMap};

use frbroo_schema::tables::{ClassForm, ClassId, ENTITY, End, LinkEnds, Step};
use frbroo_schema::{Index, Kind, Ontology, Quantifier, Term};

use self::hierarchy::Hierarchy;
use self::terms::Declared;
use self::vocabularies::Vocabulary;
use crate::source::{Node, Place, Source};
use crate::{Error, Flaw, naming};

/// Terms are numbered in 16 bits, and a property takes two numbers.
const MOST_TERMS: usize = 20_000;

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub name: String,
    pub language: String,
    pub renames: Vec<(String, String)>,
}

impl Settings {
    pub(crate) fn new(name: String) -> Self {
        Self { name, language: "en".to_owned(), renames: Vec::new() }
    }
}

/// A checked ontology, with what only the generator needs to know of it.
pub(crate) struct Model {
    pub index: &'static Index,
    /// The short Rust names of the ontology's own classes.
    pub aliases: BTreeMap<ClassId, String>,
    /// The description of each of the ontology's own vocabularies that has one.
    pub descriptions: BTreeMap<u16, String>,
    /// The lists of `meta:overview`.
    pub overview: Vec<Vec<Step>>,
}

impl Model {
    /// The module of a term's type, below that of its ontology; empty for the top.
    pub(crate) fn module_of(&self, term: Term) -> &'static str {
        let number = usize::from(self.index.names(term).vocabulary);
        let is_own_vocabulary = number + self.index.tables().vocabularies.len() >= self.index.vocabularies.len();
        let vocabulary = self.index.vocabularies.get(number).filter(|_| is_own_vocabulary == self.index.is_own(term));
        vocabulary.map_or("", |vocabulary| vocabulary.module)
    }

    /// The name of the trait that holds the methods of a step.
    pub(crate) fn trait_of(&self, step: Step) -> String {
        let (index, term) = (self.index, Term::Property(step));
        if index.link_class_of(step).is_some() {
            return naming::qualifier_methods(index.names(term).rust);
        }
        let class = Index::class_id(index.property(step).domain());
        let name = if index.is_own(term) {
            self.methods_trait(class)
        } else {
            naming::own_methods(index.class_row(class).names.rust)
        };
        if index.is_opt_in(term) && !index.is_opt_in(Term::Class(class)) { naming::later_methods(&name) } else { name }
    }

    /// The name of the trait that holds this ontology's methods for a class.
    pub(crate) fn methods_trait(&self, class: ClassId) -> String {
        let name = self.index.class_row(class).names.rust;
        if self.index.is_own(Term::Class(class)) {
            naming::own_methods(name)
        } else {
            naming::added_methods(self.index.ontology.name(), name)
        }
    }
}

struct Class<'a> {
    term: Declared<'a>,
    form: ClassForm,
    members: Vec<ClassId>,
    parents: Vec<ClassId>,
    adopted: Vec<ClassId>,
    equivalents: Vec<ClassId>,
    disjoint: Vec<ClassId>,
    text_property: Option<Step>,
    value_property: Option<Step>,
    may_also_be: Vec<ClassId>,
    link_ends: Option<LinkEnds>,
}

struct Property<'a> {
    forward: Declared<'a>,
    inverse: Option<Declared<'a>>,
    domain: ClassId,
    range: End,
    /// Per subject, then per object.
    quantifiers: [Option<Quantifier>; 2],
    symmetric: bool,
    parents: Vec<Step>,
    adopted: Vec<Step>,
    unsound_parents: Vec<(Step, String)>,
    follows_from: Vec<Vec<Step>>,
    induced_from: Vec<Vec<Step>>,
    not_before: Vec<Step>,
    qualifies: Option<Step>,
    wider_range: Option<(ClassId, String)>,
}

impl<'a> Property<'a> {
    fn new(forward: Declared<'a>, inverse: Option<Declared<'a>>) -> Self {
        Self {
            forward,
            inverse,
            domain: ENTITY,
            range: End::Anything,
            quantifiers: [None; 2],
            symmetric: false,
            parents: Vec::new(),
            adopted: Vec::new(),
            unsound_parents: Vec::new(),
            follows_from: Vec::new(),
            induced_from: Vec::new(),
            not_before: Vec::new(),
            qualifies: None,
            wider_range: None,
        }
    }
}

/// The statement and the term that a flaw is reported for.
#[derive(Clone)]
struct Blame {
    place: Place,
    term: String,
}

/// The work in progress. `vocabularies`, `classes` and `properties` are numbered after the base's.
struct Resolver<'a> {
    source: &'a Source,
    settings: &'a Settings,
    base: &'static Index,
    vocabularies: Vec<Vocabulary>,
    vocabulary_numbers: HashMap<String, u16>,
    classes: Vec<Class<'a>>,
    properties: Vec<Property<'a>>,
    /// The ontology's own terms, by vocabulary and local name.
    own: HashMap<(Kind, u16, String), Term>,
    /// Terms of the base that the files say something about.
    restated: Vec<(Term, &'a Node)>,
    /// The unnamed expressions that have been read, each as a class or as a datatype.
    expressions: HashMap<(&'a Node, bool), Option<End>>,
    hierarchy: Hierarchy,
    are_classes_related: bool,
    flaws: Vec<Flaw>,
    too_large: bool,
}

pub(crate) fn resolve(
    source: &Source,
    base: &'static Ontology,
    settings: &Settings,
) -> Result<(Model, Vec<Flaw>), Error> {
    let base = Index::of(base);
    let mut resolver = Resolver {
        source,
        settings,
        base,
        vocabularies: Vec::new(),
        vocabulary_numbers: HashMap::new(),
        classes: Vec::new(),
        properties: Vec::new(),
        own: HashMap::new(),
        restated: Vec::new(),
        expressions: HashMap::new(),
        hierarchy: Hierarchy::new(base),
        are_classes_related: false,
        flaws: Vec::new(),
        too_large: false,
    };
    let files = || source.paths.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ");
    let too_large = || Error::other(format!("{}: an ontology may have at most {MOST_TERMS} terms of a kind", files()));

    resolver.read_vocabularies();
    let (classes, properties) = resolver.find_declarations();
    if classes.is_empty() && properties.is_empty() && resolver.restated.is_empty() {
        return Err(Error::other(format!(
            "{}: no class or property is declared; is this data and not an ontology?",
            files()
        )));
    }
    if resolver.too_large || base.properties.len() + properties.len() > MOST_TERMS {
        return Err(too_large());
    }
    for class in classes {
        resolver.add_class(class, ClassForm::Named);
    }
    resolver.pair_inverses(properties);
    resolver.relate_classes();
    resolver.link_namesakes();
    let axioms = resolver.property_axioms();
    resolver.settle_ends(&axioms);
    resolver.relate_properties(axioms);
    resolver.read_qualifiers();
    resolver.read_versions();
    resolver.read_annotations();
    resolver.read_quantifiers();
    resolver.read_paths();
    let overview = resolver.read_overview();
    if resolver.too_large {
        return Err(too_large());
    }
    let aliases = resolver.choose_rust_names()?;
    let descriptions = resolver.vocabulary_descriptions();
    let index = Index::of(resolver.freeze());

    let mut flaws = resolver.flaws;
    flaws.extend(source.skipped.iter().cloned());
    flaws.sort();
    flaws.dedup();
    Ok((Model { index, aliases, descriptions, overview }, flaws))
}

impl<'a> Resolver<'a> {
    fn flaw(&mut self, blame: &Blame, cause: impl Into<String>, remedy: impl Into<String>) {
        self.flaws.push(Flaw {
            path: self.source.paths[blame.place.file].clone(),
            line: blame.place.line,
            term: blame.term.clone(),
            cause: cause.into(),
            remedy: remedy.into(),
        });
    }

    fn own_class(&mut self, class: ClassId) -> Option<&mut Class<'a>> {
        self.classes.get_mut(usize::from(class).checked_sub(self.base.classes.len())?)
    }

    fn own_property(&mut self, step: Step) -> Option<&mut Property<'a>> {
        self.properties.get_mut(step.property().checked_sub(self.base.properties.len())?)
    }

    fn own_class_ids(&self) -> std::ops::Range<ClassId> {
        self.base.classes.len() as ClassId..(self.base.classes.len() + self.classes.len()) as ClassId
    }

    fn own_step(&self, number: usize) -> Step {
        Step::of(self.base.properties.len() + number)
    }

    /// The declaration of one of the ontology's own terms.
    fn declared(&self, term: Term) -> Option<&Declared<'a>> {
        match term {
            Term::Class(class) => Some(&self.classes[usize::from(class).checked_sub(self.base.classes.len())?].term),
            Term::Property(step) => {
                let property = &self.properties[step.property().checked_sub(self.base.properties.len())?];
                if step.is_inverse() { property.inverse.as_ref() } else { Some(&property.forward) }
            }
        }
    }

    /// Every term that the files describe, with the IRIs under which they do.
    fn described(&self, kind: Kind) -> Vec<(Term, Vec<&'a Node>)> {
        let steps =
            (0..self.properties.len()).flat_map(|number| [self.own_step(number), self.own_step(number).inverse()]);
        let own = self.own_class_ids().map(Term::Class).chain(steps.map(Term::Property));
        let own = own.filter_map(|term| Some((term, self.declared(term)?.nodes.clone())));
        let restated = self.restated.iter().map(|&(term, node)| (term, vec![node]));
        own.chain(restated).filter(|&(term, _)| Kind::of(term) == kind).collect()
    }

    /// A term's name, for messages.
    fn name(&self, term: Term) -> String {
        match (self.declared(term), term) {
            (Some(declared), _) => declared.name.clone(),
            (None, Term::Property(step))
                if step.is_inverse()
                    && (step.property() >= self.base.properties.len() || !self.base.is_named(step)) =>
            {
                format!("the inverse of {}", self.name(Term::Property(step.forward())))
            }
            (None, _) => self.base.names(term).name.to_owned(),
        }
    }

    fn class_name(&self, class: ClassId) -> String {
        self.name(Term::Class(class))
    }

    fn step_name(&self, step: Step) -> String {
        self.name(Term::Property(step))
    }

    fn blame(&self, term: Term, place: Place) -> Blame {
        Blame { place, term: self.name(term) }
    }
}

fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
