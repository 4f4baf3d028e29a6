//! The `follows_from` paths of an ontology, indexed by the steps that can take part in them.

use crate::lists::IntoVec;
use frbroo_schema::Index;
use frbroo_schema::tables::Step;

/// A place in a path that implies `head`.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub head: Step,
    pub path: &'static [Step],
    pub position: usize,
}

impl Place {
    /// The rest of the path.
    pub fn way_ahead(self) -> &'static [Step] {
        &self.path[self.position + 1..]
    }

    /// The way to its start.
    pub fn way_back(self) -> Vec<Step> {
        reversed(&self.path[..self.position])
    }
}

/// A path as walked from its end.
pub(super) fn reversed(path: &[Step]) -> Vec<Step> {
    path.iter().rev().map(|step| step.inverse()).into_vec()
}

pub(crate) struct Rules {
    /// For each step, the places that it or a parent stands in.
    places: Vec<Vec<Place>>,
}

impl Rules {
    pub(crate) fn new(index: &Index) -> Self {
        let mut places = vec![Vec::new(); index.step_edges.len()];
        for head in index.steps().filter(|step| !step.is_inverse()) {
            for &path in index.property_row(head).follows_from {
                for (position, &wanted) in path.iter().enumerate() {
                    for step in index.steps().filter(|&step| index.implies(step, wanted)) {
                        places[usize::from(step.0)].push(Place { head, path, position });
                    }
                }
            }
        }
        Self { places }
    }

    #[inline]
    pub(crate) fn places(&self, step: Step) -> &[Place] {
        &self.places[usize::from(step.0)]
    }
}
