//! Keeps an extension from putting one inherited property under another by way of its own.

use frbroo_schema::Index;
use frbroo_schema::tables::Step;

use super::hierarchy::reach;

/// The implications between steps that have been accepted so far.
pub(super) struct Bridges {
    base: &'static Index,
    up: Vec<Vec<u16>>,
    down: Vec<Vec<u16>>,
}

impl Bridges {
    pub(super) fn new(base: &'static Index, own_properties: usize) -> Self {
        let none = vec![Vec::new(); (base.properties.len() + own_properties) * 2];
        Self { base, up: none.clone(), down: none }
    }

    pub(super) fn link(&mut self, child: Step, parent: Step) {
        for (Step(child), Step(parent)) in [(child, parent), (child.inverse(), parent.inverse())] {
            self.up[usize::from(child)].push(parent);
            self.down[usize::from(parent)].push(child);
        }
    }

    /// Links the steps, unless that makes one inherited step newly imply another: then gives those.
    pub(super) fn try_link(&mut self, child: Step, parent: Step) -> Result<(), (Step, Step)> {
        // The link is made first, since a way can pass through both it and its mirror image.
        self.link(child, parent);
        let inherited = |edges, Step(start)| {
            reach(edges, start).into_iter().map(Step).filter(|step| step.property() < self.base.properties.len())
        };
        let found = inherited(&self.down, child).find_map(|low| {
            inherited(&self.up, parent).find(|&high| !self.base.implies(low, high)).map(|high| (low, high))
        });
        let Some(pair) = found else { return Ok(()) };
        for (Step(child), Step(parent)) in [(child, parent), (child.inverse(), parent.inverse())] {
            self.up[usize::from(child)].pop();
            self.down[usize::from(parent)].pop();
        }
        Err(pair)
    }
}
