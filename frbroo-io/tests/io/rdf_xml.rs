//! RDF/XML, above all where oxrdfxml alone would misread it.

use crate::support::*;
use frbroo_io::Options;
use frbroo_io::ReadErrorKind::{NotRdf, Remote, Syntax, Unsupported};

fn described(properties: &str) -> String {
    xml(&format!("<rdf:Description rdf:about='x:s'>{properties}</rdf:Description>"))
}

#[track_caller]
fn objects(properties: &str) -> Vec<String> {
    read(described(properties), &named("a.rdf")).objects()
}

#[test]
fn a_declared_encoding_and_single_quoted_entities_are_read() {
    let reading = read(std::fs::read(data("latin1-entities.rdf")).unwrap(), &with_lines("a.rdf"));
    assert_eq!(reading.objects(), ["<http://erlangen-crm.org/efrbroo/F1_Work>", "\"Les Misérables\"@fr"]);
    assert_eq!(reading.lines, [6, 7]);
}

#[test]
fn text_is_whole_across_comments_cdata_and_line_ends() {
    assert_eq!(objects("<x:p>a<!-- > -->b<![CDATA[<&>]]><?pi ?>&lt;&#xE9;</x:p>"), ["\"ab<&><é\""]);
    assert_eq!(objects("<x:p>a\r\nb\rc&#13;</x:p><x:p> </x:p><x:p/>"), [r#""a\nb\nc\r""#, "\" \"", "\"\""]);
    assert_eq!(objects("<x:p x:q='a\r\n\tb&#10;>'/>")[0], r#""a  b\n>""#);
}

#[test]
fn entities_nest_and_their_declarations_may_hold_anything() {
    let document_type = r#"<!DOCTYPE rdf:RDF SYSTEM "never-read.dtd" [
        <!-- It's > this. --> <!ELEMENT a ANY> <!ENTITY % ignored "a">
        <!ENTITY b '&a;"]>&#38;#60;'> <!ENTITY a "a"> <!ENTITY a "later">
    ]>"#;
    let text = format!("{document_type}{}", described("<x:p>&b;</x:p>"));
    assert_eq!(read(text, &named("a.rdf")).objects(), [r#""a\"]><""#]);
}

#[test]
fn entities_that_cannot_be_expanded_are_refused_by_name() {
    let using = |declaration| format!("<!DOCTYPE r [{declaration}]>{}", described("<x:p>&e;</x:p>"));
    refused(using("<!ENTITY e SYSTEM 'other.xml'>"), &lenient("a.rdf"), Remote, "`e` is external");
    refused(using("<!ENTITY e '&f;'><!ENTITY f '&e;'>"), &named("a.rdf"), Syntax, "refers to itself");
    refused(using("<!ENTITY e '<b/>'>"), &named("a.rdf"), Unsupported, "holds markup");
    refused(using(""), &named("a.rdf"), Syntax, "`&e;` is neither");
}

#[test]
fn xml_literals_are_canonical() {
    for (markup, canonical) in [
        ("", ""),
        ("a &amp; \"b\"<br/>", "a &amp; \"b\"<br></br>"),
        ("<p xmlns='h:' b='&quot;' a='1'><i>c</i></p>", r#"<p xmlns="h:" a="1" b="&quot;"><i>c</i></p>"#),
        (
            "<x:a><x:b/></x:a><x:c xml:lang='en'/>",
            r#"<x:a xmlns:x="x:"><x:b></x:b></x:a><x:c xmlns:x="x:" xml:lang="en"></x:c>"#,
        ),
        ("<a xmlns='h:'><b xmlns=''/></a>", r#"<a xmlns="h:"><b xmlns=""></b></a>"#),
    ] {
        for kind in ["Literal", "Other"] {
            let expected = format!("{canonical:?}^^<rdf:XMLLiteral>");
            assert_eq!(objects(&format!("<x:p rdf:parseType='{kind}' xml:lang='fr'>{markup}</x:p>")), [expected]);
        }
    }
}

#[test]
fn rarer_forms_of_the_syntax_are_read() {
    assert_eq!(objects("<x:p rdf:type='x:C'/>"), ["<x:C>", "_:b0"]);
    assert_eq!(objects("<x:p resource='x:o'/><x:p parseType='Collection'/>"), ["<x:o>", "<rdf:nil>"]);
    assert_eq!(
        objects("<x:p xml:lang='EN' rdf:parseType='Resource'><x:q xml:lang=''>a</x:q><x:q>b</x:q></x:p>"),
        ["_:b0", "\"a\"", "\"b\"@en"]
    );
    let nested_bases = "<x:p xml:base='http://a/b/'><x:C xml:base='c/' rdf:about='d'/></x:p>";
    assert_eq!(objects(nested_bases), ["<x:C>", "<http://a/b/c/d>"]);
    let shadowed = described("<x:p xmlns:x='y:'>a</x:p><x:p>b</x:p>");
    assert_eq!(read(shadowed, &named("a.rdf")).shown(), ["<x:s> <y:p> \"a\"", "<x:s> <x:p> \"b\""]);
}

#[test]
fn xml_without_rdfs_namespace_is_read_only_on_request() {
    let text = "<Book xmlns='x:'><title>a</title></Book>";
    refused(text, &named("a.rdf"), NotRdf, "set the syntax option");
    let options = Options { syntax: Some(frbroo_io::Syntax::RdfXml), ..Options::default() };
    assert_eq!(read(text, &options).objects(), ["<x:Book>", "\"a\""]);
}

#[test]
fn a_class_in_a_hash_namespace_is_enough_to_show_rdf_xml() {
    assert_eq!(read("<Book xmlns='x:#'><title>a</title></Book>", &named("a")).objects(), ["<x:#Book>", "\"a\""]);
}

#[test]
fn thousands_of_namespaces_are_no_limit() {
    let declarations = String::from_iter((0..8000).map(|n| format!(" xmlns:n{n}='x:{n}#'")));
    let reading = read(format!("<rdf:RDF xmlns:rdf='{RDF}'{declarations}><n7999:C/></rdf:RDF>"), &named("a.rdf"));
    assert_eq!((reading.objects(), reading.parsed.prefixes.len()), (vec!["<x:7999#C>".to_owned()], 8001));
}

#[test]
fn a_statement_has_the_line_on_which_it_ends() {
    let body = "<x:C\nrdf:about='x:s'>\n<x:p>a\nb</x:p>\n<x:p\nrdf:resource='x:o'/>\n<x:p>\n<x:D/>\n</x:p>\n</x:C>";
    assert_eq!(read(xml(body), &with_lines("a.rdf")).lines, [3, 5, 7, 9, 10]);
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let text = described("<x:p>a</x:p><!-- b --><x:p><![CDATA[c]]></x:p>");
    for end in text.find('\n').unwrap()..text.trim_end().len() {
        refused(&text[..end], &named("a.rdf"), Syntax, "the input ends inside");
        assert_eq!(read(&text[..end], &lenient("a.rdf")).parsed.problems.len(), 1);
    }
}

#[test]
fn lenient_reading_mends_terms() {
    for (property, mended) in [
        ("<x:p rdf:resource='x:a b'/>", "<x:a%20b>"),
        ("<x:p rdf:resource=' http://a/ '/>", "<http://a/>"),
        ("<x:p rdf:resource='x:a?b&c'/>", "<x:a?b&c>"),
        ("<x:p xml:lang='en_GB'>a</x:p>", "\"a\""),
        ("<x:p>a&nbsp;b</x:p>", "\"a&nbsp;b\""),
        ("<x:p rdf:nodeID='1'/>", "_:b0"),
        ("<x:p><rdf:Description xml:base='x:b' rdf:ID='1'/></x:p>", "<x:b#1>"),
        ("<x:p lang='en'>a</x:p>", "\"a\""),
        ("<x:p rdf:resource='x:a' rdf:resource='x:b'/>", "<x:a>"),
        ("<x:p rdf:resource='x:a' resource='x:b'/>", "<x:a>"),
        ("<x:p rdf:parseType='Resource' rdf:resource='x:a'/>", "_:b0"),
    ] {
        let text = described(&format!("\n  {property}\n<x:p>z</x:p>"));
        assert_eq!(refused(&text, &named("a.rdf"), Syntax, "lenient reading").line(), Some(3));
        let reading = read(&text, &lenient("a.rdf"));
        assert_eq!(reading.objects(), [mended, "\"z\""]);
        assert_eq!(reading.problem_lines(), [3], "{property}");
    }
}

#[test]
fn lenient_reading_loses_only_the_rest_of_a_broken_description() {
    for (broken, column, words) in [
        ("<y:p>a</y:p>", 1, "the prefix of `y:p` is not declared"),
        ("<p>a</p>", 1, "<p> is in no namespace"),
        ("<x:p>a</x:q>", 7, "</x:q> does not close <x:p>"),
        ("<x:p>a < b</x:p>", 8, "`&lt;`"),
        ("<x:p a=b/>", 1, "attributes are malformed"),
        ("<x:p rdf:resource='x:o'>a</x:p>", 26, "text"),
        ("  stray", 3, "`stray` is outside any property"),
    ] {
        let text = xml(&format!("<x:A>\n{broken}<x:p>lost</x:p></x:A>\n<x:B/>"));
        assert_eq!(place(&refused(&text, &named("a.rdf"), Syntax, words)), (3, column), "{broken}");
        let reading = read(&text, &lenient("a.rdf"));
        assert_eq!(reading.objects(), ["<x:A>", "<x:B>"], "{broken}");
        assert_eq!(reading.problem_lines(), [3], "{broken}");
    }
}

#[test]
fn an_attribute_that_states_nothing_is_listed() {
    let reading = read(xml("<x:C rdf:resource='x:s'/>"), &named("a.rdf"));
    assert_eq!((reading.shown(), reading.problem_lines()), (vec!["_:b0 <rdf:type> <x:C>".to_owned()], vec![2]));
}

#[test]
fn an_id_may_be_used_once_for_each_base() {
    let second = |element: &str| xml(&format!("<x:C rdf:ID='a'/>\n{element}"));
    for element in ["<x:C rdf:ID='a'/>", "<x:C><x:p rdf:ID='a'>b</x:p></x:C>", "<x:C xml:base='#b' rdf:ID='a'/>"] {
        assert_eq!(refused(second(element), &named("a.rdf"), Syntax, "used a second time").line(), Some(3));
    }
    for element in ["<x:C xml:base='other' rdf:ID='a'/>", "<x:C rdf:about='#a'/>", "<x:C rdf:nodeID='a'/>"] {
        assert_eq!(read(second(element), &named("a.rdf")).triples.len(), 2);
    }
}

#[test]
fn markup_in_a_text_is_refused_with_what_to_do() {
    for text in ["a <b>c</b>", "<b>c</b>", "a <x:b>c</x:b>", "<x:b>c</x:b> a"] {
        refused(described(&format!("<x:p>{text}</x:p>")), &named("a.rdf"), Syntax, "rdf:parseType=\"Literal\"");
    }
}
