//! LRMoo's terms by number, with classes as sets of bits.

use std::sync::LazyLock;

use hashbrown::HashMap;

use crate::{ClassInfo, ONTOLOGY, PropertyInfo, RangeInfo};

/// Classes of LRMoo, a bit for each.
pub(super) type Classes = u128;

pub(super) struct NewClass {
    pub info: ClassInfo,
    pub number: usize,
    pub with_ancestors: Classes,
    pub disjoint: Classes,
    /// The class of FRBRoo that has the same id.
    pub namesake: Option<ClassInfo>,
}

impl NewClass {
    pub fn is_in(&self, classes: Classes) -> bool {
        classes >> self.number & 1 == 1
    }
}

/// A property in one direction: twice its number, plus one for the inverse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Step(pub usize);

impl Step {
    pub fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// `None` for a direction that has no name.
    pub fn info(self) -> Option<PropertyInfo> {
        MODEL.steps[self.0].0
    }

    /// The class of its subjects. `None` stands for literals.
    pub fn start(self) -> Option<&'static NewClass> {
        MODEL.steps[self.0].1.map(|class| &MODEL.classes[class])
    }
}

pub(super) struct Model {
    pub classes: Vec<NewClass>,
    pub steps: Vec<(Option<PropertyInfo>, Option<usize>)>,
    ids: HashMap<&'static str, usize>,
}

pub(super) static MODEL: LazyLock<Model> = LazyLock::new(Model::new);

impl Model {
    fn new() -> Self {
        let infos: Vec<_> = ONTOLOGY.classes().collect();
        assert!(infos.len() <= Classes::BITS as usize);
        let set =
            |has: &dyn Fn(ClassInfo) -> bool| infos.iter().rev().fold(0, |set, &it| set << 1 | Classes::from(has(it)));
        let old: HashMap<_, _> = frbroo_types::ONTOLOGY.classes().map(|class| (class.id(), class)).collect();
        let classes = infos.iter().enumerate().map(|(number, &info)| NewClass {
            info,
            number,
            with_ancestors: set(&|other| info.is_a(other)),
            disjoint: set(&|other| info.is_disjoint_with(other)),
            namesake: old.get(info.id()).copied(),
        });
        let mut ids: HashMap<_, _> = infos.iter().map(|class| class.id()).zip(0..).collect();
        let mut steps = Vec::new();
        for property in ONTOLOGY.properties() {
            let range = if let RangeInfo::Class(class) = property.range() { Some(ids[class.id()]) } else { None };
            steps.extend([(Some(property), Some(ids[property.domain().id()])), (property.inverse(), range)]);
        }
        ids.extend(steps.iter().zip(0..).filter_map(|((info, _), number)| Some((info.as_ref()?.id(), number))));
        Self { classes: classes.collect(), steps, ids }
    }

    pub fn class(&'static self, id: &str) -> Option<&'static NewClass> {
        self.classes.get(*self.ids.get(id)?).filter(|class| class.info.id() == id)
    }

    pub fn step(&self, id: &str) -> Option<Step> {
        let number = *self.ids.get(id)?;
        self.steps.get(number)?.0.filter(|info| info.id() == id).map(|_| Step(number))
    }
}
