use std::fmt;

use crate::description::describes_a_term;
use crate::relatives::walk;
use crate::tables::{ClassForm, ClassId, End, NotesRow};
use crate::{Index, PropertyInfo, Relative, Term, order};

/// What an ontology says about a class. It displays as id and label: `F5 Item`.
#[derive(Clone, Copy)]
pub struct ClassInfo {
    pub(crate) index: &'static Index,
    pub(crate) id: ClassId,
}

describes_a_term!(ClassInfo);

impl ClassInfo {
    fn term(self) -> Term {
        Term::Class(self.id)
    }

    fn notes(self) -> &'static NotesRow {
        &self.index.class_row(self.id).notes
    }

    fn others(self, keep: impl Fn(Self) -> bool) -> impl Iterator<Item = Self> {
        self.index.ontology.classes().filter(move |&other| other.id != self.id && keep(other))
    }

    fn is_child_of(self, other: Self) -> bool {
        self.index.class_edges[usize::from(self.id)].contains(&other.id) && !other.is_a(self)
    }

    /// The index that knows both classes: that of the extension, if one of them came from one.
    fn shared_index(self, other: Self) -> Option<&'static Index> {
        let knows = |index: &Index, class: Self| {
            index
                .classes
                .get(usize::from(class.id))
                .is_some_and(|&row| std::ptr::eq(row, class.index.class_row(class.id)))
        };
        [self.index, other.index].into_iter().find(|index| knows(index, self) && knows(index, other))
    }

    /// The classes that it is stated to be directly under.
    pub fn parents(self) -> impl Iterator<Item = Self> {
        self.others(move |other| self.is_child_of(other))
    }

    /// The classes that are stated to be directly under it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.others(move |other| other.is_child_of(self))
    }

    /// The other classes with exactly the same members.
    pub fn equivalents(self) -> impl Iterator<Item = Self> {
        self.others(move |other| self.is_a(other) && other.is_a(self))
    }

    /// All classes above it and its equivalents, the nearest first.
    pub fn ancestors(self) -> impl Iterator<Item = Relative<Self>> {
        walk(self.with_equivalents(), |class| class.parents().flat_map(Self::with_equivalents).collect(), |_| true)
    }

    /// All classes below it and its equivalents, the nearest first.
    pub fn descendants(self) -> impl Iterator<Item = Relative<Self>> {
        walk(self.with_equivalents(), |class| class.children().flat_map(Self::with_equivalents).collect(), |_| true)
    }

    fn with_equivalents(self) -> Vec<Self> {
        std::iter::once(self).chain(self.equivalents()).collect()
    }

    /// The classes that it is stated to share no member with. Its descendants inherit these.
    pub fn disjoint_classes(self) -> impl Iterator<Item = Self> {
        let stated = &self.index.disjoint;
        self.others(move |other| stated.contains(&(self.id, other.id)) || stated.contains(&(other.id, self.id)))
    }

    /// Whether every member of this class is one of `other`. A class is itself.
    pub fn is_a(self, other: Self) -> bool {
        self.shared_index(other).is_some_and(|index| index.is_a.get(self.id, other.id))
    }

    /// Whether no entity can be of both classes.
    pub fn is_disjoint_with(self, other: Self) -> bool {
        self.shared_index(other)
            .is_some_and(|index| index.clash(index.is_a.row(self.id), index.is_a.row(other.id)).is_some())
    }

    /// The properties that its members can use, own and inherited, in each named direction.
    pub fn properties(self) -> impl Iterator<Item = PropertyInfo> {
        let index = self.index;
        let usable = move |step| matches!(index.start(step), End::Class(domain) if index.is_a.get(self.id, domain));
        index.steps().filter(move |&step| index.is_named(step) && usable(step)).map(|step| index.property(step))
    }

    /// The properties that can lead from a member of this class to one of `other`, those whose
    /// domain and range are nearest to the two first.
    pub fn properties_to(self, other: Self) -> Vec<PropertyInfo> {
        let Some(index) = self.shared_index(other) else {
            return Vec::new();
        };
        let depth = |end| match end {
            End::Class(class) => index.is_a.row(class).iter().map(|word| word.count_ones()).sum(),
            End::Literal(_) | End::Anything => 0,
        };
        let reaches = |property: &PropertyInfo| match index.end(property.step) {
            End::Class(range) => index.is_a.get(other.id, range),
            End::Literal(_) => false,
            End::Anything => true,
        };
        let mut fitting: Vec<_> = index.class(self.id).properties().filter(reaches).collect();
        order::sort_by_key(&mut fitting, |property| {
            std::cmp::Reverse(depth(index.start(property.step)) + depth(index.end(property.step)))
        });
        fitting
    }

    /// Whether it has an IRI of its own. The others stand for a domain or range that is a union,
    /// an intersection or anything at all.
    pub fn is_named(self) -> bool {
        self.index.class_row(self.id).form == ClassForm::Named
    }
}

impl Index {
    /// Describes a class.
    pub fn class(&'static self, id: ClassId) -> ClassInfo {
        ClassInfo { index: self, id }
    }

    /// The number of a described class.
    pub fn class_id(class: ClassInfo) -> ClassId {
        class.id
    }
}

impl fmt::Display for ClassInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.title())
    }
}
