//! Which entailed statements an edit adds and removes, anywhere in a store.
//!
//! It compares what an excerpt entails before and after. Each difference calls for the statements
//! that could still support it or carry it further, until no more are called for.
#![allow(clippy::mutable_key_type, reason = "a property hashes by its number, and not by the index that it points to")]

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{NamedNode, Quad, Term};
use frbroo_types::view::View;
use frbroo_types::{Graph, Ontology, PropertyInfo};

use super::excerpt::{End, Excerpt, ends, graph_of, is_among};
use super::naming::entailed;
use super::terms::is_typed;
use crate::Error;

#[derive(Clone, Debug, Default)]
pub struct Difference {
    pub removed: HashSet<Quad>,
    pub added: HashSet<Quad>,
}

pub fn consequences(excerpt: &mut Excerpt<'_>, edit: &Difference) -> Result<Difference, Error> {
    let (ontology, mut paths) = (excerpt.store.ontology, Paths::new(excerpt.store.ontology));
    let closure = |quads: &mut dyn Iterator<Item = &Quad>| {
        let mut graph = graph_of(ontology, quads);
        graph.infer();
        graph
    };
    let all = |graph: &Graph| entailed(graph).map(|quad| quad.into_owned()).collect::<HashSet<_>>();
    loop {
        let requests = excerpt.requests;
        let nodes = excerpt.quads.iter().chain(&edit.added).flat_map(entities).collect::<Vec<_>>();
        excerpt.load(nodes, End::Subject, &format!("isLiteral(?o) || ?p = {}", rdf::TYPE))?;
        let before = closure(&mut excerpt.quads.iter());
        let after = closure(&mut excerpt.quads.iter().filter(|quad| !edit.removed.contains(quad)).chain(&edit.added));
        let (old, new) = (all(&before), all(&after));
        let mut difference = Difference { removed: &old - &new, added: &new - &old };

        let retyped = edit.removed.iter().chain(&edit.added).filter(|quad| quad.predicate == rdf::TYPE);
        load_grounds(excerpt, &difference, retyped.map(|quad| ends(quad)[0].clone()).collect())?;
        let mut walk = Walk {
            paths: &mut paths,
            views: [&before, &after].map(View::entailed),
            wanted: HashMap::new(),
            begun: HashSet::new(),
        };
        difference.removed.iter().chain(&difference.added).for_each(|quad| walk.around(quad));
        walk.load(excerpt)?;

        if excerpt.requests == requests {
            // A store may hold 7 and 007 as one statement, which removing either would take.
            let is_value = |quad: &&Quad| matches!(&quad.object, Term::Literal(literal) if is_typed(literal));
            let slots: HashSet<_> =
                difference.removed.iter().filter(is_value).map(|it| (&it.subject, &it.predicate)).collect();
            difference.added.extend(
                new.iter().filter(is_value).filter(|it| slots.contains(&(&it.subject, &it.predicate))).cloned(),
            );
            return Ok(difference);
        }
    }
}

/// The ends of a statement, but for a class or a literal.
fn entities(quad: &Quad) -> impl Iterator<Item = Term> + use<> {
    ends(quad).into_iter().take(if quad.predicate == rdf::TYPE { 1 } else { 2 }).filter(|term| !term.is_literal())
}

/// Fetches what else could give a removed link or class, and what a changed class makes fit or not fit.
fn load_grounds(excerpt: &mut Excerpt<'_>, difference: &Difference, retyped: HashSet<Term>) -> Result<(), Error> {
    let mut partners: HashMap<Term, BTreeSet<String>> = HashMap::new();
    let mut reclassed = HashSet::new();
    for quad in &difference.removed {
        let [subject, object] = ends(quad);
        if quad.predicate == rdf::TYPE {
            reclassed.insert(subject);
        } else if !object.is_literal() {
            partners.entry(object.clone()).or_default().insert(super::terms::write_term(subject.as_ref())?);
            partners.entry(subject).or_default().insert(super::terms::write_term(object.as_ref())?);
        }
    }
    let mut by_partners: BTreeMap<BTreeSet<String>, Vec<Term>> = BTreeMap::new();
    partners.into_iter().for_each(|(node, others)| by_partners.entry(others).or_default().push(node));
    for (others, nodes) in by_partners {
        for others in others.into_iter().collect::<Vec<_>>().chunks(super::excerpt::CHUNK) {
            excerpt.load(nodes.clone(), End::Subject, &format!("?o IN ({})", others.join(", ")))?;
        }
    }
    let gained = difference.added.iter().filter(|quad| quad.predicate == rdf::TYPE).map(|quad| ends(quad)[0].clone());
    reclassed.extend(gained.filter(|node| retyped.contains(node)));
    let mut whole = Vec::new();
    for node in reclassed {
        // A class that came from properties alone usually comes from any few of them.
        if retyped.contains(&node) || !excerpt.load_some(&node)? {
            whole.push(node);
        }
    }
    excerpt.load(whole.clone(), End::Subject, "true")?;
    excerpt.load(whole, End::Object, "true")
}

/// The ontology's paths. Each step is taken as its forward property, and followed in both directions.
struct Paths {
    ontology: &'static Ontology,
    /// The conclusion, and each step with whether it runs backwards.
    all: Vec<(PropertyInfo, Vec<(PropertyInfo, bool)>)>,
    families: HashMap<PropertyInfo, HashSet<PropertyInfo>>,
}

impl Paths {
    fn new(ontology: &'static Ontology) -> Self {
        let step = |it: PropertyInfo| Some((forward(ontology, it.iri())?, it.is_inverse()));
        let paths =
            |it: PropertyInfo| it.follows_from().map(move |path| (it, path.into_iter().filter_map(step).collect()));
        Self { ontology, all: ontology.properties().flat_map(paths).collect(), families: HashMap::new() }
    }

    /// The forward properties whose statements can give this one's.
    fn family(&mut self, property: PropertyInfo) -> &HashSet<PropertyInfo> {
        self.families.entry(property).or_insert_with(|| {
            let below = [Some(property), property.inverse()].into_iter().flatten().flat_map(PropertyInfo::descendants);
            below.filter_map(|it| forward(self.ontology, it.term.iri())).chain([property]).collect()
        })
    }
}

fn forward(ontology: &'static Ontology, iri: &str) -> Option<PropertyInfo> {
    ontology.property(iri).and_then(|it| if it.is_inverse() { it.inverse() } else { Some(it) })
}

/// Follows paths through what is at hand, and notes which statements each node must be asked for.
struct Walk<'a> {
    paths: &'a mut Paths,
    views: [View<'a>; 2],
    wanted: HashMap<Term, BTreeSet<&'static str>>,
    begun: HashSet<(Term, PropertyInfo)>,
}

impl Walk<'_> {
    fn around(&mut self, quad: &Quad) {
        let property = self.paths.ontology.property(quad.predicate.as_str());
        let Some(property) = property.filter(|it| !it.is_inverse()) else { return };
        let [subject, object] = ends(quad);
        self.conclusions(&subject, property);
        for (_, path) in self.paths.all.clone() {
            for (at, &(_, is_backwards)) in path.iter().enumerate().filter(|(_, step)| step.0 == property) {
                let (start, end) = if is_backwards { (&object, &subject) } else { (&subject, &object) };
                self.follow(start, &path[..at].iter().rev().map(|step| step.0).collect::<Vec<_>>());
                self.follow(end, &path[at + 1..].iter().map(|step| step.0).collect::<Vec<_>>());
            }
        }
    }

    /// Follows the paths that could give a node this property, from either of their ends.
    fn conclusions(&mut self, node: &Term, property: PropertyInfo) {
        if self.begun.insert((node.clone(), property)) {
            let family = self.paths.family(property).clone();
            for (_, path) in self.paths.all.clone().into_iter().filter(|(conclusion, _)| family.contains(conclusion)) {
                self.follow(node, &path.iter().map(|step| step.0).collect::<Vec<_>>());
                self.follow(node, &path.iter().rev().map(|step| step.0).collect::<Vec<_>>());
            }
        }
    }

    fn follow(&mut self, node: &Term, steps: &[PropertyInfo]) {
        let Some((&step, rest)) = steps.split_first().filter(|_| !node.is_literal()) else { return };
        let iris =
            self.paths.family(step).iter().flat_map(|&it| [Some(it), it.inverse()]).flatten().map(PropertyInfo::iri);
        self.wanted.entry(node.clone()).or_default().extend(iris);
        self.conclusions(node, step);
        let mut neighbours = HashSet::new();
        for view in &self.views {
            let (own, predicate) =
                (view.find(node.as_ref()), view.find(NamedNode::new_unchecked(step.iri()).as_ref().into()));
            if own.is_some() {
                let far = view
                    .matching([own, predicate, None])
                    .map(|it| it[2])
                    .chain(view.matching([None, predicate, own]).map(|it| it[0]));
                neighbours.extend(far.map(|id| view.term(id).into_owned()));
            }
        }
        neighbours.iter().for_each(|far| self.follow(far, rest));
    }

    fn load(self, excerpt: &mut Excerpt<'_>) -> Result<(), Error> {
        let mut by_predicates: BTreeMap<_, Vec<_>> = BTreeMap::new();
        self.wanted.into_iter().for_each(|(node, iris)| by_predicates.entry(iris).or_default().push(node));
        for (iris, nodes) in by_predicates {
            let test = is_among(iris);
            excerpt.load(nodes.clone(), End::Subject, &test)?;
            excerpt.load(nodes, End::Object, &test)?;
        }
        Ok(())
    }
}
