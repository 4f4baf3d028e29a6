//! Finds the terms that the files declare, and the term that a reference means.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use frbroo_schema::names::{name_key, split_id, split_iri};
use frbroo_schema::tables::{ClassForm, ClassId, ENTITY, Step};
use frbroo_schema::{Kind, Nearest, Term, order};
use percent_encoding::percent_decode_str;

use super::drafts::{Blame, Class, Declared};
use super::resolver::{MOST_TERMS, Resolver};
use crate::naming::RustNames;
use crate::source::{Fact, Node, Place};
use crate::vocab;

const OWN_TERMS_ONLY: [&str; 3] = ["meta:mayAlsoBe", "meta:notBefore", "meta:qualifies"];

/// The kind of term that a statement declares its subject to be.
fn declares(fact: &Fact) -> Option<Kind> {
    match vocab::compact(fact.object.iri().filter(|_| fact.predicate == "rdf:type")?)?.as_str() {
        "owl:Class" | "rdfs:Class" | "owl:DeprecatedClass" => Some(Kind::Class),
        "owl:AnnotationProperty" | "owl:OntologyProperty" => None,
        other => other.ends_with("Property").then_some(Kind::Property),
    }
}

/// The kind of term that a statement takes its subject to be.
fn presumes(fact: &Fact) -> Option<Kind> {
    match fact.predicate.as_str() {
        "rdfs:subClassOf" | "owl:equivalentClass" | "owl:disjointWith" => Some(Kind::Class),
        "rdfs:domain" | "rdfs:range" | "rdfs:subPropertyOf" | "owl:inverseOf" | "owl:equivalentProperty" => {
            Some(Kind::Property)
        }
        _ => None,
    }
}

impl<'a> Resolver<'a> {
    /// The new classes and the new properties, each in natural order.
    pub(super) fn find_declarations(&mut self) -> (Vec<Declared<'a>>, Vec<Declared<'a>>) {
        let source = self.source;
        let mut found: HashMap<(Kind, u16, String), Declared<'a>> = HashMap::new();
        let mut seen = HashSet::new();
        let declared = source.facts.iter().filter_map(|fact| Some((fact, declares(fact)?, true)));
        let presumed = source.facts.iter().filter_map(|fact| Some((fact, presumes(fact)?, false)));
        for (fact, kind, is_declared) in declared.chain(presumed) {
            let node = &fact.subject;
            let Some(iri) = node.iri().filter(|iri| !vocab::is_built_in(iri)) else {
                continue;
            };
            let is_no_term = || {
                let others = ["owl:AnnotationProperty", "owl:OntologyProperty", "rdfs:Datatype"];
                others.iter().any(|class| source.has_type(&[node], class))
            };
            if !seen.insert((kind, node)) || (!is_declared && is_no_term()) {
                continue;
            }
            if let Some(term) = self.base.recognise(iri, kind).term().filter(|&term| !self.base.is_opt_in(term)) {
                self.restated.push((term, node));
                continue;
            }
            let is_supplied = self.is_supplied(iri) && self.base.opt_in_term(iri, kind).is_none();
            let term = self.declare(node, fact.place);
            if let Some(first) = found.get_mut(&term.key(kind)) {
                first.nodes.push(node);
                continue;
            }
            // Editors add a bare declaration for each term that is used from elsewhere.
            let is_defined = is_declared && source.says_more_than_type(node);
            if is_defined && let Some(vocabulary) = self.own_vocabulary(term.vocabulary) {
                vocabulary.supplied = true;
            } else if !is_declared && is_supplied {
                self.flaw(&term.blame(), "it is described but never declared", "it is taken as declared");
            }
            if iri.starts_with("file:") {
                let cause = "its IRI is relative, and the file declares no base";
                self.flaw(&term.blame(), cause, "the IRI is made of the file's location, and changes if that does");
            }
            found.insert(term.key(kind), term);
        }

        // An annotation declares nothing, but one on a term of the base must be looked at, to be refused.
        for fact in source.facts.iter().filter(|fact| OWN_TERMS_ONLY.contains(&fact.predicate.as_str())) {
            for kind in [Kind::Class, Kind::Property] {
                let term = fact.subject.iri().and_then(|iri| self.base.recognise(iri, kind).term());
                self.restated
                    .extend(term.filter(|_| seen.insert((kind, &fact.subject))).map(|term| (term, &fact.subject)));
            }
        }

        let mut of_kind = |kind| {
            let mut terms: Vec<_> = found.extract_if(|key, _| key.0 == kind).map(|(_, term)| term).collect();
            order::sort_by_key(&mut terms, Declared::natural_order);
            terms
        };
        (of_kind(Kind::Class), of_kind(Kind::Property))
    }

    fn declare(&mut self, node: &'a Node, place: Place) -> Declared<'a> {
        let iri = node.text();
        let (namespace, local) = split_iri(iri);
        let name = match self.source.text(node, "meta:name") {
            "" if local.is_empty() => decoded(split_iri(iri.trim_end_matches(['/', '#'])).1),
            "" => self.name_of_bare_id(node).unwrap_or_else(|| decoded(local)),
            given => given.to_owned(),
        };
        let vocabulary = self.vocabulary_for(namespace);
        Declared {
            iri: iri.to_owned(),
            name,
            vocabulary,
            nodes: vec![node],
            place,
            rust: RustNames::default(),
            added_in: String::new(),
            is_opt_in: false,
        }
    }

    /// A bare id makes a poor Rust name, so it gets words: from a synonym in its namespace, else
    /// from its label. English keeps the name the same in every label language.
    fn name_of_bare_id(&self, node: &Node) -> Option<String> {
        let (namespace, id) = split_iri(node.text());
        let is_qualifier = self.source.object(node, "meta:qualifies").is_some();
        if split_id(id) != (id, "")
            || (id.contains('.') && !is_qualifier)
            || !id.starts_with(|c: char| c.is_ascii_uppercase())
        {
            return None;
        }
        let synonyms = self.source.about(node, "owl:sameAs").map(|fact| split_iri(fact.object.text()));
        let synonyms = synonyms.filter(|&(home, name)| home == namespace && name != id && split_id(name).0 == id);
        if let Some((_, name)) = synonyms.min() {
            return Some(name.to_owned());
        }
        let label =
            self.label(&[node], "en").filter(|label| !label.replace([' ', '-'], "").eq_ignore_ascii_case(id))?;
        Some(format!("{id}_{}", words_after(id, &label).replace(' ', "_")))
    }

    /// Whether the IRI is in a namespace whose terms are all at hand.
    fn is_supplied(&mut self, iri: &str) -> bool {
        let number = self.known_vocabulary(split_iri(iri).0);
        number.is_some_and(|number| self.own_vocabulary(number).is_none_or(|vocabulary| vocabulary.supplied))
    }

    pub(super) fn add_class(&mut self, term: Declared<'a>, form: ClassForm) -> ClassId {
        if self.base.classes.len() + self.classes.len() >= MOST_TERMS {
            self.too_large = true;
            return ENTITY;
        }
        let class = self.hierarchy.add_class();
        if form == ClassForm::Named {
            self.own.insert(term.key(Kind::Class), Term::Class(class));
        }
        let none = Vec::new;
        self.classes.push(Class {
            term,
            form,
            members: none(),
            parents: none(),
            adopted: none(),
            equivalents: none(),
            disjoint: none(),
            text_property: None,
            value_property: None,
            may_also_be: none(),
            link_ends: None,
        });
        class
    }

    pub(super) fn lookup(&self, iri: &str, kind: Kind) -> Option<Term> {
        let (namespace, local) = split_iri(iri);
        let vocabulary = self.known_vocabulary(namespace)?;
        let exact = self.own.get(&(kind, vocabulary, local.to_owned())).copied();
        let inherited = self.base.recognise(iri, kind).term();
        let opt_in = inherited.filter(|&term| self.base.is_opt_in(term));
        let own_or_older = exact.or(inherited.filter(|_| opt_in.is_none())).or_else(|| {
            // A term declared as `R6` may be referred to as `R6_carries`.
            let term = *self.own.get(&(kind, vocabulary, split_id(local).0.to_owned()))?;
            (name_key(&self.name(term)) == name_key(local)).then_some(term)
        });
        // Whatever class the files name has had a type of their own, and keeps it.
        own_or_older.or(opt_in.filter(|_| kind == Kind::Property))
    }

    fn undeclared(&mut self, iri: &str, kind: Kind, blame: &Blame, remedy: &str) {
        let nearest = self.base.nearest(iri, kind).and_then(Nearest::substitute);
        let hint = nearest.map(|term| format!(" (the nearest is {})", self.name(term))).unwrap_or_default();
        self.flaw(blame, format!("it refers to <{iri}>, which is not declared{hint}"), remedy);
    }

    /// The class that an IRI names. One that was not supplied gets a type with no parents.
    pub(super) fn class_named(&mut self, node: &'a Node, blame: &Blame) -> Option<ClassId> {
        let iri = node.iri()?;
        if matches!(vocab::compact(iri).as_deref(), Some("owl:Thing" | "rdfs:Resource")) {
            return Some(ENTITY);
        }
        if let Some(Term::Class(class)) = self.lookup(iri, Kind::Class) {
            return Some(class);
        }
        if self.is_supplied(iri) && !vocab::is_built_in(iri) && self.base.opt_in_term(iri, Kind::Class).is_none() {
            self.undeclared(iri, Kind::Class, blame, "it is taken as a class with no parents");
        }
        let term = self.declare(node, blame.place);
        let class = self.add_class(term, ClassForm::Named);
        if self.are_classes_related {
            self.link_namesake(class);
        }
        Some(class)
    }

    /// The step that an IRI or `[ owl:inverseOf … ]` names, unless its vocabulary was not supplied.
    pub(super) fn step_named(&mut self, node: &Node, blame: &Blame) -> Option<Step> {
        let Some(iri) = node.iri() else {
            let inverted = self.source.object(node, "owl:inverseOf").filter(|inner| inner.iri().is_some())?;
            return self.step_named(inverted, blame).map(Step::inverse);
        };
        if let Some(Term::Property(step)) = self.lookup(iri, Kind::Property) {
            return Some(step);
        }
        if self.is_supplied(iri) {
            self.undeclared(iri, Kind::Property, blame, "the axiom is ignored");
        }
        None
    }
}

fn decoded(local_name: &str) -> String {
    percent_decode_str(local_name).decode_utf8().map_or_else(|_| local_name.to_owned(), Cow::into_owned)
}

/// A label without the id that some encodings put before it.
pub(super) fn words_after<'t>(id: &str, label: &'t str) -> &'t str {
    match label.strip_prefix(id) {
        Some(rest) if !id.is_empty() && (rest.is_empty() || rest.starts_with([' ', '_'])) => {
            rest.trim_start_matches([' ', '_'])
        }
        _ => label,
    }
}
