//! Reads what is given as a domain or range: a class, a datatype, a union or an intersection.

use frbroo_schema::tables::{ClassForm, ClassId, End};
use frbroo_schema::{Kind, LiteralKind, order};

use super::drafts::{Blame, Declared};
use super::resolver::Resolver;
use crate::naming::RustNames;
use crate::source::Node;
use crate::vocab;

/// Class expressions nest a level or two; one that goes deeper than this is circular.
const DEEPEST_EXPRESSION: usize = 8;

impl<'a> Resolver<'a> {
    /// `holds_data` says that an unknown IRI is a datatype and not a class.
    pub(super) fn expression(&mut self, node: &'a Node, holds_data: bool, blame: &Blame, depth: usize) -> Option<End> {
        if let Some(kind) = self.datatype(node) {
            return Some(End::Literal(kind));
        }
        if let Some(iri) = node.iri() {
            return if holds_data && self.lookup(iri, Kind::Class).is_none() {
                Some(End::Literal(LiteralKind::Any))
            } else if vocab::compact(iri).as_deref() == Some("rdfs:Resource") {
                Some(End::Anything)
            } else {
                self.class_named(node, blame).map(End::Class)
            };
        }
        // Expressions can share their parts, and reading each anew would take exponential time.
        if let Some(&known) = self.expressions.get(&(node, holds_data)) {
            return known;
        }
        let end = self.compound(node, holds_data, blame, depth);
        self.expressions.insert((node, holds_data), end);
        end
    }

    /// A datatype of the ontology's own has the kind of the standard one that it narrows.
    fn datatype(&self, node: &Node) -> Option<LiteralKind> {
        let source = self.source;
        let narrowed = |node: &&'_ Node| {
            ["owl:onDatatype", "owl:equivalentClass", "rdfs:subClassOf"]
                .iter()
                .find_map(|link| source.object(node, link))
        };
        let is_datatype = source.has_type(&[node], "rdfs:Datatype") || source.object(node, "owl:onDatatype").is_some();
        let is_unnamed_union = node.iri().is_none() && source.object(node, "owl:unionOf").is_some();
        if !is_datatype || is_unnamed_union {
            return vocab::literal_kind(node.iri()?);
        }
        let mut chain = std::iter::successors(Some(node), narrowed).take(DEEPEST_EXPRESSION);
        Some(chain.find_map(|node| vocab::literal_kind(node.iri()?)).unwrap_or(LiteralKind::Any))
    }

    fn compound(&mut self, node: &'a Node, holds_data: bool, blame: &Blame, depth: usize) -> Option<End> {
        let source = self.source;
        let (union, intersection) = (source.object(node, "owl:unionOf"), source.object(node, "owl:intersectionOf"));
        let members = union.or(intersection).and_then(|list| source.list(list));
        let Some(members) = members.filter(|members| !members.is_empty() && depth < DEEPEST_EXPRESSION) else {
            if !holds_data {
                self.flaw(
                    blame,
                    "a domain or range is no class, datatype, union or intersection",
                    "it is taken as not stated",
                );
            }
            return None;
        };
        let ends: Vec<_> =
            members.into_iter().map(|member| self.expression(member, holds_data, blame, depth + 1)).collect();
        if union.is_some() {
            self.any_of(&ends.into_iter().collect::<Option<Vec<_>>>()?, blame)
        } else {
            self.all_of(&ends.into_iter().flatten().collect::<Vec<_>>(), blame)
        }
    }

    fn any_of(&mut self, ends: &[End], blame: &Blame) -> Option<End> {
        let first = *ends.first()?;
        Some(match classes_of(ends) {
            Some(classes) => End::Class(self.combine(ClassForm::Union, &classes, blame)),
            None if ends.iter().all(|&end| end == first) => first,
            None if ends.iter().all(|end| matches!(end, End::Literal(_))) => End::Literal(LiteralKind::Any),
            None => End::Anything,
        })
    }

    /// Two domains or ranges mean both at once, unless nothing could be both.
    pub(super) fn all_of(&mut self, ends: &[End], blame: &Blame) -> Option<End> {
        ends.first()?;
        if let Some(&narrowest) = ends.iter().find(|&&end| ends.iter().all(|&other| self.is_within(end, other))) {
            return Some(narrowest);
        }
        if let Some(classes) = classes_of(ends)
            && classes.iter().all(|&a| classes.iter().all(|&b| self.hierarchy.clash(a, b).is_none()))
        {
            return Some(End::Class(self.combine(ClassForm::Intersection, &classes, blame)));
        }
        let names: Vec<_> = ends.iter().map(|&end| self.end_name(end)).collect();
        self.flaw(
            blame,
            format!("one end must be {} at once, and nothing is", names.join(" and ")),
            "it may be any of them",
        );
        self.any_of(ends, blame)
    }

    /// The unnamed class for a union or an intersection.
    fn combine(&mut self, form: ClassForm, classes: &[ClassId], blame: &Blame) -> ClassId {
        let mut members = self.hierarchy.without_redundant(classes, form == ClassForm::Intersection);
        order::sort_by_key(&mut members, |&class| (self.class_name(class), class));
        if let [only] = members[..] {
            return only;
        }
        if let Some((class, _)) =
            self.own_class_ids().zip(&self.classes).find(|(_, own)| own.form == form && own.members == members)
        {
            return class;
        }
        let names: Vec<_> = members.iter().map(|&class| self.class_name(class)).collect();
        let name = names.join(if form == ClassForm::Union { " or " } else { " and " });
        let term = Declared {
            iri: String::new(),
            name,
            vocabulary: u16::MAX,
            nodes: Vec::new(),
            place: blame.place,
            rust: RustNames::default(),
            added_in: String::new(),
            is_opt_in: false,
        };
        let class = self.add_class(term, form);
        if form == ClassForm::Union {
            let common =
                members.iter().map(|&member| self.hierarchy.above(member)).reduce(|a, b| &a & &b).unwrap_or_default();
            for parent in self.hierarchy.without_redundant(&Vec::from_iter(common), true) {
                self.link_classes(class, parent);
            }
        }
        for &member in &members {
            if form == ClassForm::Union { self.link_classes(member, class) } else { self.link_classes(class, member) }
        }
        if let Some(own) = self.own_class(class) {
            own.members = members;
        }
        class
    }

    /// Puts every class under the unions and intersections that it is within.
    pub(super) fn place_unnamed_classes(&mut self) {
        let unnamed: Vec<_> = self
            .own_class_ids()
            .zip(&self.classes)
            .filter(|(_, own)| own.form != ClassForm::Named)
            .map(|(class, own)| (class, own.form, own.members.clone()))
            .collect();
        for (class, form, members) in &unnamed {
            if *form == ClassForm::Intersection {
                let below_all = members
                    .iter()
                    .map(|&member| self.hierarchy.below(member))
                    .reduce(|a, b| &a & &b)
                    .unwrap_or_default();
                for child in below_all {
                    if !self.hierarchy.is_a(child, *class) {
                        self.link_classes(child, *class);
                    }
                }
            }
        }
        for (class, _, members) in unnamed.iter().filter(|(_, form, _)| *form == ClassForm::Union) {
            for (wider, ..) in &unnamed {
                if !self.hierarchy.is_a(*class, *wider)
                    && members.iter().all(|&member| self.hierarchy.is_a(member, *wider))
                {
                    self.link_classes(*class, *wider);
                }
            }
        }
    }
}

fn classes_of(ends: &[End]) -> Option<Vec<ClassId>> {
    let mut classes = Vec::new();
    for end in ends {
        classes.push(end.class()?);
    }
    Some(order::distinct(classes))
}
