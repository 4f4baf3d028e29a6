//! Properties of properties, and the classes whose members stand for a link.

use crate::tables::{End, LinkClass, Step};
use crate::{ClassInfo, Index, PropertyInfo, bit};

impl Index {
    pub(crate) fn find_link_classes(&self) -> Vec<LinkClass> {
        let mut found = Vec::new();
        for row in &self.properties {
            let ends = || self.is_a.reached(row.domain).find_map(|above| self.class_row(above).link_ends);
            let Some((step, ends)) = row.qualifies.and_then(|step| Some((step, ends()?))) else { continue };
            let value = if matches!(self.end(step), End::Class(_)) { ends.value } else { ends.literal };
            let class = LinkClass { class: row.domain, step, subject: ends.subject, value };
            found.extend((!found.contains(&class)).then_some(class));
        }
        found
    }

    /// The class of the nodes that hold a qualifier, if the step is one.
    pub fn link_class_of(&self, qualifier: Step) -> Option<&LinkClass> {
        let row = self.property_row(qualifier);
        let step = row.qualifies.filter(|_| !qualifier.is_inverse())?;
        self.link_classes.iter().find(|it| (it.class, it.step) == (row.domain, step))
    }

    /// The link classes in a row of class bits: one for each property, but for those above another.
    pub fn link_classes_in(&self, row: &[u64]) -> Vec<LinkClass> {
        let had: Vec<_> = self.link_classes.iter().filter(|it| bit(row, it.class.into())).collect();
        let outranks = |other: &LinkClass, this: &LinkClass| {
            self.implies(other.step, this.step) && (other.class < this.class || !self.implies(this.step, other.step))
        };
        had.iter().filter(|this| !had.iter().any(|other| outranks(other, this))).map(|&&this| this).collect()
    }

    /// Whether a step leads from a node to an end of the link that it stands for.
    pub fn leads_to_end(&self, step: Step) -> bool {
        self.link_classes.iter().any(|it| self.implies(step, it.subject) || self.implies(step, it.value))
    }
}

impl ClassInfo {
    /// The property of the link that each member stands for, as P14 for PC14 carried out by.
    pub fn stands_for(self) -> Option<PropertyInfo> {
        Some(self.index.property(self.index.link_classes_in(self.index.is_a.row(self.id)).first()?.step))
    }
}

impl PropertyInfo {
    /// The property whose links it describes, as P14 for P14.1 in the role of. Its domain is then the
    /// class of the nodes that [stand for](ClassInfo::stands_for) those links.
    pub fn qualifies(self) -> Option<Self> {
        Some(self.index.property(self.index.link_class_of(self.step)?.step))
    }

    /// What can be said of its links: its own qualifiers, and those of the properties above it.
    pub fn qualifiers(self) -> impl Iterator<Item = Self> {
        let index = self.index;
        let serves = move |&step: &Step| index.link_class_of(step).is_some_and(|it| index.implies(self.step, it.step));
        index.steps().filter(serves).map(|step| index.property(step))
    }
}
