//! Values and links whose property is known only at run time.

use crate::kind::{Anything, Kind};
use crate::{Class, Entity, Graph, PropertyInfo, Value};

/// Properties that are chosen at run time.
impl Graph {
    /// What the getter of a property gives, for a property that is chosen at run time.
    ///
    /// It gives nothing for an entity outside the property's domain, or a property of another ontology.
    ///
    /// ```
    /// # use frbroo_types::{ONTOLOGY, prelude::*};
    /// # let mut g = Graph::new();
    /// let (edition, copy) = (g.create_blank::<F3>(), g.create_blank::<F5>());
    /// copy.set_r7_is_example_of(&mut g, edition);
    /// assert!(g.values_of(edition, ONTOLOGY.property("R7i").unwrap()).eq([Value::Entity(copy.entity())]));
    /// ```
    #[track_caller]
    pub fn values_of<C: Class>(&self, entity: C, property: PropertyInfo) -> impl Iterator<Item = Value<'_>> {
        let node = self.node_of(entity);
        let step = self.step_of(property).filter(|&step| self.fits_end(node, self.index().start(step)));
        let mut values = step.map(|step| self.values(node, step));
        std::iter::from_fn(move || Anything::decode(self, self.store().far(values.as_mut()?.next()?)))
    }

    /// The link that a node such as a PC14 stands for: its subject, its property and its value.
    ///
    /// It gives `None` for any other entity, and for a node without exactly one subject and one value.
    ///
    /// ```
    /// # use frbroo_types::{Qualifier, crm::properties::P14_1InTheRoleOf, prelude::*};
    /// # let mut g = Graph::new();
    /// let (printing, printer, role) = (g.create_blank::<E7>(), g.create_blank::<E39>(), g.create_blank::<E55>());
    /// printing.add_p14_1_in_the_role_of(&mut g, printer, role);
    ///
    /// let node = P14_1InTheRoleOf::nodes(&g, printing, printer).next().unwrap();
    /// let (subject, property, value) = g.link_of(node).unwrap();
    /// assert!(subject.is(printing) && property.id() == "P14" && value == Value::Entity(printer.entity()));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn link_of(&self, node: impl Class) -> Option<(Entity, PropertyInfo, Value<'_>)> {
        let link = self.links_of(self.node_of(node)).next()?;
        Some((self.handle(link.subject), self.index().property(link.step), Anything::decode(self, link.value)?))
    }
}
