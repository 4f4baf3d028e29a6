//! What is known of each variable, in every solution that binds it.

use std::rc::Rc;

use frbroo_types::{ClassInfo, LiteralKind, Ontology, PropertyInfo, RangeInfo};
use spargebra::term::{NamedNode, TermPattern};

/// A variable, a blank node or a constant.
pub type Key = TermPattern;

/// What a term is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// An entity of this class.
    Class(ClassInfo),
    /// An entity of any class.
    Entity,
    /// An IRI, which need not name an entity.
    Iri,
    /// An IRI or a blank node, which need not name an entity.
    Resource,
    /// A literal of this kind.
    Literal(LiteralKind),
    /// True or false.
    Boolean,
    /// An entity or a literal.
    Value,
    /// Any term.
    Unknown,
}

impl Sort {
    pub(crate) fn of_range(range: RangeInfo) -> Self {
        match range {
            RangeInfo::Class(class) => Self::Class(class),
            RangeInfo::Literal(kind) => Self::Literal(kind),
            _ => Self::Value,
        }
    }

    pub(crate) fn is_literal(self) -> bool {
        matches!(self, Self::Literal(_) | Self::Boolean)
    }

    pub(crate) fn is_resource(self) -> bool {
        matches!(self, Self::Class(_) | Self::Entity | Self::Iri | Self::Resource)
    }

    /// Whether no term in valid data is both.
    pub(crate) fn excludes(self, other: Self) -> bool {
        match (self, other) {
            (Self::Class(one), Self::Class(other)) => one.is_disjoint_with(other),
            _ => (self.is_literal() && other.is_resource()) || (self.is_resource() && other.is_literal()),
        }
    }

    fn implies(self, other: Self) -> bool {
        match (self, other) {
            (Self::Class(one), Self::Class(other)) => one.is_a(other),
            (Self::Class(_), Self::Entity) | (_, Self::Unknown) => true,
            (_, Self::Resource) => self.is_resource(),
            (_, Self::Literal(LiteralKind::Any)) => self.is_literal(),
            (_, Self::Value) => self.is_literal() || matches!(self, Self::Class(_) | Self::Entity | Self::Value),
            _ => self == other,
        }
    }
}

/// Something that a pattern asks of a term.
#[derive(Clone, Debug)]
pub struct Need {
    pub sort: Sort,
    pub source: Rc<Source>,
}

/// A pattern, for messages.
#[derive(Debug)]
pub struct Source {
    pub text: String,
    /// Where it is one property of the ontology.
    pub link: Option<Link>,
}

#[derive(Debug)]
pub struct Link {
    pub subject: Key,
    pub written: NamedNode,
    pub property: PropertyInfo,
    pub object: Key,
}

impl Source {
    pub fn quoting(text: String) -> Rc<Self> {
        Rc::new(Self { text, link: None })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Known {
    pub needs: Vec<Need>,
    /// Whether every solution binds it.
    pub is_certain: bool,
}

/// In order of first mention, so that messages come in the order of the text.
#[derive(Clone, Debug, Default)]
pub struct Facts(pub Vec<(Key, Known)>);

impl Facts {
    pub fn get(&self, key: &Key) -> Option<&Known> {
        self.0.iter().find(|(own, _)| own == key).map(|(_, known)| known)
    }

    pub fn entry(&mut self, key: &Key) -> &mut Known {
        let position = self.0.iter().position(|(own, _)| own == key).unwrap_or_else(|| {
            self.0.push((key.clone(), Known::default()));
            self.0.len() - 1
        });
        &mut self.0[position].1
    }

    pub fn is_certain(&self, key: &Key) -> bool {
        self.get(key).is_some_and(|known| known.is_certain)
    }

    /// What holds of a term that is surely bound.
    pub fn certain_needs(&self, key: &Key) -> &[Need] {
        self.get(key).filter(|known| known.is_certain).map_or(&[], |known| &known.needs)
    }

    pub fn only(&self, keep: impl Fn(&Key) -> bool) -> Self {
        Self(self.0.iter().filter(|(key, _)| keep(key)).cloned().collect())
    }

    pub fn uncertain(mut self) -> Self {
        self.0.iter_mut().for_each(|(_, known)| known.is_certain = false);
        self
    }

    /// Those of a solution that is made of one of each. A side that may leave a term unbound may have no say in it.
    pub fn and(mut self, other: &Self, ontology: &'static Ontology) -> Self {
        for (key, theirs) in &other.0 {
            let is_new = self.get(key).is_none();
            let own = self.entry(key);
            match (own.is_certain, theirs.is_certain) {
                (true, true) => own.needs.extend(theirs.needs.iter().cloned()),
                (true, false) => {}
                (false, false) if !is_new => own.needs = common(&own.needs, &theirs.needs, ontology),
                (false, _) => *own = theirs.clone(),
            }
        }
        self
    }

    /// Those of a solution of either.
    pub fn or(self, other: &Self, ontology: &'static Ontology) -> Self {
        let mut either = self.clone().uncertain().and(&other.clone().uncertain(), ontology);
        either.0.iter_mut().for_each(|(key, known)| known.is_certain = self.is_certain(key) && other.is_certain(key));
        either
    }

    /// The most that a Rust type can say of a term.
    pub fn sort(&self, key: &Key, ontology: &'static Ontology) -> Sort {
        let needs = self.get(key).map_or(&[][..], |known| &known.needs);
        narrowest(ontology, &[needs]).first().copied().unwrap_or(Sort::Unknown)
    }
}

fn implied(needs: &[Need], sort: Sort) -> bool {
    let is_entity = || needs.iter().any(|it| it.sort.is_resource()) && needs.iter().any(|it| it.sort == Sort::Value);
    needs.iter().any(|need| need.sort.implies(sort)) || (sort == Sort::Entity && is_entity())
}

/// The sorts that follow from each list and from no other such sort, the more useful first. Of equivalent
/// classes, it is the one that the patterns name.
fn narrowest(ontology: &'static Ontology, lists: &[&[Need]]) -> Vec<Sort> {
    let holds = |sort| lists.iter().all(|needs| implied(needs, sort));
    let is_named = |sort| lists.iter().copied().flatten().any(|need| need.sort == sort);
    let outranks =
        |one: Sort, other: Sort| one.implies(other) && (!other.implies(one) || is_named(one) && !is_named(other));
    use LiteralKind::{Any, Number, Text, Time};
    let literals = [Number, Time, Text, Any].map(Sort::Literal);
    let others =
        [Sort::Entity, Sort::Iri, Sort::Boolean].into_iter().chain(literals).chain([Sort::Resource, Sort::Value]);
    let all: Vec<_> = ontology.classes().map(Sort::Class).chain(others).filter(|&sort| holds(sort)).collect();
    let mut sorts = all.clone();
    sorts.retain(|&sort| !all.iter().any(|&other| outranks(other, sort)));
    sorts.sort_by_key(|&sort| {
        let depth = all.iter().filter(|&&other| matches!(other, Sort::Class(_)) && sort.implies(other)).count();
        std::cmp::Reverse(depth)
    });
    sorts
}

/// What follows from either list.
pub fn common(one: &[Need], other: &[Need], ontology: &'static Ontology) -> Vec<Need> {
    let (Some(first), Some(second)) = (one.last(), other.last()) else { return Vec::new() };
    let need = |sort: Sort| {
        let [a, b] = [(one, first), (other, second)]
            .map(|(needs, last)| &needs.iter().find(|need| need.sort.implies(sort)).unwrap_or(last).source.text);
        Need { sort, source: Source::quoting(if a.contains(b) { a.clone() } else { format!("{a}` or `{b}") }) }
    };
    narrowest(ontology, &[one, other]).into_iter().map(need).collect()
}
