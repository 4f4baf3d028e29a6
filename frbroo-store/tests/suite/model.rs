//! Random edits, rollbacks, reverts and reopenings by two catalogues on one file, against a list of statements.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};

use fastrand::Rng;
use frbroo_store::{Catalogue, Error};
use frbroo_types::oxrdf::vocab::{rdf, rdfs, xsd};
use frbroo_types::oxrdf::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term, Triple};
use frbroo_types::{Changes, Entity, Graph};
use rusqlite::Connection;

use crate::support::{Folder, iri};

/// Each statement in order, as three terms, with its graphs. The default graph is `DEFAULT`.
#[derive(Clone, Debug, Default, PartialEq)]
struct Model(Vec<([String; 3], BTreeSet<String>)>);

fn terms(triple: &Triple) -> [String; 3] {
    [triple.subject.to_string(), triple.predicate.to_string(), triple.object.to_string()]
}

impl Model {
    fn of(quads: impl IntoIterator<Item = Quad>) -> Self {
        let mut model = Self::default();
        quads.into_iter().for_each(|quad| model.insert(quad));
        model
    }

    fn of_graph(g: &Graph) -> Self {
        Self::of(g.quads().map(|quad| quad.into_owned()))
    }

    fn insert(&mut self, quad: Quad) {
        let (graph, triple) = (quad.graph_name.to_string(), terms(&quad.into()));
        match self.0.iter_mut().find(|(other, _)| *other == triple) {
            Some((_, graphs)) => _ = graphs.insert(graph),
            None => self.0.push((triple, [graph].into())),
        }
    }

    fn rename(&mut self, old: &str, new: &str) {
        for ([subject, _, object], graphs) in &mut self.0 {
            [subject, object].into_iter().filter(|term| *term == old).for_each(|term| new.clone_into(term));
            if graphs.remove(old) {
                graphs.insert(new.to_owned());
            }
        }
    }

    fn unordered(&self) -> BTreeSet<&([String; 3], BTreeSet<String>)> {
        self.0.iter().collect()
    }
}

fn named(random: &mut Rng) -> NamedNode {
    NamedNode::new_unchecked(iri(random.u8(..8)))
}

fn resource(random: &mut Rng) -> NamedOrBlankNode {
    if random.u8(..4) == 0 {
        BlankNode::new_unchecked(format!("b{}", random.u8(1..4))).into()
    } else {
        named(random).into()
    }
}

/// One IRI may serve as an entity, a property, a datatype and a graph's name at once.
fn quad(random: &mut Rng) -> Quad {
    let frbroo = |name| NamedNode::new_unchecked(format!("http://iflastandards.info/ns/fr/frbr/frbroo/{name}"));
    let text = ["", "1", "é\0\n\"", "https://example.org/1", "en"][random.usize(..5)];
    let (predicate, object): (NamedNode, Term) = match random.u8(..8) {
        0 => (rdf::TYPE.into(), frbroo(["F3", "F5", "F5_Item"][random.usize(..3)]).into()),
        1 | 2 => (frbroo("R7"), resource(random).into()),
        3 => (named(random), resource(random).into()),
        4 => (rdfs::LABEL.into(), Literal::new_language_tagged_literal_unchecked(text, "en").into()),
        5 => (rdfs::LABEL.into(), Literal::new_typed_literal(text, named(random)).into()),
        _ => (rdfs::LABEL.into(), Literal::new_simple_literal(text).into()),
    };
    let graph = if random.u8(..4) == 0 { resource(random).into() } else { GraphName::DefaultGraph };
    Quad::new(resource(random), predicate, object, graph)
}

fn change(g: &mut Graph, model: &mut Model, random: &mut Rng) {
    let [node, other] = [(); 2].map(|()| resource(random));
    let (entity, name) = (g.get_node::<Entity>(&node), node.to_string());
    let statement = g.statements().nth(random.usize(..=g.len())).map(|it| it.into_owned());
    match (random.u8(..16), entity, statement) {
        (0 | 1, _, Some(statement)) => {
            g.remove(&statement);
            model.0.retain(|(other, _)| *other != terms(&statement));
        }
        (2, _, Some(statement)) => {
            let quad = statement.in_graph(other);
            g.insert_quad(&quad);
            model.insert(quad);
        }
        (3, Some(entity), _) => {
            g.delete(entity);
            model.0.retain(|([subject, _, object], _)| *subject != name && *object != name);
        }
        (4..7, Some(entity), _) => {
            let new = named(random);
            if g.set_iri(entity, new.as_str()).is_ok() {
                model.rename(&name, &new.to_string());
            }
        }
        (7, Some(entity), _) => {
            // What a merge does is the graph's affair. The file must keep it.
            if g.get_node::<Entity>(&other).is_some_and(|duplicate| g.merge_entities(entity, duplicate).is_ok()) {
                *model = Model::of_graph(g);
            }
        }
        (8, ..) => _ = g.transaction(|g| Err::<(), _>((0..3).map(|_| change(g, &mut model.clone(), random)).count())),
        (9, ..) => _ = g.infer(),
        _ => {
            let quad = quad(random);
            g.insert_quad(&quad);
            model.insert(quad);
        }
    }
}

/// What the view `statements` shows.
fn seen_in_sql(sql: &Connection) -> Model {
    let resource = |text: String| -> NamedOrBlankNode {
        text.strip_prefix("_:")
            .map_or_else(|| NamedNode::new_unchecked(&text).into(), |label| BlankNode::new_unchecked(label).into())
    };
    let query =
        "SELECT subject, predicate, object, is_literal, language, datatype, graph FROM statements ORDER BY position";
    let mut select = sql.prepare_cached(query).unwrap();
    let quads = select.query_map([], |row| {
        let (text, datatype): (String, Option<String>) = (row.get(2)?, row.get(5)?);
        let object: Term = match (row.get(3)?, row.get::<_, Option<String>>(4)?) {
            (false, _) => resource(text).into(),
            (true, Some(language)) => Literal::new_language_tagged_literal_unchecked(text, language).into(),
            (true, None) => {
                Literal::new_typed_literal(text, datatype.map_or(xsd::STRING.into(), NamedNode::new_unchecked)).into()
            }
        };
        let graph = row.get::<_, Option<String>>(6)?.map_or(GraphName::DefaultGraph, |name| resource(name).into());
        Ok(Quad::new(resource(row.get(0)?), NamedNode::new_unchecked(row.get::<_, String>(1)?), object, graph))
    });
    Model::of(quads.unwrap().map(Result::unwrap))
}

/// The model, and for each edit in the history the model before it and, where known, its changes.
#[derive(Default)]
struct Expected {
    model: Model,
    edits: Vec<(Model, Option<Changes>)>,
}

fn act(catalogue: &mut Catalogue, expected: &mut Expected, random: &mut Rng) {
    let (mut next, mut changes, count) = (expected.model.clone(), None, expected.edits.len());
    match random.u8(..12) {
        0 | 1 if count > 0 => {
            let number = if random.bool() { count } else { random.usize(1..=count) };
            match catalogue.revert(number as u64) {
                Ok(()) => next = Model::of_graph(catalogue.graph()),
                Err(error) => assert!(matches!(error, Error::Edit(_)) && number < count, "{error}"),
            }
            assert!(number < count || next.unordered() == expected.edits[count - 1].0.unordered(), "reverting");
        }
        2 => {
            catalogue.refresh().unwrap();
            let mut wanted = catalogue.graph().clone();
            (0..4).for_each(|_| change(&mut wanted, &mut next, random));
            catalogue.draft().replace(&wanted).unwrap();
        }
        ending => {
            let edit = |g: &mut Graph| {
                (0..random.u8(1..9)).for_each(|_| change(g, &mut next, random));
                match ending {
                    3 => Err("refused"),
                    4 => panic::resume_unwind(Box::new(())),
                    _ => Ok(g.changes()),
                }
            };
            match panic::catch_unwind(AssertUnwindSafe(|| catalogue.edit(edit))) {
                Ok(Ok(made)) => changes = Some(made),
                Ok(Err(Error::Edit(_))) => next.clone_from(&expected.model),
                Err(panic) if panic.is::<()>() => next.clone_from(&expected.model),
                other => panic!("{other:?}"),
            }
        }
    }
    let before = std::mem::replace(&mut expected.model, next);
    expected.edits.extend((catalogue.history().len() > count).then_some((before, changes)));
}

#[test]
fn any_mix_of_edits_rollbacks_and_reopenings_agrees_with_a_list() {
    let first: u64 = std::env::var("FIRST_SEED").map_or(0, |seed| seed.parse().unwrap());
    // In the last three, one edit renames and deletes an entity that names a graph.
    for seed in (first..first + 60).chain([282, 401, 445]) {
        println!("seed {seed}");
        let (folder, mut random, mut expected) = (Folder::new(), Rng::with_seed(seed), Expected::default());
        let mut desks = [folder.open(), folder.open()];
        let sql = Connection::open(folder.path()).unwrap();
        for step in 0..40 {
            let catalogue = &mut desks[random.usize(..2)];
            if random.u8(..6) == 0 {
                *catalogue = folder.open();
            } else {
                act(catalogue, &mut expected, &mut random);
            }
            let last = || catalogue.changes(expected.edits.len() as u64);
            assert_eq!(Model::of_graph(catalogue.graph()), expected.model, "step {step}, after {:?}", last());
            assert_eq!(seen_in_sql(&sql), expected.model, "in SQL at step {step}, after {:?}", last());
        }
        let reopened = folder.open();
        assert_eq!(Model::of_graph(reopened.graph()), expected.model);
        assert_eq!(reopened.history().len(), expected.edits.len());
        for (number, (_, changes)) in (1..).zip(expected.edits) {
            assert!(changes.is_none_or(|changes| changes == reopened.changes(number).unwrap()), "edit {number}");
        }
    }
}
