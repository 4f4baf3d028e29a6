//! Ten catalogue queries on a graph in place, against Oxigraph in memory with the entailed statements.

use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use frbroo_sparql::{Answer, Query};
use frbroo_types::{Graph, Writer};
use oxigraph::io::RdfFormat;
use oxigraph::sparql::{PreparedSparqlQuery, QueryResults, SparqlEvaluator};
use oxigraph::store::Store;

use crate::catalogue::Plan;
use crate::result::Result;
use crate::timing::{Target, best, best_in_turn, header, print_row, row};

const PREFIXES: &str = "PREFIX frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/>
    PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> BASE <https://example.org/catalogue/>\n";

const QUERIES: [(&str, &str); 10] = [
    (
        "The copies of an ISBN, with their keepers",
        "SELECT ?copy ?keeper { ?isbn crm:P190_has_symbolic_content '9780000000777' . ?edition crm:P1_is_identified_by ?isbn ;
         frbroo:R7i ?copy . ?copy crm:P50_has_current_keeper/rdfs:label ?keeper }",
    ),
    ("Everything about one edition", "SELECT ?p ?o { <edition/777> ?p ?o }"),
    (
        "An author's works, by title",
        "SELECT ?work ?title { <person/0> crm:P14i_performed/frbroo:R16 ?work .
         ?work crm:P102_has_title/crm:P190_has_symbolic_content ?title } ORDER BY ?title",
    ),
    ("Every copy with its edition", "SELECT ?copy ?edition { ?copy frbroo:R7 ?edition }"),
    ("Corporate bodies, a rare class", "SELECT ?body ?name { ?body a frbroo:F11 ; rdfs:label ?name }"),
    ("Physical things, counted", "SELECT (COUNT(*) AS ?n) { ?thing a crm:E18_Physical_Thing }"),
    (
        "Copies for each genre",
        "SELECT ?genre (COUNT(?copy) AS ?n) { ?work a frbroo:F1 ; crm:P2_has_type ?genre ; frbroo:R3 ?text .
         ?text frbroo:R4 ?edition . ?copy frbroo:R7 ?edition } GROUP BY ?genre",
    ),
    (
        "Publications of one decade",
        "SELECT ?publication ?begin { ?event frbroo:R24 ?publication ; crm:P4_has_time-span/crm:P82a_begin_of_the_begin ?begin
         FILTER(?begin >= '1850-01-01T00:00:00'^^xsd:dateTime && ?begin < '1860-01-01T00:00:00'^^xsd:dateTime) }",
    ),
    (
        "Titles with a phrase, and any note",
        "SELECT ?work ?note { ?work a frbroo:F1 ; rdfs:label ?title FILTER(CONTAINS(?title, 'winter songs'))
         OPTIONAL { ?work crm:P3_has_note ?note } }",
    ),
    (
        "People with no work in a genre",
        "SELECT ?person { ?person a crm:E21_Person
         MINUS { ?person crm:P14i_performed/frbroo:R16/crm:P2_has_type <genre/3> } }",
    ),
];

pub fn compare(statements: usize) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [stated, entailed] = ["stated.nt", "entailed.nt"].map(|name| folder.path().join(name));
    let built = Plan::new(statements).build()?;
    built.write_path(&stated)?;
    Writer::new().entailed(true).write_path(&built, &entailed)?;
    header(&format!("Queries on {} statements", built.len()));
    drop(built);

    // The first query needs an inverse, which only the entailed file gives Oxigraph.
    let start = Instant::now();
    let store = load(&entailed)?;
    theirs(&store, &peer_query(QUERIES[0].1)?)?;
    let loading = start.elapsed().as_secs_f64();
    let g = read(&stated)?;

    let mut logarithms = 0.0;
    for (name, text) in QUERIES {
        let (own, peer) = (own_query(text)?, peer_query(text)?);
        let (ours_found, theirs_found) = (ours(&g, &own)?, theirs(&store, &peer)?);
        if ours_found != theirs_found || ours_found == 0 {
            return Err(format!("{name}: {ours_found} solutions, and Oxigraph has {theirs_found}").into());
        }
        let runs = if ours_found < 100 && best(1, || theirs(&store, &peer)) < 0.001 { 200 } else { 5 };
        let (own, peer) = best_in_turn(runs, || best(1, || ours(&g, &own)), || best(1, || theirs(&store, &peer)));
        let milliseconds = |seconds: f64| format!("{:.2} ms", seconds * 1e3);
        print_row(
            name,
            &milliseconds(own),
            &format!("Oxigraph {}", milliseconds(peer)),
            own / peer,
            Target::TimesFaster(1.0),
        );
        logarithms += (own / peer).ln();
    }
    print_row("Geometric mean", "", "", (logarithms / QUERIES.len() as f64).exp(), Target::TimesFaster(2.0));
    drop((store, g));

    let first = best(2, || read(&stated).and_then(|g| ours(&g, &own_query(QUERIES[0].1)?).map(|_| g)));
    row("From a file to the first answer", first, "Oxigraph, entailed file", loading, Target::TimesFaster(3.0));
    let unentailed =
        best(1, || load(&stated).and_then(|store| theirs(&store, &peer_query(QUERIES[0].1)?).map(|_| store)));
    row(
        "The same, where Oxigraph entails nothing",
        first,
        "Oxigraph, stated file",
        unentailed,
        Target::TimesFaster(3.0),
    );

    let output = Command::new(std::env::current_exe()?).arg("--query-memory").arg(&stated).output()?;
    let figures = String::from_utf8(output.stdout)?
        .split_whitespace()
        .map(str::parse)
        .collect::<std::result::Result<Vec<f64>, _>>()?;
    let [graph, added] = figures[..] else { return Err(String::from_utf8_lossy(&output.stderr).into()) };
    let megabytes = |kilobytes: f64| format!("{:.1} MB", kilobytes / 1024.0);
    print_row(
        "Memory added by all ten, at its peak",
        &megabytes(added),
        &format!("the graph {}", megabytes(graph)),
        added / graph,
        Target::AtMost(0.25),
    );
    Ok(())
}

/// Prints the kilobytes of a graph, and the most that the queries add to them. Only Linux gives the peak.
pub fn print_memory(path: &Path) -> Result<()> {
    let kilobytes = |field: &str| -> Result<u64> {
        let status = fs::read_to_string("/proc/self/status")?;
        let line = status.lines().find_map(|line| line.strip_prefix(field)).ok_or("this system gives no peak")?;
        Ok(line.trim_end_matches("kB").trim().parse()?)
    };
    // A copy takes up what reading has freed, which the queries would otherwise use unseen.
    let (empty, g) = (kilobytes("VmRSS:")?, read(path)?);
    let graph = kilobytes("VmRSS:")? - empty;
    let copy = g.clone();
    fs::write("/proc/self/clear_refs", "5")?;
    let before = kilobytes("VmRSS:")?;
    QUERIES.iter().try_for_each(|(_, text)| ours(&copy, &own_query(text)?).map(drop))?;
    println!("{graph} {}", kilobytes("VmHWM:")? - before);
    Ok(())
}

fn read(path: &Path) -> Result<Graph> {
    let mut g = Graph::new();
    g.read_path(path)?;
    g.infer();
    Ok(g)
}

fn load(path: &Path) -> Result<Store> {
    let store = Store::new()?;
    let mut loader = store.bulk_loader();
    loader.load_from_reader(RdfFormat::NTriples, File::open(path)?)?;
    loader.commit()?;
    Ok(store)
}

fn own_query(text: &str) -> Result<Query> {
    Ok(Query::parse(&format!("{PREFIXES}{text}"))?)
}

fn peer_query(text: &str) -> Result<PreparedSparqlQuery> {
    Ok(SparqlEvaluator::new().parse_query(&format!("{PREFIXES}{text}"))?)
}

/// Each side starts from a parsed query, plans it, and makes the terms of every solution.
fn ours(g: &Graph, query: &Query) -> Result<usize> {
    let Answer::Solutions(mut rows) = query.run(g)? else { return Ok(0) };
    Ok(rows.try_fold(0, |count, row| row.map(black_box).map(|_| count + 1))?)
}

fn theirs(store: &Store, query: &PreparedSparqlQuery) -> Result<usize> {
    let QueryResults::Solutions(mut rows) = query.clone().on_store(store).execute()? else { return Ok(0) };
    Ok(rows.try_fold(0, |count, row| row.map(black_box).map(|_| count + 1))?)
}
