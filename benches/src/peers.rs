//! The same work done by `oxrdf::Graph`, Oxigraph and oxttl.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::Path;

use frbroo_types::prelude::*;
use frbroo_types::{Reader, Syntax, Writer};
use oxigraph::store::Store;
use oxrdf::{GraphNameRef, TripleRef};
use oxttl::{NTriplesParser, NTriplesSerializer, TurtleParser, TurtleSerializer};

use crate::catalogue::Plan;
use crate::result::Result;
use crate::timing::Target::{AtMost, TimesFaster};
use crate::timing::{best, best_after, best_in_turn, row};

const RUNS: usize = 5;

pub fn oxigraph<'a>(statements: impl Iterator<Item = TripleRef<'a>>) -> Result<Store> {
    let store = Store::new()?;
    let mut transaction = store.start_transaction()?;
    statements.for_each(|triple| transaction.insert(triple.in_graph(GraphNameRef::DefaultGraph)));
    transaction.commit()?;
    Ok(store)
}

/// The peers get ready triples. The typed API also checks each IRI.
pub fn build(g: &Graph, plan: Option<&Plan>) {
    let statements: Vec<_> = g.statements().collect();
    let untyped = best(RUNS, || statements.iter().copied().collect::<Graph>());
    let typed = plan.map(|plan| ("Build, typed", best(RUNS, || plan.build())));
    let oxrdf = best(RUNS, || statements.iter().copied().collect::<oxrdf::Graph>());
    let oxigraph = best(RUNS, || oxigraph(statements.iter().copied()));
    for (work, ours) in typed.into_iter().chain([("Build, from triples", untyped)]) {
        row(work, ours, "`oxrdf::Graph`", oxrdf, TimesFaster(10.0));
        row(work, ours, "Oxigraph", oxigraph, TimesFaster(4.0));
    }
}

fn parse_alone(path: &Path, syntax: Syntax) -> Result<usize> {
    let file = File::open(path)?;
    Ok(match syntax {
        Syntax::Turtle => TurtleParser::new().for_reader(file).flatten().count(),
        _ => NTriplesParser::new().for_reader(file).flatten().count(),
    })
}

/// Reading, and the work that is measured against the time to parse.
pub fn read_and_check(g: &Graph) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut fastest_parse = f64::INFINITY;
    for (syntax, name, target) in [(Syntax::Turtle, "catalogue.ttl", 1.5), (Syntax::NTriples, "catalogue.nt", 1.0)] {
        let path = folder.path().join(name);
        g.write_path(&path)?;
        assert_eq!(Reader::new().read_path(&mut Graph::new(), &path)?.statement_count(), parse_alone(&path, syntax)?);
        let read = || best_after(1, Graph::new, |g| g.read_path(&path));
        let (ours, peer) = best_in_turn(RUNS, read, || best(1, || parse_alone(&path, syntax)));
        row(&format!("`read_path`, {syntax}"), ours, "oxttl parsing", peer, AtMost(target));
        fastest_parse = fastest_parse.min(peer);
    }
    let findings = g.validate().len();
    row(
        &format!("`validate`, {findings} findings"),
        best(RUNS, || g.validate()),
        "oxttl parsing",
        fastest_parse,
        AtMost(0.25),
    );
    let (inferred, seconds) = (g.clone().infer(), best_after(RUNS, || g.clone(), Graph::infer));
    row(&format!("`infer`, {inferred} new statements"), seconds, "oxttl parsing", fastest_parse, AtMost(0.5));
    Ok(())
}

/// The peer gets a list that is already grouped by subject, and the same prefixes.
pub fn write(g: &Graph) -> Result<()> {
    let grouped = Writer::new().to_statements(g);
    let turtle = g.to_turtle();
    let mut parser = TurtleParser::new().for_slice(&turtle);
    parser.next();
    let serializer =
        parser.prefixes().try_fold(TurtleSerializer::new(), |it, (name, iri)| it.with_prefix(name, iri))?;
    let sink = || BufWriter::new(Discard);

    let peer_turtle = best(RUNS, || {
        let mut output = serializer.clone().for_writer(sink());
        grouped.iter().try_for_each(|triple| output.serialize_triple(triple)).and_then(|()| output.finish())
    });
    let peer_lines = best(RUNS, || {
        let mut output = NTriplesSerializer::new().for_writer(sink());
        grouped.iter().try_for_each(|triple| output.serialize_triple(triple)).map(|()| output.finish())
    });
    for (syntax, peer) in [(Syntax::Turtle, peer_turtle), (Syntax::NTriples, peer_lines)] {
        let ours = best(RUNS, || Writer::new().syntax(syntax).write(g, Discard));
        row(&format!("Write {syntax}"), ours, "oxttl serialising", peer, AtMost(1.5));
    }
    Ok(())
}

/// Unlike `io::Sink`, it does not let the compiler skip making the bytes.
struct Discard;

impl io::Write for Discard {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(std::hint::black_box(bytes).len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
