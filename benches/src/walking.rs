//! Three hops from each work of a catalogue that was read from Turtle, beside `oxrdf::Graph`.

use frbroo_types::ONTOLOGY;
use frbroo_types::prelude::*;
use oxrdf::{NamedNodeRef, NamedOrBlankNodeRef, TermRef};

use crate::catalogue::{Plan, STATEMENTS_PER_RECORD};
use crate::result::Result;
use crate::timing::Target::TimesFaster;
use crate::timing::{best, best_in_turn, header, row};

const WORKS: usize = 80_000;

pub fn copies_of_works(g: &Graph, works: &[F1]) -> usize {
    editions(g, works).map(|edition| edition.r7i_has_example(g).count()).sum()
}

fn editions<'a>(g: &'a Graph, works: &'a [F1]) -> impl Iterator<Item = F3> {
    works.iter().flat_map(|work| work.r3_is_realised_in(g)).flat_map(|text| text.r4_carriers_provided_by(g))
}

/// The peer is told how each link was stated, and looks for no inverse or sub-property.
pub fn compare() -> Result<()> {
    let file = tempfile::Builder::new().suffix(".ttl").tempfile()?;
    Plan::new(WORKS * STATEMENTS_PER_RECORD).build()?.write_path(file.path())?;
    let mut g = Graph::new();
    g.read_path(file.path())?;
    let peer: oxrdf::Graph = g.statements().collect();
    let [r3, r4i, clr6] =
        ["R3", "R4i", "CLR6"].map(|id| NamedNodeRef::new_unchecked(ONTOLOGY.property(id).expect("a known id").iri()));

    let in_order: Vec<F1> = g.all().collect();
    let mut scattered = in_order.clone();
    fastrand::Rng::with_seed(1818).shuffle(&mut scattered);
    header(&format!("Three hops (R3, R4, CLR6) from {WORKS} works: {} statements", g.len()));
    for (order, works) in [("In the order of the file", in_order), ("In scattered order", scattered)] {
        let names: Vec<NamedOrBlankNodeRef<'_>> = works.iter().map(|&work| g.node(work)).collect();
        let ours = || editions(&g, &works).map(|edition| edition.clr6_should_carry(&g).count()).sum::<usize>();
        let theirs = || {
            let texts = names.iter().flat_map(|&work| peer.objects_for_subject_predicate(work, r3));
            let editions = texts.flat_map(|text: TermRef<'_>| peer.subjects_for_predicate_object(r4i, text));
            editions.map(|edition| peer.objects_for_subject_predicate(edition, clr6).count()).sum::<usize>()
        };
        assert_eq!([ours(), theirs()], [WORKS; 2]);
        let (ours, theirs) = best_in_turn(7, || best(3, ours), || best(1, theirs));
        row(order, ours, "`oxrdf::Graph`", theirs, TimesFaster(20.0));
    }
    Ok(())
}
