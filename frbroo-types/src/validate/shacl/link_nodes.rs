//! Shapes for the nodes that stand for links.

use frbroo_schema::names::with_article;
use frbroo_schema::tables::{ClassId, End, Step};
use frbroo_schema::{LinkClass, Term as OntologyTerm};
use oxrdf::Term;

use super::builder::{Builder, Parameter, count, sh};
use crate::lists::{IntoVec, PushAll};
use crate::{Rule, sort};

impl Builder {
    fn edges_under(&mut self, step: Step) -> (Vec<Parameter>, Term) {
        let index = self.index;
        self.edges(&index.steps().filter(|&other| index.implies(other, step)).into_vec())
    }

    fn is_link_node(&mut self, class: ClassId) -> Term {
        let name = format!("is.{}", self.short_name(OntologyTerm::Class(class)));
        self.shared(name, &|this| {
            let ways = this.members_by_statements(class).1;
            vec![("or", this.list(ways))]
        })
    }

    pub(super) fn link_node(&mut self, link: &LinkClass) {
        let (index, name) = (self.index, self.short_name(OntologyTerm::Class(link.class)));
        let (node, is_node) = (with_article(index.class(link.class)), self.is_link_node(link.class));
        let mut has_ends = Vec::new();
        for (rule, end, step) in
            [(Rule::Domain, link.subject, link.step), (Rule::Range, link.value, link.step.inverse())]
        {
            let path = self.edges_under(end).1;
            has_ends.push(self.blank(&[("path", path.clone()), ("minCount", count(1))]));
            let needs = |what| format!("{node} needs {what} as its {}", index.property(end));
            match index.start(step) {
                End::Class(class @ 1..) => {
                    let (mut parameters, back) = self.edges_under(end.inverse());
                    let ways = vec![self.may_be(class), self.blank(&[("path", back), ("not", is_node.clone())])];
                    parameters.push(("or", self.list(ways)));
                    self.rule(rule, &name, needs(with_article(index.class(class))), parameters);
                }
                End::Literal(kind) => {
                    let Some(shape) = self.literal_of(kind) else { continue };
                    let fits = self.blank(&[("path", path), ("node", shape)]);
                    let parameters = self.of_link_nodes(link.class, fits);
                    self.rule(Rule::LiteralKind, &name, needs(with_article(kind)), parameters);
                }
                _ => {}
            }
        }
        let has_ends = self.combined("and", has_ends);
        let parameters = self.of_link_nodes(link.class, has_ends);
        let message = format!("{node} needs both {} and {}", index.property(link.subject), index.property(link.value));
        self.rule(Rule::MissingEnd, &name, message, parameters);
    }

    /// The targets and the constraint that apply a shape to the nodes of a class.
    fn of_link_nodes(&mut self, class: ClassId, shape: Term) -> Vec<Parameter> {
        let index = self.index;
        let under = index.class_ids().filter(|&other| index.is_listed(other) && index.is_a.get(other, class));
        let mut parameters = under.map(|other| ("targetClass", self.iri(OntologyTerm::Class(other)))).into_vec();
        parameters.push_all(self.members_by_statements(class).0);
        let is_node = self.is_link_node(class);
        let ways = vec![shape, self.blank(&[("not", is_node)])];
        parameters.push(("or", self.list(ways)));
        parameters
    }

    /// The targets and the shapes that find what has a class from the link that a node stands for.
    pub(super) fn ends_of_class(&mut self, class: ClassId) -> (Vec<Parameter>, Vec<Term>) {
        let index = self.index;

        let is_of_class = |step| index.start(step).class().is_some_and(|start| index.is_a.get(start, class));
        let mut ends = Vec::new();
        for link in &index.link_classes {
            if is_of_class(link.step) {
                ends.push((link.subject, link));
            }
            if is_of_class(link.step.inverse()) {
                ends.push((link.value, link));
            }
        }
        sort::by_key(&mut ends, &|&(end, _)| end);
        let (mut targets, mut ways) = (Vec::new(), Vec::new());
        for group in ends.chunk_by(|a, b| a.0 == b.0) {
            let nodes = group.iter().map(|&(_, link)| self.gives_link(link)).into_vec();
            let ((found, back), nodes) = (self.edges_under(group[0].0.inverse()), self.combined("or", nodes));
            targets.push_all(found);
            ways.push(self.blank(&[("path", back), ("qualifiedValueShape", nodes), ("qualifiedMinCount", count(1))]));
        }
        (targets, ways)
    }

    /// Holds for a node of the class that has one subject and one value.
    fn gives_link(&mut self, link: &LinkClass) -> Term {
        self.shared(format!("whole.{}", self.short_name(OntologyTerm::Class(link.class))), &|this| {
            let mut parameters = vec![("node", this.is_link_node(link.class))];
            for end in [link.subject, link.value] {
                let mut one = vec![("path", this.edges_under(end).1), ("minCount", count(1)), ("maxCount", count(1))];
                if end == link.subject {
                    one.push(("nodeKind", sh("BlankNodeOrIRI").into()));
                }
                parameters.push(("property", this.blank(&one)));
            }
            parameters
        })
    }
}
