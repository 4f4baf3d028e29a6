//! Adds what follows from the ontology's paths.

use frbroo_schema::tables::Step;
use hashbrown::HashMap;

use crate::Graph;
use crate::graph::Place;
use crate::store::{Edge, NodeId, StatementId};

/// Where the rest of a long path leads from a node, since many paths may meet there. An entry may
/// miss later inferences, so it serves only the old statements: the inferences take their turn after those.
type Tails = HashMap<(NodeId, &'static [Step]), Vec<NodeId>>;

/// Reasoning.
impl Graph {
    /// Adds everything that follows from the ontology's paths, and says how many statements that took.
    ///
    /// A path gives a value only where both ends already are of the property's domain and range.
    /// Typed getters then give it. Inferred statements are saved only
    /// [on request](crate::Writer::inferred), and go when what they followed from goes. Later
    /// additions need another call.
    ///
    /// Inverses, parent properties and superclasses need no inference: getters always see them.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// # let mut g = Graph::new();
    /// let (edition, copy, right) = (g.create_blank::<F3>(), g.create_blank::<F5>(), g.create_blank::<E30>());
    /// edition.add_clp104_subject_to(&mut g, right);
    /// copy.set_r7_is_example_of(&mut g, edition);
    ///
    /// assert_eq!(g.infer(), 1);
    /// assert!(copy.p104_is_subject_to(&g).eq([right]));
    ///
    /// edition.remove_clp104_subject_to(&mut g, right);
    /// assert_eq!(copy.p104_is_subject_to(&g).count(), 0);
    /// ```
    pub fn infer(&mut self) -> usize {
        let rules = self.rules();
        let first_new = self.store().end();
        let mut tails = Tails::new();
        let mut id = StatementId(0);
        while id < self.store().end() {
            for edge in id.edges() {
                for &place in rules.places(self.store().step(edge)) {
                    // A path of old statements is found from its first; a new one may stand anywhere.
                    if (place.position == 0 || id >= first_new) && !self.store()[id].is_removed() {
                        self.conclude(edge, place, (id < first_new).then_some(&mut tails));
                    }
                }
            }
            id.0 += 1;
        }
        self.store().end().index() - first_new.index()
    }

    fn conclude(&mut self, edge: Edge, place: Place, tails: Option<&mut Tails>) {
        let Place { head, path, position } = place;
        let may_start = position > 0 || self.fits_end(self.store().near(edge), self.index().start(head));
        if !may_start || !self.gives(edge, path[position]) {
            return;
        }
        let (tail, walk) = (&path[position + 1..], || self.path_ends(edge, place));
        let ends = match tails.filter(|_| tail.len() > 1) {
            Some(tails) => tails.entry((self.store().far(edge), tail)).or_insert_with(walk).clone(),
            None => walk(),
        };
        if ends.is_empty() {
            return;
        }
        for start in self.path_starts(edge, place) {
            for &end in &ends {
                if self.fits_link(start, head, end) && !self.has_link(start, head, end) {
                    self.infer_link(start, head, end);
                }
            }
        }
    }
}
