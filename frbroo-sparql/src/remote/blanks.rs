//! Names for blank nodes, since no request can name one and each `INSERT DATA` would make it anew.
//!
//! A name comes from the statements of the node's cluster: the blank nodes that it is linked with.
//! So it is the same when a push is repeated, also after changes elsewhere in the catalogue.

use std::collections::HashMap;

use frbroo_types::Graph;
use frbroo_types::oxrdf::{BlankNode, GraphName, NamedOrBlankNode, Quad, Term};

use super::layout::digest;
use super::naming::Naming;
use super::terms::{stored_blank, stored_name};

/// How many links away another node still helps to tell two in one cluster apart. Beyond that, their order does.
const REACH: usize = 3;

pub fn names(graph: &Graph) -> HashMap<BlankNode, BlankNode> {
    let none = HashMap::new();
    let mut naming = Naming::new(graph, &none);
    let has_blank = |it: &frbroo_types::oxrdf::QuadRef<'_>| {
        it.subject.is_blank_node() || it.object.is_blank_node() || it.graph_name.is_blank_node()
    };
    let (mut numbers, mut statements) = (HashMap::new(), Vec::new());
    for quad in graph.quads().filter(has_blank).map(|quad| naming.quad(quad)) {
        let mut number = |blank: &BlankNode| {
            let next = numbers.len();
            *numbers.entry(blank.clone()).or_insert(next)
        };
        let (blanks, shape) = split(&quad);
        statements.push((blanks.map(|blank| blank.map(&mut number)), shape));
    }

    let mut colours = vec![String::new(); numbers.len()];
    for _ in 0..REACH {
        let mut seen = vec![Vec::new(); numbers.len()];
        for (blanks, shape) in &statements {
            let whole = digest(blanks.iter().map(|it| it.map_or("", |it| &colours[it])).chain([&shape[..]]));
            (0..)
                .zip(blanks)
                .for_each(|(place, blank)| blank.iter().for_each(|&it| seen[it].push(format!("{place}{whole}"))));
        }
        colours = seen.into_iter().map(unordered).collect();
    }

    let mut parents: Vec<_> = (0..numbers.len()).collect();
    for ([subject, object, _], _) in &statements {
        if let Some((subject, object)) = subject.zip(*object) {
            let (one, other) = (root(&mut parents, subject), root(&mut parents, object));
            parents[one] = other;
        }
    }
    let mut members = vec![Vec::new(); numbers.len()];
    (0..numbers.len()).for_each(|node| members[root(&mut parents, node)].push(colours[node].clone()));
    let clusters: Vec<_> = members.into_iter().map(unordered).collect();

    let mut twins = HashMap::new();
    let mut name = |node: usize| {
        let name = digest([&clusters[root(&mut parents, node)], &colours[node]]);
        let nth = twins.entry(name.clone()).and_modify(|count| *count += 1).or_insert(0_usize);
        stored_blank(&digest([name, nth.to_string()]))
    };
    let names: Vec<_> = (0..numbers.len()).map(&mut name).collect();
    numbers.into_iter().map(|(blank, number)| (blank, names[number].clone())).collect()
}

/// The blank nodes of a statement that have no name yet, by place, and the text of the rest.
fn split(quad: &Quad) -> ([Option<&BlankNode>; 3], String) {
    let blanks = [
        if let NamedOrBlankNode::BlankNode(it) = &quad.subject { Some(it) } else { None },
        if let Term::BlankNode(it) = &quad.object { Some(it) } else { None },
        if let GraphName::BlankNode(it) = &quad.graph_name { Some(it) } else { None },
    ]
    .map(|blank| blank.filter(|it| stored_name(it.as_str()).is_none()));
    let texts = [quad.subject.to_string(), quad.object.to_string(), quad.graph_name.to_string()];
    let texts = texts.iter().zip(blanks).map(|(text, blank)| if blank.is_some() { "" } else { text });
    (blanks, digest(texts.chain([quad.predicate.as_str()])))
}

fn unordered(mut texts: Vec<String>) -> String {
    texts.sort_unstable();
    digest(texts)
}

fn root(parents: &mut [usize], mut node: usize) -> usize {
    while parents[node] != node {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    node
}
