//! The rules as SHACL Core shapes.

mod builder;
mod link_nodes;
mod literals;
mod membership;

use frbroo_schema::names::with_article;
use frbroo_schema::tables::{ClassId, ENTITY, End, Step};
use frbroo_schema::{Index, Term as OntologyTerm};
use oxrdf::Term;
use oxrdf::vocab::rdf;

use self::builder::{Builder, Parameter, count, sh};
use super::entities::quantified;
use super::wording::wanted;
use crate::{Graph, Ontology, Rule, Spelling};

/// The rules that SHACL Core can express, as shapes for data in one spelling, or in the official one.
///
/// They need no reasoner, and no ontology beside the data. Write the graph that this gives, or hand
/// its statements to a triple store. The [guide](crate::guide::validation) says which rules are covered.
///
/// ```
/// use frbroo_types::{ONTOLOGY, Spelling, shapes};
///
/// let turtle = shapes(&ONTOLOGY, Spelling::ERLANGEN).to_turtle();
/// assert!(turtle.contains("sh:targetSubjectsOf efrbroo:R6_carries"));
/// ```
pub fn shapes(ontology: &'static Ontology, spelling: impl Into<Option<Spelling>>) -> Graph {
    let index = Index::of(ontology);
    let mut builder = Builder::new(ontology, spelling.into());
    for step in index.steps().filter(|&step| index.is_named(step)) {
        builder.ends(step);
    }
    for (step, _, quantifier) in quantified(index) {
        if let Some(max) = quantifier.max() {
            builder.too_many(step, max);
        }
    }
    for link in &index.link_classes {
        builder.link_node(link);
    }
    for &(one, other) in &index.disjoint {
        if one <= other || !index.disjoint.contains(&(other, one)) {
            builder.disjoint(one, other);
        }
    }
    builder.finish()
}

impl Builder {
    fn ends(&mut self, step: Step) {
        let (property, iri) = (self.index.property(step), self.iri(OntologyTerm::Property(step)));
        let name = self.short_name(OntologyTerm::Property(step));
        let needs = format!("{property} needs {} as its value", wanted(property.range()));
        let of_values = |constraint| vec![("targetSubjectsOf", iri.clone()), ("path", iri.clone()), constraint];
        // What only a later version allows is a note, which shapes leave out.
        let wider = self.index.property_row(step).wider_range.map(|(class, _)| class);
        let node_kind = |kind| ("nodeKind", sh(kind).into());

        if let End::Class(domain @ 1..) = self.index.start(step) {
            let message = format!("{property} needs {} as its subject", with_article(property.domain()));
            let parameters = vec![
                ("targetSubjectsOf", iri.clone()),
                ("node", self.may_be(wider.filter(|_| step.is_inverse()).unwrap_or(domain))),
            ];
            self.rule(Rule::Domain, &name, message, parameters);
        }
        match self.index.end(step) {
            End::Class(range) => {
                if range != ENTITY {
                    let parameters = vec![
                        ("targetObjectsOf", iri.clone()),
                        ("node", self.may_be(wider.filter(|_| !step.is_inverse()).unwrap_or(range))),
                    ];
                    self.rule(Rule::Range, &name, needs.clone(), parameters);
                }
                self.rule(
                    Rule::LiteralForEntity,
                    &name,
                    needs + ", not a literal",
                    of_values(node_kind("BlankNodeOrIRI")),
                );
            }
            End::Literal(kind) => {
                if let Some(shape) = self.literal_of(kind) {
                    self.rule(Rule::LiteralKind, &name, needs.clone(), of_values(("node", shape)));
                }
                self.rule(Rule::EntityForLiteral, &name, needs + ", not an entity", of_values(node_kind("Literal")));
            }
            End::Anything => {}
        }
    }

    /// Applies a constraint to entities only: a literal in an entity's place is another rule's matter.
    fn unless_literal(&mut self, shape: Term) -> Parameter {
        let literal = self.shared("literal".to_owned(), &|_| vec![("nodeKind", sh("Literal").into())]);
        ("or", self.list(vec![shape, literal]))
    }

    fn too_many(&mut self, step: Step, max: u32) {
        let property = self.index.property(step);
        let both = [step, step.inverse()];
        let (mut parameters, path) = self.edges(&both[..1 + usize::from(property.is_symmetric())]);
        let limit = self.blank(&[("path", path), ("maxCount", count(max))]);
        parameters.push(self.unless_literal(limit));
        let unnamed = if self.index.is_named(step) { "" } else { ".inverse" };
        let name = self.short_name(OntologyTerm::Property(step)) + unnamed;
        self.rule(
            Rule::TooMany,
            &name,
            format!("{property} allows {}", property.per_subject().unwrap_or_default()),
            parameters,
        );
    }

    /// The targets that find the members of a class, and a shape that holds for them.
    fn members(&mut self, class: ClassId) -> (Vec<Parameter>, Term) {
        let ((users, mut ways), (ends, by_nodes)) = (self.members_by_statements(class), self.ends_of_class(class));
        let targets = [vec![("targetSubjectsOf", rdf::TYPE.into())], users, ends].concat();
        if !by_nodes.is_empty() {
            let by_nodes = self.list(by_nodes);
            ways.push(self.undeclared_with(("or", by_nodes)));
        }
        (targets, self.combined("or", ways))
    }

    fn disjoint(&mut self, one: ClassId, other: ClassId) {
        let ((mut parameters, is_one), (_, is_other)) = (self.members(one), self.members(other));
        let is_both = self.combined("and", vec![is_one, is_other]);
        let is_not_both = self.blank(&[("not", is_both)]);
        parameters.push(self.unless_literal(is_not_both));
        let name =
            format!("{}-{}", self.short_name(OntologyTerm::Class(one)), self.short_name(OntologyTerm::Class(other)));
        let (one, other) = (with_article(self.index.class(one)), with_article(self.index.class(other)));
        self.rule(Rule::Disjoint, &name, format!("nothing is both {one} and {other}"), parameters);
    }
}
