//! What the IRIs of a query mean, and how to quote them.

use std::collections::HashMap;

use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{BlankNode, LiteralRef, NamedNode, NamedNodeRef, TermRef, TripleRef};
use frbroo_types::{ClassInfo, Graph, Ontology, PropertyInfo, Rule, TermInfo};
use spargebra::Query;
use spargebra::algebra::PropertyPathExpression as Path;
use spargebra::term::TermPattern;

use crate::Problem;
use crate::syntax::Prefixes;
use crate::visit::{self, Part};

pub struct Vocabulary {
    pub ontology: &'static Ontology,
    pub terms: HashMap<String, TermInfo>,
    prefixes: Prefixes,
}

impl Vocabulary {
    pub fn new(ontology: &'static Ontology, prefixes: Prefixes, query: &mut Query) -> Self {
        let mut terms = HashMap::new();
        visit::each(query, &mut |part| {
            // The ontology also knows `crm:E5`, which in angle brackets is another IRI.
            let is_name = |iri: &str| ontology.prefixes().any(|(name, _)| iri.split(':').next() == Some(name));
            if let Part::Iri(iri) = part
                && !is_name(iri.as_str())
            {
                let property = || ontology.property(iri.as_str()).map(TermInfo::Property);
                let term = ontology.class(iri.as_str()).map(TermInfo::Class).or_else(property);
                terms.extend(term.map(|term| (iri.as_str().to_owned(), term)));
            }
        });
        Self { ontology, terms, prefixes }
    }

    pub fn class(&self, iri: &NamedNode) -> Option<ClassInfo> {
        if let Some(&TermInfo::Class(class)) = self.terms.get(iri.as_str()) { Some(class) } else { None }
    }

    pub fn property(&self, iri: &NamedNode) -> Option<PropertyInfo> {
        if let Some(&TermInfo::Property(property)) = self.terms.get(iri.as_str()) { Some(property) } else { None }
    }

    /// What validation says of data with this IRI as a class or a predicate.
    pub fn fault(&self, iri: &NamedNode, is_class: bool, pattern: &str) -> Option<Problem> {
        let [subject, entity] = ["s", "o"].map(BlankNode::new_unchecked);
        let finding = |predicate: NamedNodeRef<'_>, object: TermRef<'_>| {
            let mut graph = Graph::with_ontology(self.ontology);
            graph.insert(TripleRef::new(&subject, predicate, object));
            graph.validate_rules([Rule::UnknownTerm, Rule::WrongNamespace]).into_iter().next()
        };
        let mut found =
            if is_class { finding(rdf::TYPE, iri.into()) } else { finding(iri.as_ref(), (&entity).into()) }?;
        // A property is suggested only where it fits the value, and this one may take literals.
        if !is_class && found.suggestion().is_none() {
            let with_literal = finding(iri.as_ref(), LiteralRef::new_simple_literal("1").into());
            found = with_literal.filter(|it| it.suggestion().is_some()).unwrap_or(found);
        }
        let (message, suggestion) = (
            format!("in `{pattern}`, {}", found.message()),
            found.suggestion().map(|it| it.replace("; repair does that", "")),
        );
        Some(if found.rule() == Rule::UnknownTerm {
            Problem::error(message, suggestion)
        } else {
            Problem::warning(message, suggestion)
        })
    }

    pub fn iri(&self, iri: &str) -> String {
        let splits =
            self.prefixes.iter().rev().filter_map(|(name, namespace)| Some((name, iri.strip_prefix(namespace)?)));
        let shortest = splits.filter(|(_, rest)| !rest.contains(['/', '#'])).min_by_key(|(_, rest)| rest.len());
        match shortest {
            _ if iri == rdf::TYPE.as_str() => "a".to_owned(),
            Some((name, rest)) => format!("{name}:{rest}"),
            None => format!("<{iri}>"),
        }
    }

    /// A property in the spelling in which another was written.
    pub fn spelled_like(&self, property: PropertyInfo, model: &NamedNode) -> String {
        let is_model = |&spelling: &_| self.property(model).is_some_and(|it| it.iri_in(spelling) == model.as_str());
        self.iri(self.ontology.spellings().find(is_model).map_or(property.iri(), |it| property.iri_in(it)))
    }

    pub fn term(&self, term: &TermPattern) -> String {
        match term {
            TermPattern::NamedNode(iri) => self.iri(iri.as_str()),
            // The parser makes up long labels for those that have none.
            TermPattern::BlankNode(blank) if blank.as_str().len() > 24 => "[]".to_owned(),
            TermPattern::Literal(literal) if literal.to_string().ends_with('>') => {
                format!("{:?}^^{}", literal.value(), self.iri(literal.datatype().as_str()))
            }
            other => other.to_string(),
        }
    }

    pub fn path(&self, path: &Path) -> String {
        match path {
            Path::NamedNode(iri) => self.iri(iri.as_str()),
            Path::Reverse(it) => format!("^{}", self.path(it)),
            Path::Sequence(a, b) => format!("({}/{})", self.path(a), self.path(b)),
            Path::Alternative(a, b) => format!("({}|{})", self.path(a), self.path(b)),
            Path::ZeroOrMore(it) => format!("{}*", self.path(it)),
            Path::OneOrMore(it) => format!("{}+", self.path(it)),
            Path::ZeroOrOne(it) => format!("{}?", self.path(it)),
            Path::NegatedPropertySet(iris) => {
                format!("!({})", iris.iter().map(|iri| self.iri(iri.as_str())).collect::<Vec<_>>().join("|"))
            }
        }
    }
}
