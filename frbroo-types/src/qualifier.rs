//! Properties of properties, as types.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use frbroo_schema::tables::Step;

use crate::kind::Kind;
use crate::property::step_of;
use crate::store::NodeId;
use crate::{Class, Graph, Includes, Property, ValueOf};

type Subject<Q> = <<Q as Qualifier>::Qualified as Property>::Domain;
type LinkRange<Q> = <<Q as Qualifier>::Qualified as Property>::Range;

/// A property of a property, such as P14.1 in the role of. Only generated code can implement this trait.
///
/// Its methods stand on the subject of the link, and take the link's value first:
///
/// ```
/// use frbroo_types::prelude::*;
///
/// let mut g = Graph::new();
/// let (creation, person) = (g.create_blank::<F28>(), g.create_blank::<F10>());
/// let translator: E55 = g.create("http://id.loc.gov/vocabulary/relators/trl")?;
///
/// creation.add_p14_1_in_the_role_of(&mut g, person, translator);
/// assert!(creation.p14_1_in_the_role_of(&g, person).eq([translator]));
/// assert!(creation.p14_carried_out_by(&g).eq([person.upcast()]));
/// # Ok::<(), frbroo_types::Error>(())
/// ```
///
/// In RDF a node stands for the link, and the qualifier is a [`Property`] of that node. The
/// [guide](crate::guide::qualifiers) has the rules.
pub trait Qualifier: Property {
    /// The property whose links it describes.
    type Qualified: Property;

    /// The nodes that stand for one link. Adding a qualifier makes one, a blank node, if there is none.
    ///
    /// ```
    /// use frbroo_types::{Qualifier, crm::properties::P14_1InTheRoleOf, prelude::*};
    /// # let mut g = Graph::new();
    /// # let (creation, person, translator) = (g.create_blank::<F28>(), g.create_blank::<F10>(), g.create_blank::<E55>());
    ///
    /// creation.add_p14_1_in_the_role_of(&mut g, person, translator);
    /// let node = P14_1InTheRoleOf::nodes(&g, creation, person).next().unwrap();
    /// g.set_iri(node, "https://example.org/creation/1/role/1")?;
    /// # Ok::<(), frbroo_types::Error>(())
    /// ```
    #[track_caller]
    fn nodes<S: Class, V: ValueOf<LinkRange<Self>>>(
        graph: &Graph,
        subject: S,
        value: V,
    ) -> Qualifications<'_, Self::Domain>
    where
        Subject<Self>: Includes<S>,
    {
        Qualifications::new(graph, graph.qualifiable(graph.node_of(subject), step_of::<Self>(graph), &value.operand()))
    }
}

/// What one link has for a [`Qualifier`], each value once. `K` is their class or their [kind](crate::kind).
#[must_use = "a getter does nothing but give its values"]
pub struct Qualifications<'g, K> {
    graph: &'g Graph,
    nodes: std::vec::IntoIter<NodeId>,
    kind: PhantomData<K>,
}

impl<'g, K> Qualifications<'g, K> {
    fn new(graph: &'g Graph, nodes: Vec<NodeId>) -> Self {
        Self { graph, nodes: nodes.into_iter(), kind: PhantomData }
    }
}

impl<'g, K: Kind> Iterator for Qualifications<'g, K> {
    type Item = K::Value<'g>;

    fn next(&mut self) -> Option<Self::Item> {
        K::decode(self.graph, self.nodes.next()?)
    }
}

impl<K: Kind> FusedIterator for Qualifications<'_, K> {}

impl<K> Clone for Qualifications<'_, K> {
    fn clone(&self) -> Self {
        Self { graph: self.graph, nodes: self.nodes.clone(), kind: PhantomData }
    }
}

impl<K: Kind> fmt::Debug for Qualifications<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// What the generated methods call.
#[doc(hidden)]
pub mod calls {
    use super::{Class, Graph, LinkRange, NodeId, Qualifications, Qualifier, Step, ValueOf, step_of};
    use crate::lists::IntoVec;

    #[track_caller]
    pub fn get<Q: Qualifier>(
        graph: &Graph,
        subject: impl Class,
        value: impl ValueOf<LinkRange<Q>>,
    ) -> Qualifications<'_, Q::Range> {
        Qualifications::new(graph, graph.qualifications(graph.node_of(subject), step_of::<Q>(graph), &value.operand()))
    }

    #[track_caller]
    pub fn add<Q: Qualifier>(
        graph: &mut Graph,
        subject: impl Class,
        value: impl ValueOf<LinkRange<Q>>,
        qualifier: impl ValueOf<Q::Range>,
    ) {
        graph.qualify(graph.node_of(subject), step_of::<Q>(graph), [&value.operand(), &qualifier.operand()]);
    }

    #[track_caller]
    pub fn remove<Q: Qualifier>(
        graph: &mut Graph,
        subject: impl Class,
        value: impl ValueOf<LinkRange<Q>>,
        qualifier: impl ValueOf<Q::Range>,
    ) {
        let (subject, step, qualifier) = (graph.node_of(subject), step_of::<Q>(graph), qualifier.operand());
        // A bad handle must fail even where there is nothing to remove.
        graph.edges_to(subject, Step::UNKNOWN, &qualifier);
        graph.unqualify(subject, step, &value.operand(), &|graph, node| graph.edges_to(node, step, &qualifier));
    }

    #[track_caller]
    pub fn set<Q: Qualifier>(
        graph: &mut Graph,
        subject: impl Class,
        value: impl ValueOf<LinkRange<Q>>,
        qualifier: impl ValueOf<Q::Range>,
    ) {
        let (subject, step) = (graph.node_of(subject), step_of::<Q>(graph));
        let (value, qualifier) = (value.operand(), qualifier.operand());
        graph.qualify(subject, step, [&value, &qualifier]);
        graph.unqualify(subject, step, &value, &|graph, node: NodeId| {
            let kept = graph.edges_to(node, step, &qualifier);
            graph.edges_under(node, step).filter(|edge| !kept.contains(edge)).into_vec()
        });
    }
}
