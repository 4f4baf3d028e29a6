//! The options, reports and errors of reading and writing.

use std::path::Path;

use frbroo_types::prelude::*;
use frbroo_types::{
    Error, Limits, OtherVocabulary, ParseSyntaxError, ReadError, ReadErrorKind, ReadProblem, ReadReport, Reader,
    Spelling, Syntax, WriteError, WriteErrorKind, Writer,
};

use crate::{Folder, PREFIXES, from_turtle};

fn refusal(reader: Reader, input: &[u8]) -> ReadError {
    let mut g = Graph::new();
    let Err(Error::Read(error)) = reader.read(&mut g, input) else { panic!("it was read") };
    assert!(g.is_empty());
    error
}

#[test]
fn the_report_counts_what_was_read() -> Result<(), Error> {
    let mut g = from_turtle(":a a frbroo:F3 .");
    let text = format!("{PREFIXES}:a a frbroo:F3 ; frbroo:R6 :b ; <http://purl.org/dc/terms/title> 'Emma' .");
    let report: ReadReport = Reader::default().read(&mut g, text.as_bytes())?;
    assert_eq!((report.statement_count(), report.added(), report.understood(), report.skipped()), (3, 2, 2, 1));
    assert!(report.problems().is_empty() && !report.dropped_graph_names() && report.why_no_typed_entity().is_none());
    let other: &OtherVocabulary = &report.other_vocabularies()[0];
    assert_eq!((other.namespace(), other.name(), other.statement_count()), ("http://purl.org/dc/terms/", None, 1));
    assert!(g.prefixes().any(|prefix| prefix == ("", "urn:x:")));

    let report = Reader::new().read(&mut Graph::new(), &b"<urn:x:a> a <urn:x:Book> ."[..])?;
    assert!(report.why_no_typed_entity().is_some() && !report.to_string().is_empty());
    Ok(())
}

#[test]
fn the_readers_options_take_effect() -> Result<(), Error> {
    let latin1 = b"<work> <http://www.w3.org/2000/01/rdf-schema#label> '\xc9n\xe9ide' .";
    let reader = Reader::new().syntax(Syntax::Turtle).base("https://example.org/");
    assert_eq!(refusal(reader.clone(), latin1).kind(), ReadErrorKind::Encoding);
    let (mut g, reader) = (Graph::new(), reader.encoding("windows-1252"));
    reader.read(&mut g, &latin1[..])?;
    assert!(g.get::<Entity>("https://example.org/work").unwrap().labels(&g).eq(["Énéide"]));
    assert_eq!(reader.source_lines(&b"one\r\n\xe9"[..], [2])?[&2], "é");

    let broken = b"<urn:x:a> <urn:x:p> <urn:x:b> .\n<urn:x:a> <urn:x:p> oops .\n";
    let reader = Reader::new().path("broken.nt");
    let error = refusal(reader.clone(), broken);
    assert_eq!((error.kind(), error.path()), (ReadErrorKind::Syntax, Some(Path::new("broken.nt"))));
    assert_eq!((error.line(), error.column()), (Some(2), Some(21)));
    assert!(error.to_string().contains(error.message()));

    let report = reader.lenient(true).read(&mut g, &broken[..])?;
    let problem: &ReadProblem = &report.problems()[0];
    assert_eq!((report.added(), problem.line(), problem.message().is_empty()), (1, Some(2), false));
    Ok(())
}

#[test]
fn refusals_have_a_kind() -> Result<(), Error> {
    let page = b"<!DOCTYPE html><html><body>Not found</body></html>";
    assert_eq!(refusal(Reader::new(), page).kind(), ReadErrorKind::NotRdf);
    assert_eq!(refusal(Reader::new().encoding("no such"), b"").kind(), ReadErrorKind::InvalidOption);

    let nested = b"<urn:x:a> <urn:x:p> [ <urn:x:p> [ <urn:x:p> [ <urn:x:p> 1 ] ] ] .";
    let roomy = Limits::new().nesting(8).entity_expansion(1 << 20).token_size(1 << 20).decompressed_size(1 << 20);
    assert_eq!(Reader::new().limits(roomy).read(&mut Graph::new(), &nested[..])?.statement_count(), 4);
    assert_eq!(refusal(Reader::new().limits(Limits::default().nesting(2)), nested).kind(), ReadErrorKind::Limit);

    let (folder, mut g) = (Folder::new("refusals"), Graph::new());
    let missing = g.read_path(folder.file("missing.ttl"));
    assert!(matches!(missing, Err(Error::Read(error)) if error.kind() == ReadErrorKind::Io));
    for (name, kind) in [("missing/a.ttl", WriteErrorKind::Io), ("a.unknown", WriteErrorKind::UnknownSyntax)] {
        let Err(Error::Write(error)) = g.write_path(folder.file(name)) else { panic!("{name} was written") };
        let error: WriteError = error;
        assert_eq!((error.kind(), error.path()), (kind, Some(folder.file(name).as_path())));
        assert!(error.to_string().contains(error.message()));
    }
    Ok(())
}

#[test]
fn the_writers_options_take_effect() -> Result<(), Error> {
    let (g, mut output) = (from_turtle(":copy a frbroo:F5 ."), Vec::new());
    Writer::default().syntax(Syntax::NTriples).spelling(Spelling::ERLANGEN).write(&g, &mut output)?;
    assert!(output.ends_with(b"<http://erlangen-crm.org/efrbroo/F5_Item> .\n"));

    let (folder, mut again) = (Folder::new("writer"), Graph::new());
    Writer::new().prefix("local", "urn:x:").write_path(&g, folder.file("a.ttl.gz"))?;
    assert!(std::fs::read(folder.file("a.ttl.gz")).unwrap().starts_with(b"\x1f\x8b"));
    Reader::new().read_path(&mut again, folder.file("a.ttl.gz"))?;
    assert!(again.statements().eq(g.statements()) && again.prefixes().any(|prefix| prefix == ("local", "urn:x:")));
    Ok(())
}

#[test]
fn syntaxes_go_by_extension() {
    use Syntax::{JsonLd, NQuads, NTriples, RdfXml, TriG, Turtle};
    let all = [("ttl", Turtle), ("nt", NTriples), ("nq", NQuads), ("trig", TriG), ("rdf", RdfXml), ("jsonld", JsonLd)];
    for (extension, syntax) in all {
        assert_eq!(Syntax::from_path(Path::new(&format!("a.{extension}.gz"))), Some(syntax));
        assert_eq!(extension.parse::<Syntax>(), Ok(syntax));
    }
    let _: ParseSyntaxError = "marc".parse::<Syntax>().unwrap_err();
}

#[cfg(feature = "all-syntaxes")]
#[test]
fn the_other_syntaxes_have_their_own_cases() -> Result<(), Error> {
    let json = br#"{"@context": "urn:x:context", "@id": "urn:x:a", "field": "text"}"#;
    assert_eq!(refusal(Reader::new(), json).kind(), ReadErrorKind::Remote);
    let mut g = Graph::new();
    let context = r#"{"@context": {"field": "https://example.org/field/245"}}"#;
    assert_eq!(Reader::new().context("urn:x:context", context).read(&mut g, &json[..])?.statement_count(), 1);

    let written = Writer::new().syntax(Syntax::RdfXml).write(&g, Vec::new());
    assert!(matches!(written, Err(Error::Write(error)) if error.kind() == WriteErrorKind::Inexpressible));

    let quad = b"<urn:x:a> <urn:x:p> <urn:x:b> <urn:x:graph> .\n";
    assert!(Reader::new().syntax(Syntax::NQuads).read(&mut g, &quad[..])?.dropped_graph_names());
    Ok(())
}
