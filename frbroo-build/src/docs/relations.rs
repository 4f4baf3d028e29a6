//! The hierarchies as lists of neighbours.
//!
//! Reflection answers each question by a pass over all terms, which for every page is quadratic.

use std::collections::{BTreeSet, HashSet};

use frbroo_schema::tables::{ClassForm, ClassId, ENTITY, End, Step};
use frbroo_schema::{Index, order};

/// Keeps the size of a page bounded, however deep or wide the ontology is.
pub(super) const MOST_RELATIVES: usize = 200;

pub(super) struct Relations {
    index: &'static Index,
    /// For each class, the first of those equivalent to it. The next three are filled for that one.
    leaders: Vec<ClassId>,
    members: Vec<Vec<ClassId>>,
    parents: Vec<Vec<ClassId>>,
    children: Vec<Vec<ClassId>>,
    disjoint: Vec<Vec<ClassId>>,
    leaving: Vec<Vec<Step>>,
    step_parents: Vec<Vec<Step>>,
    step_children: Vec<Vec<Step>>,
    /// By property.
    drawn_from: Vec<Vec<Step>>,
    /// Each qualifier, with the property that it qualifies.
    qualifiers: Vec<(Step, Step)>,
}

impl Relations {
    pub(super) fn new(index: &'static Index) -> Self {
        let (classes, steps) = (index.classes.len(), index.step_edges.len());
        let mut relations = Self {
            index,
            leaders: index.class_ids().collect(),
            members: vec![Vec::new(); classes],
            parents: vec![Vec::new(); classes],
            children: vec![Vec::new(); classes],
            disjoint: vec![Vec::new(); classes],
            leaving: vec![Vec::new(); classes],
            step_parents: vec![Vec::new(); steps],
            step_children: vec![Vec::new(); steps],
            drawn_from: vec![Vec::new(); index.properties.len()],
            qualifiers: index.steps().filter_map(|step| Some((step, index.link_class_of(step)?.step))).collect(),
        };
        relations.group_equivalents();
        relations.link_classes();
        relations.link_steps();
        relations.link_paths();
        relations
    }

    fn group_equivalents(&mut self) {
        let index = self.index;
        for leader in index.class_ids() {
            if self.leader(leader) != leader {
                continue;
            }
            let (mut members, mut pending) = (BTreeSet::new(), vec![leader]);
            while let Some(class) = pending.pop() {
                if index.is_a.get(class, leader) && members.insert(class) {
                    self.leaders[usize::from(class)] = leader;
                    pending.extend(&index.class_edges[usize::from(class)]);
                }
            }
            self.members[usize::from(leader)] = members.into_iter().collect();
        }
    }

    fn link_classes(&mut self) {
        let index = self.index;
        let (mut upward, mut downward) = (HashSet::new(), HashSet::new());
        for class in index.class_ids() {
            for &parent in &index.class_edges[usize::from(class)] {
                let (low, high) = (self.leader(class), self.leader(parent));
                if parent == ENTITY || low == high {
                    continue;
                }
                if upward.insert((low, parent)) {
                    self.parents[usize::from(low)].push(parent);
                }
                if downward.insert((high, class)) {
                    self.children[usize::from(high)].push(class);
                }
            }
        }
        for &(a, b) in &index.disjoint {
            self.disjoint[usize::from(a)].push(b);
            self.disjoint[usize::from(b)].push(a);
        }
    }

    fn link_steps(&mut self) {
        let index = self.index;
        for step in index.steps() {
            let property = index.property(step);
            if Index::step(property) != step {
                continue;
            }
            if let End::Class(start) = index.start(step) {
                self.leaving[usize::from(start)].push(step);
            }
            let published = property.parents().chain(property.unsound_parents().map(|(parent, _)| parent));
            let parents = published.map(Index::step).filter(|&parent| parent != step && parent.is_declared());
            for parent in order::distinct(parents.collect()) {
                self.step_parents[usize::from(step.0)].push(parent);
                self.step_children[usize::from(parent.0)].push(step);
            }
        }
        // A class is best known by the properties that its own vocabulary gives it.
        for (row, steps) in index.classes.iter().zip(&mut self.leaving) {
            order::sort_by_key(steps, |&step| index.property_row(step).forward.vocabulary != row.names.vocabulary);
        }
    }

    fn link_paths(&mut self) {
        for (number, row) in self.index.properties.iter().enumerate() {
            for link in [row.follows_from, row.induced_from].concat().concat() {
                let drawn = &mut self.drawn_from[link.property()];
                if link.property() != number && drawn.last() != Some(&Step::of(number)) {
                    drawn.push(Step::of(number));
                }
            }
        }
    }

    pub(super) fn is_named(&self, class: ClassId) -> bool {
        self.index.class_row(class).form == ClassForm::Named
    }

    fn named(&self, lists: &[Vec<ClassId>], class: ClassId) -> Vec<ClassId> {
        let list = lists[usize::from(self.leader(class))].iter().copied();
        list.filter(|&other| other != class && self.is_named(other)).take(MOST_RELATIVES + 1).collect()
    }

    /// The same for all classes that are equivalent.
    pub(super) fn leader(&self, class: ClassId) -> ClassId {
        self.leaders[usize::from(class)]
    }

    pub(super) fn equivalents(&self, class: ClassId) -> Vec<ClassId> {
        self.named(&self.members, class)
    }

    /// The named classes directly above it or one of its equivalents.
    pub(super) fn parents(&self, class: ClassId) -> Vec<ClassId> {
        self.named(&self.parents, class)
    }

    /// The named classes directly below it or one of its equivalents.
    pub(super) fn children(&self, class: ClassId) -> Vec<ClassId> {
        self.named(&self.children, class)
    }

    pub(super) fn stated_disjoint(&self, class: ClassId) -> &[ClassId] {
        &self.disjoint[usize::from(class)]
    }

    /// The class, what [`walk`] finds above it, named or not, and the top: none before its subclasses.
    pub(super) fn lineage(&self, class: ClassId) -> Vec<ClassId> {
        let above = |class: ClassId| {
            let leader = usize::from(self.leader(class));
            self.members[leader].iter().chain(&self.parents[leader]).copied()
        };
        let mut lineage = vec![class];
        lineage.extend(walk(class, above).into_iter().map(|(ancestor, _)| ancestor).filter(|&other| other != ENTITY));
        let generality = |&class: &ClassId| {
            std::cmp::Reverse(self.index.is_a.row(class).iter().map(|word| word.count_ones()).sum::<u32>())
        };
        order::sort_by_key(&mut lineage, generality);
        lineage.push(ENTITY);
        lineage
    }

    /// The steps, named or not, that start at exactly this class.
    pub(super) fn leaving(&self, class: ClassId) -> &[Step] {
        &self.leaving[usize::from(class)]
    }

    /// The published parents, unsound ones included.
    pub(super) fn step_parents(&self, step: Step) -> &[Step] {
        &self.step_parents[usize::from(step.0)]
    }

    /// The other properties that follow or are induced from a path with this step, in either direction.
    pub(super) fn drawn_from(&self, step: Step) -> &[Step] {
        &self.drawn_from[step.property()]
    }

    /// Its own qualifiers, and those of the properties above it.
    pub(super) fn qualifiers(&self, step: Step) -> impl Iterator<Item = Step> {
        self.qualifiers.iter().filter(move |&&(_, qualified)| self.index.implies(step, qualified)).map(|it| it.0)
    }

    /// The published children, unsound ones included.
    pub(super) fn step_children(&self, step: Step) -> &[Step] {
        &self.step_children[usize::from(step.0)]
    }
}

/// What can be reached from `start`, each with its distance, the nearest first. It stops at one
/// more than [`MOST_RELATIVES`], so that a list can tell that it is cut short.
pub(super) fn walk<T: Copy + PartialEq, I: Iterator<Item = T>>(start: T, next: impl Fn(T) -> I) -> Vec<(T, u32)> {
    let mut found = vec![(start, 0)];
    let mut visited = 0;
    while let Some(&(term, depth)) = found.get(visited) {
        visited += 1;
        for other in next(term) {
            if found.len() == MOST_RELATIVES + 2 {
                return found.split_off(1);
            }
            if found.iter().all(|&(known, _)| known != other) {
                found.push((other, depth + 1));
            }
        }
    }
    found.split_off(1)
}
