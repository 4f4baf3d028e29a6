use frbroo_sparql::{Answer, Parser, Query};
use frbroo_types::oxrdf::Term;
use frbroo_types::{Graph, ONTOLOGY, Reader, Syntax};

pub const EX: &str = "https://example.org/";

pub const PREFIXES: &str = "PREFIX : <https://example.org/> \
    PREFIX frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/> \
    PREFIX efrbroo: <http://erlangen-crm.org/efrbroo/> PREFIX ecrm: <http://erlangen-crm.org/current/> \
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

pub const SHELF: &str = r#"
    :work a frbroo:F1 ; rdfs:label "Poems"@en ; frbroo:R3 :text ; crm:P102_has_title [ a crm:E35_Title ; crm:P190_has_symbolic_content "Poems" ] .
    :text a frbroo:F22 .
    :edition a frbroo:F3 ; rdfs:label "First edition" ; frbroo:CLP104 :right ; frbroo:R7i :second .
    :right a crm:E30_Right .
    :first a efrbroo:F5_Item ; efrbroo:R7_is_example_of :edition ; frbroo:R7 :edition ; rdfs:label "Foxed" ; crm:P43_has_dimension :height .
    :second a frbroo:F5 .
    :height a crm:E54_Dimension ; crm:P90_has_value "007"^^xsd:integer .
    :span a crm:E52_Time-Span ; crm:P82a_begin_of_the_begin "-0028-01-01T00:00:00"^^xsd:dateTime .
"#;

pub fn graph(trig: &str) -> Graph {
    let mut g = Graph::new();
    Reader::new().syntax(Syntax::TriG).graph_names(true).read(&mut g, format!("{PREFIXES}{trig}").as_bytes()).unwrap();
    g
}

#[track_caller]
pub fn parse(text: &str) -> Query {
    Parser::new(&ONTOLOGY).prefix("", EX).lenient(true).parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// Each solution or statement as a line, sorted.
#[track_caller]
pub fn lines(answer: Answer<'_>) -> Vec<String> {
    let mut lines: Vec<_> = match answer {
        Answer::Boolean(truth) => vec![truth.to_string()],
        Answer::Statements(statements) => statements.map(|it| it.unwrap().to_string()).collect(),
        Answer::Solutions(rows) => rows.map(|row| line(row.unwrap().values())).collect(),
    };
    lines.iter_mut().for_each(|line| *line = shortened(line));
    lines.sort();
    lines
}

pub fn line(values: &[Option<Term>]) -> String {
    values.iter().map(|term| term.as_ref().map_or("-".into(), ToString::to_string)).collect::<Vec<_>>().join(" ")
}

pub fn shortened(line: &str) -> String {
    let namespaces = [EX, "http://iflastandards.info/ns/fr/frbr/frbroo/", "http://www.cidoc-crm.org/cidoc-crm/"];
    let line = line.replace("^^<http://www.w3.org/2001/XMLSchema#integer>", "");
    namespaces.iter().fold(line, |line, namespace| line.replace(namespace, "")).replace(['<', '>'], "")
}

#[track_caller]
pub fn ask(g: &Graph, text: &str) -> Vec<String> {
    lines(parse(text).run(g).unwrap())
}

pub fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}
