//! The graph against a naive list of triples, over random changes.

use frbroo_types::crm::properties::*;
use frbroo_types::frbroo::properties::*;
use frbroo_types::oxrdf::Triple;
use frbroo_types::prelude::*;
use frbroo_types::{AtMostOne, ClassInfo, Includes, ONTOLOGY, PropertyInfo, RangeInfo};
use proptest::prelude::*;

use crate::support::*;

const CLASSES: [&str; 8] = ["F5", "F24", "F3", "F22", "F1", "E2", "E33", "F54"];
const PROPERTIES: [&str; 12] = ["R6", "R6i", "P128", "P128i", "P130", "R7", "R7i", "R4", "R41i", "R1", "P114", "P130i"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fact {
    Class(usize, ClassInfo),
    Link(usize, PropertyInfo, usize),
}

impl Fact {
    fn triple(self) -> Triple {
        match self {
            Self::Class(entity, class) => statement(&entity.to_string(), "a", class.id()),
            Self::Link(subject, property, object) => {
                statement(&subject.to_string(), property.id(), &object.to_string())
            }
        }
    }
}

/// Answers by looking at every fact.
#[derive(Default)]
struct Naive(Vec<Fact>);

fn range(property: PropertyInfo) -> ClassInfo {
    let RangeInfo::Class(class) = property.range() else { unreachable!() };
    class
}

fn implies(property: PropertyInfo, other: PropertyInfo) -> bool {
    property == other || property.parents().any(|parent| implies(parent, other))
}

fn turned(property: PropertyInfo) -> PropertyInfo {
    property.inverse().unwrap_or(property)
}

impl Naive {
    fn classes(&self, entity: usize) -> Vec<ClassInfo> {
        let declared =
            |fact: &Fact| if let Fact::Class(it, class) = *fact { (it == entity).then_some(class) } else { None };
        let declared: Vec<_> = self.0.iter().filter_map(declared).collect();
        let implied =
            || self.0.iter().flat_map(|&fact| Self::seen_from(fact, entity)).map(|(it, _)| it.domain()).collect();
        if declared.is_empty() { implied() } else { declared }
    }

    fn is(&self, entity: usize, class: ClassInfo) -> bool {
        self.classes(entity).iter().any(|own| own.is_a(class))
    }

    fn seen_from(fact: Fact, entity: usize) -> Vec<(PropertyInfo, usize)> {
        let Fact::Link(subject, property, object) = fact else { return Vec::new() };
        let forward = (subject == entity).then_some((property, object));
        forward.into_iter().chain((object == entity).then(|| (turned(property), subject))).collect()
    }

    fn values(&self, entity: usize, wanted: PropertyInfo) -> Vec<String> {
        let mut values = Vec::new();
        for (property, value) in self.0.iter().flat_map(|&fact| Self::seen_from(fact, entity)) {
            let fits = || self.is(entity, property.domain()) && self.is(value, range(property));
            if implies(property, wanted) && !values.contains(&value.to_string()) && fits() {
                values.push(value.to_string());
            }
        }
        values
    }

    fn remove_where(&mut self, entity: usize, wanted: PropertyInfo, is_doomed: impl Fn(usize) -> bool) {
        self.0.retain(|&fact| {
            !Self::seen_from(fact, entity).iter().any(|&(it, value)| implies(it, wanted) && is_doomed(value))
        });
    }

    fn add(&mut self, subject: usize, property: PropertyInfo, object: usize) {
        if !self.0.iter().any(|&fact| Self::seen_from(fact, subject).contains(&(property, object))) {
            self.0.push(Fact::Link(subject, property, object));
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Verb {
    Add,
    Remove,
    Set,
    Classify,
    Delete,
    Insert,
    InsertClass,
    Unstate,
}

type Change = (Verb, usize, usize, usize);

fn find<C: Class>(g: &Graph, entity: usize) -> Option<C> {
    g.get(node(&entity.to_string()).as_str())
}

macro_rules! with_property {
    ($number:expr, $function:ident $arguments:tt) => {
        with_property!($number, $function $arguments: R6Carries R6iIsCarriedBy P128Carries P128iIsCarriedBy P130ShowsFeaturesOf
            R7IsExampleOf R7iHasExample R4CarriersProvidedBy R41iIsRepresentativeManifestationProductTypeFor
            R1IsLogicalSuccessorOf P114IsEqualInTimeTo P130iFeaturesAreAlsoFoundOn)
    };
    ($number:expr, $function:ident $arguments:tt: $($property:ident)*) => {
        $(if $property::info().id() == PROPERTIES[$number] { $function::<$property> $arguments } else)* { unreachable!() }
    };
}

fn link<P: Property<Range: Class + Includes<P::Range>>>(g: &mut Graph, naive: &mut Naive, (verb, a, _, b): Change) {
    let (Some(subject), Some(value)) = (find::<P::Domain>(g, a), find::<P::Range>(g, b)) else { return };
    if matches!(verb, Verb::Add) {
        P::add(g, subject, value);
        naive.add(a, P::info(), b);
    } else {
        P::remove(g, subject, value);
        naive.remove_where(a, P::info(), |it| it == b);
    }
}

fn set<P: AtMostOne<Range: Class + Includes<P::Range>>>(g: &mut Graph, naive: &mut Naive, a: usize, b: usize) {
    let (Some(subject), Some(value)) = (find::<P::Domain>(g, a), find::<P::Range>(g, b)) else { return };
    P::set(g, subject, value);
    naive.remove_where(a, P::info(), |it| it != b);
    naive.add(a, P::info(), b);
}

fn classify<C: NamedClass>(g: &mut Graph, naive: &mut Naive, entity: usize) {
    let Some(handle) = find::<Entity>(g, entity) else { return };
    let is_new = !naive.is(entity, C::info());
    let is_refused = is_new && naive.classes(entity).iter().any(|class| class.is_disjoint_with(C::info()));
    assert_eq!(g.classify::<C>(handle).is_err(), is_refused);
    naive.0.extend((is_new && !is_refused).then_some(Fact::Class(entity, C::info())));
}

fn insert(g: &mut Graph, naive: &mut Naive, fact: Fact) {
    assert_eq!(g.insert(&fact.triple()), !naive.0.contains(&fact));
    if !naive.0.contains(&fact) {
        naive.0.push(fact);
    }
}

fn declare(g: &mut Graph, naive: &mut Naive, entity: usize, class: usize) {
    insert(g, naive, Fact::Class(entity, ONTOLOGY.class(CLASSES[class % CLASSES.len()]).unwrap()));
}

fn apply(g: &mut Graph, naive: &mut Naive, change @ (verb, a, number, b): Change) {
    match verb {
        Verb::Add | Verb::Remove => with_property!(number, link(g, naive, change)),
        Verb::Set if number % 2 == 0 => set::<R6Carries>(g, naive, a, b),
        Verb::Set => set::<R7IsExampleOf>(g, naive, a, b),
        Verb::Classify => [classify::<F5>, classify::<F24>, classify::<F3>, classify::<F1>][number % 4](g, naive, a),
        Verb::Delete => {
            g.delete(find::<Entity>(g, a).unwrap());
            naive
                .0
                .retain(|&fact| !matches!(fact, Fact::Class(it, _) if it == a) && Naive::seen_from(fact, a).is_empty());
            declare(g, naive, a, a);
        }
        Verb::Insert => insert(g, naive, Fact::Link(a, ONTOLOGY.property(PROPERTIES[number]).unwrap(), b)),
        Verb::InsertClass => declare(g, naive, a, number),
        Verb::Unstate if naive.0.is_empty() => {}
        Verb::Unstate => assert!(g.remove(&naive.0.remove((a * 31 + number * 7 + b) % naive.0.len()).triple())),
    }
}

fn compare_values<P: Property<Range: Class>>(g: &Graph, naive: &Naive, entity: usize)
where
    for<'g> <P::Range as frbroo_types::kind::Kind>::Value<'g>: Class,
{
    let subject = find::<P::Domain>(g, entity);
    assert_eq!(subject.is_some(), naive.is(entity, P::Domain::info()), "is {entity} {}?", P::Domain::info());
    if let Some(subject) = subject {
        assert_eq!(names(g, P::get(g, subject)), naive.values(entity, P::info()), "{entity} {}", P::info());
    }
}

const ENTITIES: usize = 10;

fn run(mut g: Graph, mut naive: Naive, changes: &[Change]) {
    for some in changes.chunks(100) {
        some.iter().for_each(|&change| apply(&mut g, &mut naive, change));
        assert_eq!(owned(g.statements()), naive.0.iter().map(|fact| fact.triple()).collect::<Vec<_>>());
        assert_eq!(g.len(), naive.0.len());
        for (entity, number) in (0..ENTITIES).flat_map(|entity| (0..PROPERTIES.len()).map(move |it| (entity, it))) {
            with_property!(number, compare_values(&g, &naive, entity));
        }
    }
}

/// Three entities take most of the changes, so that they grow into hubs.
fn changes(verbs: Vec<(usize, Verb)>) -> impl Strategy<Value = Vec<Change>> {
    let verbs: Vec<_> = verbs.into_iter().flat_map(|(weight, verb)| vec![verb; weight]).collect();
    let entity = || prop_oneof![0..3_usize, 0..ENTITIES];
    prop::collection::vec((prop::sample::select(verbs), entity(), 0..PROPERTIES.len(), entity()), 1..400)
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn typed_changes_agree_with_the_naive_graph(changes in changes(vec![
        (40, Verb::Add), (25, Verb::Remove), (10, Verb::Set), (2, Verb::Classify), (1, Verb::Delete), (25, Verb::Insert),
    ])) {
        let (mut g, mut naive) = (Graph::new(), Naive::default());
        (0..ENTITIES).for_each(|entity| declare(&mut g, &mut naive, entity, entity));
        run(g, naive, &changes);
    }

    #[test]
    fn untyped_changes_and_implied_classes_agree_with_the_naive_graph(changes in changes(vec![
        (20, Verb::Insert), (1, Verb::InsertClass), (12, Verb::Unstate),
    ])) {
        run(Graph::new(), Naive::default(), &changes);
    }
}
