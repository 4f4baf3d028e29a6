//! The segments `.` and `..` in a base IRI and in a reference, as RFC 3986 resolves them.

use crate::support::*;
use frbroo_io::Options;

/// A base, a reference, and what they give.
const CASES: [[&str; 3]; 17] = [
    ["http://example.org/a/./b/", "c", "http://example.org/a/b/c"],
    ["http://h/a/./b/", "../../c", "http://h/c"],
    ["http://h/a/../b/d", "c?x/../y#./z", "http://h/b/c?x/../y#./z"],
    ["http://h/a/../b/d", ".", "http://h/b/"],
    ["http://h/../../b/", "./c:d", "http://h/b/c:d"],
    ["http://h/a/b/..", "c", "http://h/a/b/c"],
    ["http://h//a/./b/", "c", "http://h//a/b/c"],
    ["http://h/a/.b/..c/", "d", "http://h/a/.b/..c/d"],
    ["file:///a/../b/", "c", "file:///b/c"],
    ["urn:a/./b/", "c", "urn:a/b/c"],
    ["http://h/a/./b?q", "/c/../d", "http://h/d"],
    ["http://h/a/b", "//g/a/../b?./", "http://g/b?./"],
    ["http://h/a/b", "//g?/../b", "http://g?/../b"],
    // A reference with no path leaves that of the base alone, and an absolute IRI is never changed.
    ["http://h/a/./b?q", "", "http://h/a/./b?q"],
    ["http://h/a/./b?q", "#f", "http://h/a/./b?q#f"],
    ["http://h/a/./b?q", "?r", "http://h/a/./b?r"],
    ["http://h/a/./b/", "http://g/a/../b", "http://g/a/../b"],
];

/// The document has one statement, and `{base}` where it may declare its base.
#[track_caller]
fn check(name: &str, document: &str, declaration: &str) {
    for [base, reference, right] in CASES {
        let document = document.replace("{reference}", reference);
        let declaring = document.replace("{base}", &declaration.replace("{base}", base));
        for options in every_mode(name) {
            assert_eq!(read(&declaring, &options).objects(), [format!("<{right}>")], "{declaring}");
            let options = Options { base: Some(base.into()), ..options };
            let reading = read(document.replace("{base}", ""), &options);
            assert_eq!(reading.objects(), [format!("<{right}>")], "{base} {document}");
        }
    }
}

#[test]
fn turtle() {
    check("a.ttl", "{base} <x:s> <x:p> <{reference}> .", "@base <{base}> .");
    check("a.ttl", "{base} PREFIX p: <{reference}> <x:s> <x:p> p: .", "BASE # A comment.\n<{base}>");
}

#[test]
fn a_relative_base_follows_the_one_before() {
    let text = "BASE <http://h/a/./b/> BASE <../../c/> <x:s> <x:p> <d> .";
    for options in every_mode("a.ttl") {
        assert_eq!(read(text, &options).objects(), ["<http://h/c/d>"]);
    }
}

#[test]
fn a_bad_iri_is_still_a_mistake() {
    let text = "BASE <http://h/a/./b/>\n<x:s> <x:p> <c d> .";
    let error = try_read(text, &named("a.ttl")).unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(13)));
    assert_eq!(read(text, &lenient("a.ttl")).objects(), ["<http://h/a/b/c%20d>"]);
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn rdf_xml() {
    let document = format!(
        r#"<r:RDF xmlns:r="{RDF}" {{base}}><r:Description><r:value r:resource="{{reference}}"/></r:Description></r:RDF>"#
    );
    check("a.rdf", &document, r#"xml:base="{base}""#);
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn json_ld() {
    check("a.jsonld", r#"{"@context": {{base}}, "@id": "x:s", "x:p": {"@id": "{reference}"}}"#, r#""@base": "{base}""#);
}

#[test]
fn escapes_are_read_before_resolving() {
    let document = |reference: &str| format!("BASE <http://h/a/./b/x>\n<x:s> <x:p> <{reference}> .");
    for (reference, right) in [
        (r"http\u003A//g/x/y", "<http://g/x/y>"),
        (r"\u002Fq", "<http://h/q>"),
        (r"\u0023f", "<http://h/a/./b/x#f>"),
        (r"\u002E\u002E/z", "<http://h/a/z>"),
    ] {
        for options in every_mode("a.ttl") {
            assert_eq!(read(document(reference), &options).objects(), [right]);
        }
    }
    assert!(try_read(document("c d/../e"), &named("a.ttl")).is_err());
}

#[test]
#[cfg(feature = "all-syntaxes")]
fn a_json_ld_base_that_is_no_absolute_iri_is_a_mistake() {
    for base in ["./", "../data/", "my dir/", "", "//h/./"] {
        for reference in ["c", "//g/../b"] {
            let text = format!(r#"{{"@context": {{"@base": "{base}"}}, "@id": "{reference}", "x:p": 1}}"#);
            assert!(try_read(&text, &Options::default()).is_err(), "{text}");
            assert!(try_read(&text, &Options { lenient: true, ..Options::default() }).is_ok(), "{text}");
        }
    }
}
