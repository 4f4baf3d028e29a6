//! Reads subclass, equivalence and disjointness axioms.

use frbroo_schema::tables::{ClassId, ENTITY};
use frbroo_schema::{Kind, Term, order};

use super::drafts::Blame;
use super::hierarchy::heights;
use super::resolver::{Resolver, push_new};
use crate::source::Node;
use crate::vocab;

struct Axiom {
    child: ClassId,
    parent: ClassId,
    equivalent: bool,
    blame: Blame,
}

impl<'a> Resolver<'a> {
    pub(super) fn relate_classes(&mut self) {
        let mut axioms = Vec::new();
        for (term, nodes) in self.described(Kind::Class) {
            if let Term::Class(class) = term {
                self.read_class(class, &nodes, &mut axioms);
            }
        }
        self.read_disjoint_lists();

        // From the top down, so that a clash is blamed on the class where the two lines meet.
        let links = axioms.iter().map(|axiom| (axiom.child, axiom.parent));
        let heights = heights(self.own_class_ids().end.into(), links);
        order::sort_by_key(&mut axioms, |axiom| (heights[usize::from(axiom.child)], axiom.child, axiom.parent));
        for Axiom { child, parent, equivalent, blame } in axioms {
            if child == parent || !self.may_link(child, parent, &blame) {
                continue;
            }
            self.link_classes(child, parent);
            if equivalent && self.may_link(parent, child, &blame) {
                self.hierarchy.link(parent, child);
                if let Some(own) = self.own_class(child) {
                    own.parents.retain(|&other| other != parent);
                    push_new(&mut own.equivalents, parent);
                } else if let Some(own) = self.own_class(parent) {
                    push_new(&mut own.equivalents, child);
                }
            }
        }
    }

    fn read_class(&mut self, class: ClassId, nodes: &[&'a Node], axioms: &mut Vec<Axiom>) {
        let source = self.source;
        for (predicate, equivalent) in [("rdfs:subClassOf", false), ("owl:equivalentClass", true)] {
            for fact in source.about_any(nodes, predicate) {
                let blame = self.blame(Term::Class(class), fact.place);
                let mut add =
                    |child, parent, equivalent| axioms.push(Axiom { child, parent, equivalent, blame: blame.clone() });
                let is_datatype = fact.object.iri().and_then(vocab::literal_kind).is_some();
                if let Some(other) = (!is_datatype).then(|| self.class_named(&fact.object, &blame)).flatten() {
                    add(class, other, equivalent && other != ENTITY);
                }
                for parent in self.listed_classes(&fact.object, "owl:intersectionOf", &blame) {
                    add(class, parent, false);
                }
                for child in self.listed_classes(&fact.object, "owl:unionOf", &blame) {
                    if equivalent && child != ENTITY {
                        add(child, class, false);
                    }
                }
            }
        }
        // OWL 1 puts the definition on the class itself.
        for predicate in ["owl:intersectionOf", "owl:unionOf", "owl:disjointUnionOf"] {
            for fact in source.about_any(nodes, predicate) {
                let blame = self.blame(Term::Class(class), fact.place);
                let members = self.listed_classes(&fact.subject, predicate, &blame);
                if predicate == "owl:disjointUnionOf" {
                    self.separate_all(&members, &blame);
                }
                for member in members.into_iter().filter(|&member| member != ENTITY) {
                    let (child, parent) =
                        if predicate == "owl:intersectionOf" { (class, member) } else { (member, class) };
                    axioms.push(Axiom { child, parent, equivalent: false, blame: blame.clone() });
                }
            }
        }
        for fact in source.about_any(nodes, "owl:disjointWith") {
            let blame = self.blame(Term::Class(class), fact.place);
            if let Some(other) = self.class_named(&fact.object, &blame) {
                self.separate(class, other, &blame);
            }
        }
    }

    /// The named classes in a node's list.
    fn listed_classes(&mut self, node: &'a Node, predicate: &'static str, blame: &Blame) -> Vec<ClassId> {
        let members = self.source.object(node, predicate).and_then(|list| self.source.list(list));
        members.into_iter().flatten().filter_map(|member| self.class_named(member, blame)).collect()
    }

    fn read_disjoint_lists(&mut self) {
        let source = self.source;
        for fact in source.facts.iter().filter(|fact| fact.predicate == "owl:members") {
            if source.has_type(&[&fact.subject], "owl:AllDisjointClasses") {
                let blame = Blame { place: fact.place, term: "AllDisjointClasses".to_owned() };
                let classes = self.listed_classes(&fact.subject, "owl:members", &blame);
                self.separate_all(&classes, &blame);
            }
        }
    }

    fn separate_all(&mut self, classes: &[ClassId], blame: &Blame) {
        for (position, &a) in classes.iter().enumerate() {
            for &b in &classes[position + 1..] {
                self.separate(a, b, blame);
            }
        }
    }

    fn separate(&mut self, a: ClassId, b: ClassId, blame: &Blame) {
        let (older, newer) = (a.min(b), a.max(b));
        if self.hierarchy.clash(a, b).is_some() {
            return;
        }
        if older == newer || older == ENTITY {
            self.flaw(blame, "it is disjoint with itself or with everything", "the axiom is ignored");
        } else if let Some(own) = self.own_class(newer) {
            own.disjoint.push(older);
            self.hierarchy.separate(a, b);
        } else {
            self.flaw(
                blame,
                "an extension cannot make two classes of the ontology that it extends disjoint",
                "the axiom is ignored",
            );
        }
    }

    pub(super) fn may_link(&mut self, child: ClassId, parent: ClassId, blame: &Blame) -> bool {
        let is_inherited = |class: &ClassId| usize::from(*class) < self.base.classes.len();
        let (below, above) = (self.hierarchy.below(child), self.hierarchy.above(parent));
        let remedy = format!("{} is not put under {}", self.class_name(child), self.class_name(parent));

        let inherited_pairs = below
            .iter()
            .copied()
            .filter(is_inherited)
            .flat_map(|low| above.iter().copied().filter(is_inherited).map(move |high| (low, high)));
        if let Some((low, high)) = { inherited_pairs }.find(|&(low, high)| !self.base.is_a.get(low, high)) {
            let (low, high) = (self.class_name(low), self.class_name(high));
            self.flaw(
                blame,
                format!(
                    "it would put {low} under {high}, and an extension cannot rearrange the classes that it extends"
                ),
                remedy,
            );
            return false;
        }
        if let Some((class, (a, b))) =
            below.iter().find_map(|&class| Some((class, self.hierarchy.clash(class, parent)?)))
        {
            let [class, a, b] = [class, a, b].map(|class| self.class_name(class));
            self.flaw(blame, format!("{class} would be under both {a} and {b}, which are disjoint"), remedy);
            return false;
        }
        true
    }

    /// Records a subclass axiom in whichever of the two rows is the ontology's own.
    pub(super) fn link_classes(&mut self, child: ClassId, parent: ClassId) {
        self.hierarchy.link(child, parent);
        if let Some(own) = self.own_class(child) {
            push_new(&mut own.parents, parent);
        } else if let Some(own) = self.own_class(parent) {
            push_new(&mut own.adopted, child);
        }
    }
}
