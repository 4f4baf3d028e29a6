//! The rules as SHACL Core shapes.

use frbroo_schema::names::with_article;
use frbroo_schema::tables::{ClassForm, ClassId, ENTITY, End, Step};
use frbroo_schema::{Index, Term as OntologyTerm};
use hashbrown::HashMap;
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, Literal, NamedNode, NamedNodeRef, NamedOrBlankNode, Term, TripleRef};

use super::entities::quantified;
use super::wording::wanted;
use crate::{Graph, LiteralKind, Ontology, Rule, Severity, Spelling};

const SHACL: &str = "http://www.w3.org/ns/shacl#";
const SHAPES: &str = "urn:frbroo:shape:";

const NUMBER: &str = r"^\s*[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?\s*$";
const TIME: &str = concat!(
    r"^\s*(-?[0-9]{1,10}|(-[0-9]{1,10}|[0-9]{3,10})(-(0[1-9]|1[0-2])(-(0[1-9]|[12][0-9]|3[01])",
    r"(T[0-2][0-9]:[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?)?)?)?(Z|[+-][01][0-9]:[0-5][0-9])?)\s*$"
);
/// The datatypes whose literals are a time only by their form. SHACL Core cannot name them by namespace.
const PLAIN_DATATYPES: [NamedNodeRef<'_>; 7] =
    [xsd::STRING, rdf::LANG_STRING, xsd::BOOLEAN, xsd::DECIMAL, xsd::DOUBLE, xsd::ANY_URI, xsd::DURATION];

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
    let mut builder = Builder {
        index,
        spelling: spelling.into(),
        graph: Graph::with_ontology(ontology),
        blanks: 0,
        shared: HashMap::new(),
    };
    for step in index.steps().filter(|&step| index.is_named(step)) {
        builder.ends(step);
    }
    for (step, _, quantifier) in quantified(index) {
        if let Some(max) = quantifier.max() {
            builder.too_many(step, max);
        }
    }
    for &(one, other) in &index.disjoint {
        if one <= other || !index.disjoint.contains(&(other, one)) {
            builder.disjoint(one, other);
        }
    }
    builder.finish()
}

/// A SHACL property's local name, and its value.
type Parameter = (&'static str, Term);

struct Builder {
    index: &'static Index,
    spelling: Option<Spelling>,
    graph: Graph,
    blanks: usize,
    /// The helper shapes made so far, by name.
    shared: HashMap<String, Term>,
}

fn sh(name: &str) -> NamedNode {
    NamedNode::new_unchecked(format!("{SHACL}{name}"))
}

fn text(text: impl Into<String>) -> Term {
    Literal::new_simple_literal(text).into()
}

fn count(count: u32) -> Term {
    Literal::from(i64::from(count)).into()
}

impl Builder {
    fn finish(mut self) -> Graph {
        let own = [("sh", SHACL), ("shape", SHAPES)].into_iter();
        let vocabularies = self.index.vocabularies.iter().filter_map(|vocabulary| {
            let is_chosen = |name: &str| self.spelling.is_some_and(|spelling| spelling.name() == name);
            vocabulary.spellings.iter().find(|row| is_chosen(row.name)).or(vocabulary.spellings.first())
        });
        let prefixes =
            own.chain(vocabularies.map(|row| (row.prefix, row.namespace))).filter(|(name, _)| !name.is_empty());
        self.graph.remember_prefixes(prefixes.map(|(name, iri)| (name.to_owned(), iri.to_owned())).collect());
        self.graph
    }

    fn iri(&self, term: OntologyTerm) -> Term {
        NamedNode::new_unchecked(self.index.iri(term, self.spelling)).into()
    }

    /// A term's part in the name of a shape. Rust names are distinct within one ontology's module.
    fn short_name(&self, term: OntologyTerm) -> String {
        let names = self.index.names(term);
        let module = self.index.vocabularies.get(usize::from(names.vocabulary)).map_or("", |row| row.module);
        let is_extension = self.index.tables().base.is_some() && self.index.is_own(term);
        let parts = [if is_extension { "own" } else { "" }, module, names.rust];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(".")
    }

    fn describe(&mut self, node: NamedOrBlankNode, parameters: impl IntoIterator<Item = Parameter>) -> Term {
        for (name, value) in parameters {
            self.graph.insert(TripleRef::new(&node, &sh(name), &value));
        }
        node.into()
    }

    fn new_blank(&mut self) -> BlankNode {
        self.blanks += 1;
        BlankNode::new_unchecked(format!("s{}", self.blanks))
    }

    fn blank(&mut self, parameters: impl IntoIterator<Item = Parameter>) -> Term {
        let node = self.new_blank();
        self.describe(node.into(), parameters)
    }

    fn list(&mut self, items: Vec<Term>) -> Term {
        let cells: Vec<_> = items.iter().map(|_| self.new_blank()).collect();
        let cell = |position| cells.get(position).cloned().map_or(rdf::NIL.into(), Term::from);
        for (position, (node, item)) in cells.iter().zip(&items).enumerate() {
            self.graph.insert(TripleRef::new(node, rdf::FIRST, item));
            self.graph.insert(TripleRef::new(node, rdf::REST, &cell(position + 1)));
        }
        cell(0)
    }

    /// A node that gives `parameter` a list: `or`, `and`, `in` or `alternativePath`.
    fn combined(&mut self, parameter: &'static str, mut items: Vec<Term>) -> Term {
        if items.len() == 1 && parameter != "in" {
            return items.remove(0);
        }
        let list = self.list(items);
        self.blank([(parameter, list)])
    }

    fn named(&mut self, name: &str, kind: &str, parameters: Vec<Parameter>) -> Term {
        let node = NamedNode::new_unchecked(format!("{SHAPES}{name}"));
        self.graph.insert(TripleRef::new(&node, rdf::TYPE, &sh(kind)));
        self.describe(node.into(), parameters)
    }

    /// A shape that reports a rule. It is a property shape if it has a path.
    fn rule(&mut self, rule: Rule, about: &str, message: String, mut parameters: Vec<Parameter>) {
        let severity = if rule.severity() == Severity::Error { "Violation" } else { "Warning" };
        let kind = if parameters.iter().any(|(name, _)| *name == "path") { "PropertyShape" } else { "NodeShape" };
        // Braces in a message would be taken for a variable.
        parameters.extend([("severity", sh(severity).into()), ("message", text(message.replace(['{', '}'], "")))]);
        self.named(&format!("{rule}.{about}"), kind, parameters);
    }

    fn shared(&mut self, name: String, parameters: impl FnOnce(&mut Self) -> Vec<Parameter>) -> Term {
        if let Some(shape) = self.shared.get(&name) {
            return shape.clone();
        }
        let parameters = parameters(self);
        let shape = self.named(&name, "NodeShape", parameters);
        self.shared.insert(name, shape.clone());
        shape
    }

    fn one_of_the_classes_under(&mut self, class: ClassId) -> Term {
        self.shared(format!("under.{}", self.short_name(OntologyTerm::Class(class))), |this| {
            let index = this.index;
            let is_under =
                |&other: &ClassId| index.class_row(other).form == ClassForm::Named && index.is_a.get(other, class);
            let classes =
                index.class_ids().filter(is_under).map(|other| this.iri(OntologyTerm::Class(other))).collect();
            vec![("in", this.list(classes))]
        })
    }

    fn declares_one_under(&mut self, class: ClassId) -> Term {
        self.shared(format!("declares.{}", self.short_name(OntologyTerm::Class(class))), |this| {
            let classes = this.one_of_the_classes_under(class);
            let parameters =
                [("path", rdf::TYPE.into()), ("qualifiedValueShape", classes), ("qualifiedMinCount", count(1))];
            vec![("property", this.blank(parameters))]
        })
    }

    /// The ways to be declared a member: by a subclass, or by every part of an intersection.
    fn declarations(&mut self, class: ClassId) -> Vec<Term> {
        let index = self.index;
        let mut ways = vec![self.declares_one_under(class)];
        for other in index.class_ids().filter(|&other| index.is_a.get(other, class)) {
            let row = index.class_row(other);
            if row.form == ClassForm::Intersection && !row.members.iter().any(|&part| index.is_a.get(part, class)) {
                let parts = row.members.iter().map(|&part| self.declares_one_under(part)).collect();
                ways.push(self.combined("and", parts));
            }
        }
        ways
    }

    /// Holds for a member of the class, and for whatever has no class or one that is not known.
    fn may_be(&mut self, class: ClassId) -> Term {
        self.shared(format!("may-be.{}", self.short_name(OntologyTerm::Class(class))), |this| {
            let unknown = this.shared("class-unknown".to_owned(), |this| {
                let known = this.one_of_the_classes_under(ENTITY);
                vec![("not", this.blank([("path", rdf::TYPE.into()), ("minCount", count(1)), ("node", known)]))]
            });
            let mut ways = this.declarations(class);
            ways.push(unknown);
            vec![("or", this.list(ways))]
        })
    }

    fn ends(&mut self, step: Step) {
        let (property, iri) = (self.index.property(step), self.iri(OntologyTerm::Property(step)));
        let name = self.short_name(OntologyTerm::Property(step));
        let needs = format!("{property} needs {} as its value", wanted(property.range()));
        let of_values = |constraint| vec![("targetSubjectsOf", iri.clone()), ("path", iri.clone()), constraint];
        let node_kind = |kind| ("nodeKind", sh(kind).into());

        if let End::Class(domain @ 1..) = self.index.start(step) {
            let message = format!("{property} needs {} as its subject", with_article(property.domain()));
            let parameters = vec![("targetSubjectsOf", iri.clone()), ("node", self.may_be(domain))];
            self.rule(Rule::Domain, &name, message, parameters);
        }
        match self.index.end(step) {
            End::Class(range) => {
                if range != ENTITY {
                    let parameters = vec![("targetObjectsOf", iri.clone()), ("node", self.may_be(range))];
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

    /// An entity passes, since another rule reports it.
    fn literal_of(&mut self, kind: LiteralKind) -> Option<Term> {
        let pattern = match kind {
            LiteralKind::Number => NUMBER,
            LiteralKind::Time => TIME,
            _ => return None,
        };
        Some(self.shared(kind.to_string(), |this| {
            let mut ways =
                vec![this.blank([("pattern", text(pattern))]), this.blank([("nodeKind", sh("BlankNodeOrIRI").into())])];
            if kind == LiteralKind::Time {
                let plain = PLAIN_DATATYPES.map(|datatype| this.blank([("datatype", datatype.into())]));
                let plain = this.combined("or", plain.into());
                ways.push(this.blank([("not", plain)]));
            }
            vec![("or", this.list(ways))]
        }))
    }

    /// The targets and the path that find the edges of these steps, stated in either direction.
    fn edges(&mut self, steps: &[Step]) -> (Vec<Parameter>, Term) {
        let (mut targets, mut paths) = (Vec::new(), Vec::new());
        for &step in steps {
            if self.index.is_named(step) {
                targets.push(("targetSubjectsOf", self.iri(OntologyTerm::Property(step))));
                paths.push(self.iri(OntologyTerm::Property(step)));
            }
            if self.index.is_named(step.inverse()) {
                let inverse = self.iri(OntologyTerm::Property(step.inverse()));
                targets.push(("targetObjectsOf", inverse.clone()));
                paths.push(self.blank([("inversePath", inverse)]));
            }
        }
        (targets, self.combined("alternativePath", paths))
    }

    /// Applies a constraint to entities only: a literal in an entity's place is another rule's matter.
    fn unless_literal(&mut self, shape: Term) -> Parameter {
        let literal = self.shared("literal".to_owned(), |_| vec![("nodeKind", sh("Literal").into())]);
        ("or", self.list(vec![shape, literal]))
    }

    fn too_many(&mut self, step: Step, max: u32) {
        let property = self.index.property(step);
        let both = [step, step.inverse()];
        let (mut parameters, path) = self.edges(&both[..1 + usize::from(property.is_symmetric())]);
        let limit = self.blank([("path", path), ("maxCount", count(max))]);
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
        let index = self.index;
        let implies_it = |&step: &Step| matches!(index.start(step), End::Class(start) if index.is_a.get(start, class));
        let steps: Vec<_> = index.steps().filter(implies_it).collect();
        let (mut targets, mut ways) = (vec![("targetSubjectsOf", rdf::TYPE.into())], self.declarations(class));
        if !steps.is_empty() {
            let (users, path) = self.edges(&steps);
            let declared = self.declares_one_under(ENTITY);
            let implied = vec![self.blank([("not", declared)]), self.blank([("path", path), ("minCount", count(1))])];
            targets.extend(users);
            ways.push(self.combined("and", implied));
        }
        (targets, self.combined("or", ways))
    }

    fn disjoint(&mut self, one: ClassId, other: ClassId) {
        let ((mut parameters, is_one), (_, is_other)) = (self.members(one), self.members(other));
        let is_both = self.combined("and", vec![is_one, is_other]);
        let is_not_both = self.blank([("not", is_both)]);
        parameters.push(self.unless_literal(is_not_both));
        let name = [one, other].map(|class| self.short_name(OntologyTerm::Class(class))).join("-");
        let [one, other] = [one, other].map(|class| with_article(self.index.class(class)));
        self.rule(Rule::Disjoint, &name, format!("nothing is both {one} and {other}"), parameters);
    }
}
