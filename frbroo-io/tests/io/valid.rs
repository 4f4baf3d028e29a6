//! Seeded property tests: a valid file, however awkwardly it is laid out, gives what another parser gives, and gives
//! it in strict and in lenient reading alike. Cut or mixed with another, it keeps the invariants.

use crate::invariants::{self, renumbered, statements};
use crate::support::*;
use frbroo_io::{Options, Syntax};
use oxrdf::dataset::CanonicalizationAlgorithm::Unstable;
use oxrdf::{Dataset, Quad};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

const BASE: &str = "http://b/c/d";
const ROUNDS: usize = 300;

/// Rules of the form `NAME = one | another`, whose choices are words between spaces. A name is in capitals.
struct Grammar {
    rules: &'static str,
    /// What may stand between two words.
    gaps: &'static [&'static str],
}

impl Grammar {
    fn write(&self, name: &str, depth: usize, random: &mut TestRng, text: &mut String) {
        let rule = self.rules.lines().find_map(|line| line.trim().strip_prefix(name)?.strip_prefix(" = "));
        let Some(choices) = rule else {
            text.push_str(&name.replace('␣', " ").replace('↵', "\n").replace('∅', ""));
            return text.push_str(self.gaps[random.random_range(0..self.gaps.len())]);
        };
        let choices = Vec::from_iter(choices.split(" | "));
        // The first choice never recurses.
        let choice = if depth > 9 { choices[0] } else { choices[random.random_range(0..choices.len())] };
        choice.split(' ').for_each(|word| self.write(word, depth + 1, random, text));
    }

    /// The peer gives none for a text that is not valid, as when two words have run together.
    fn check(&self, syntax: Syntax, name: &str, peer: impl Fn(&str) -> Option<Vec<Quad>>) {
        let (mut random, mut valid) = (TestRng::from_seed(RngAlgorithm::ChaCha, &[24; 32]), 0);
        for _ in 0..ROUNDS {
            let mut text = String::new();
            self.write("FILE", 0, &mut random, &mut text);
            let [from, to] = [(); 2].map(|()| random.random_range(0..=text.len()));
            let damaged = [&text.as_bytes()[..from], &text.as_bytes()[to.max(from.min(to + 9))..]].concat();
            let outcome = std::panic::catch_unwind(|| invariants::check(&damaged, name, false));
            assert!(outcome.is_ok(), "{}", String::from_utf8_lossy(&damaged));

            let Some(expected) = peer(&text) else { continue };
            valid += 1;
            let options = Options { base: Some(BASE.into()), ..named(name) };
            let strict = statements(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(dataset(strict.clone()), dataset(expected), "{text}");
            let problems = read(&text, &options).parsed.problems.len();
            for syntax in [None, Some(syntax)] {
                let reading = read(&text, &Options { lenient: true, syntax, ..options.clone() });
                assert_eq!((&reading.quads, reading.parsed.problems.len()), (&strict, problems), "{text}");
            }
        }
        assert!(valid > ROUNDS / 4, "only {valid} files are valid");
    }
}

fn dataset(quads: Vec<Quad>) -> Vec<String> {
    let mut dataset = Dataset::from_iter(renumbered(quads));
    dataset.canonicalize(Unstable);
    let mut shown = Vec::from_iter(dataset.iter().map(|quad| quad.to_string()));
    shown.sort();
    shown
}

const TRIG: Grammar = Grammar {
    rules: r#"
    FILE = PREFIXES BLOCK BLOCK | IRI IRI VALUE . PREFIXES BLOCK
    PREFIXES = @prefix : <x:> . @prefix e.f: <y/> . | PREFIX␣ : <x:> prefix␣ e.f: <#> | @prefix e.f: <//h> . @base <../g> . @prefix : <> .
    BLOCK = STATEMENT . | STATEMENT . STATEMENT . | NAME { STATEMENT } | GRAPH␣ NAME { STATEMENT . STATEMENT . } | { STATEMENT } | BASE <z/./>
    NAME = IRI | :g | _:g | [ ]
    STATEMENT = SUBJECT PAIRS | [ PAIRS ]
    PAIRS = VERB OBJECT | VERB OBJECT , OBJECT | VERB OBJECT ; ; PAIRS | VERB OBJECT ;
    SUBJECT = IRI | SHORT | _:a | _:a.b | [ ] | ( OBJECT )
    VERB = IRI | SHORT | a␣
    OBJECT = VALUE | VALUE | SUBJECT | [ PAIRS ] | ( OBJECT OBJECT ) | ( ) | 'o' ^^ SHORT
    VALUE = TEXT | TEXT TAG | TEXT TAG | TEXT ^^ IRI | 1 | -1.5 | .5 | 1.e3 | +1E-2 | true | IRI
    TAG = @en | @EN-gb | @x-a1 | @de-1996 | @prefix | @base
    TEXT = "" | 'a' | "</html>␣#␣." | '''a↵@prefix␣''␣.''' | """\"\u00E9\\""" | "{" | '''↵<a:a>␣<a:a>␣<a:a>␣<a:a>␣.↵'''
    IRI = <x:a> | <html> | <record> | <> | <#a> | <../a/./b> | <?xml> | <!a> | <x:\u00E9'> | <http://h/a/../b> | <?a?>
    SHORT = :a | : | e.f:a.b | :a\. | :%41 | :1 | :é | ::"#,
    gaps: &["", "", " ", " ", " ", "\n", "\t", "# \" <\n"],
};

#[test]
fn turtle_and_trig() {
    TRIG.check(Syntax::TriG, "a.ttl", |text| {
        oxttl::TriGParser::new().with_base_iri(BASE).unwrap().for_slice(text).collect::<Result<_, _>>().ok()
    });
}

#[test]
fn n_triples_and_n_quads() {
    let rules = r#"
    FILE = LINE END LINE END LINE | END LINE END
    LINE = NODE IRI OBJECT . | NODE IRI OBJECT NODE .
    END = ↵ | #␣;␣@prefix↵ | ↵ ↵
    NODE = IRI | _:a | _:a.b | _:1
    OBJECT = NODE | TEXT | TEXT @en | TEXT @EN-gb | TEXT ^^ IRI
    TEXT = "" | "</x:a>" | "\"␣.␣;" | "\U0001F4DA\n" | "<<"
    IRI = <x:a> | <http://h/a/../b> | <x:\u00E9> | <html:a>"#;
    Grammar { rules, gaps: &["", " ", "\t"] }.check(Syntax::NQuads, "a.nq", |text| {
        oxttl::NQuadsParser::new().for_slice(text).collect::<Result<_, _>>().ok()
    });
}

#[test]
fn rdf_xml() {
    let rules = r#"
    FILE = PROLOG <rdf:RDF SPACES > NODE NODE </rdf:RDF> | PROLOG ROOT
    ROOT = <html SPACES > PAIRS </html> | <x:Record SPACES > PAIRS </x:Record> | <collection SPACES ATTRIBUTE /> | <Ontology SPACES > PAIRS </Ontology> | <x:Body SPACES />
    PROLOG = ∅ | <?xml␣version="1.0"?> | <?a␣<html>?> | <!--<html>--> | <!DOCTYPE␣html>
    SPACES = ␣xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"␣xmlns:x='x:'␣xmlns="http://h/marc#"
    NODE = <x:C NAME ATTRIBUTE /> | <rdf:Description NAME > PAIRS </rdf:Description> | <record NAME > PAIRS PAIRS </record>
    NAME = ∅ | ␣rdf:about="a" | ␣rdf:about='' | ␣rdf:nodeID="a"
    ATTRIBUTE = ∅ | ␣x:a="b>" | ␣xml:lang="EN-gb"␣x:a='"'
    PAIRS = <x:p>.</x:p> | <leader>&lt;&#xE9;␣</leader> | <rdf:li␣rdf:resource="../a"/> | <x:p␣xml:lang="en">a</x:p> | <x:p> NODE </x:p> | <x:p␣rdf:parseType="Resource"> PAIRS </x:p> | <x:p␣rdf:parseType="Collection"> NODE NODE </x:p> | <x:p␣rdf:datatype="x:d">1</x:p> | <!--␣--> PAIRS"#;
    Grammar { rules, gaps: &["", " ", "\n", "\r\n"] }.check(Syntax::RdfXml, "a.rdf", |text| {
        let triples = oxrdfxml::RdfXmlParser::new().with_base_iri(BASE).unwrap().for_slice(text);
        triples.map(|triple| Some(triple.ok()?.in_graph(oxrdf::GraphName::DefaultGraph))).collect()
    });
}

#[test]
fn json_ld() {
    let rules = r#"
    FILE = { CONTEXT , "@graph" : [ NODE , NODE ] } | { "@graph" : [ NODE ] , CONTEXT , ID } | [ { PAIR , CONTEXT } , { CONTEXT , ID , PAIR } ]
    CONTEXT = "@context" : [ { SETTING , "e":"http://e/" } , { "id":"@id" , "r":{"@reverse":"e:r"} , "l":{"@id":"e:l","@container":"@list"} , "m":{"@id":"e:m","@container":"@language"} , "i":{"@id":"e:i","@type":"@id","@container":"@index"} , "T":{"@id":"e:T","@context":{"q":"e:q"}} , "s":{"@id":"e:s","@context":{"e":"http://f/"}} , "j":{"@id":"e:j","@type":"@json"} , MORE } ]
    MORE = "n":"@nest" , "is":"@value" , "v":{"@id":"e:v","@type":"@vocab"} , "d":{"@id":"e:d","@type":"e:D","@protected":true} , "de":{"@id":"e:de","@language":"de"} , "k":{"@id":"e:k","@container":"@id"} , "x":{"@id":"e:x","@container":"@index","@index":"http://e/by"} , "g":{"@id":"e:g","@container":"@graph"} , "gk":{"@id":"e:gk","@container":["@graph","@id"]} , "f":{"@id":"http://f/a","@prefix":true} , "P":{"@id":"e:P","@context":{"@propagate":true,"@language":"fr"}}
    SETTING = "@version":1.1 | "@language":"EN" | "@base":"../z/" | "@vocab":"http://v/"
    NODE = { ID } | { ID , PAIR } | { PAIR , ID , "e:z" : VALUE } | { "q":1 , "@type" : [ "T" , "e:U" ] , "e:p" : VALUE } | { "@graph" : [ NODE ] , ID } | { "@graph" : NODE } | { "@type":"P" , PAIR } | { "@context":{"e":"http://g/"} , ID , PAIR }
    ID = "@id":"e:a" | "id":"b" | "@id":"_:a" | "\u0040id":""
    PAIR = "e:p" : VALUE | "e:p" : [ VALUE , [ VALUE ] ] | "r" : NODE | "l" : [ VALUE , VALUE ] | "m":{"de":["a","b"],"@none":"c"} | "i":{"k":"e:a"} | "s" : NODE | "@included" : [ NODE ] | "j":{"b":[1.0,null],"a":"\u000f"} | "none":1 | RARER | RARER | RARER
    RARER = "n":{"e:n": VALUE } | "v":["T","e:a"] | "d":["a",1,true] | "de":"a" | "k":{"e:k":{"e:p": VALUE }} | "x":{"k":{"@id":"e:x"}} | "g":{"e:p": VALUE } | "gk":{"e:g":{"e:p": VALUE }} | "f:b" : VALUE | "@reverse":{"e:r": NODE } | "e:p":{"@set":[ VALUE ]} | "l":[[ VALUE ],[]]
    VALUE = "a\"]" | 1 | -1.50 | 2E2 | 1e30 | {"is":"a","@index":"i"} | true | NODE | {"@value":"a","@language":"de-CH"} | {"@type":"e:d","@value":5} | { "@list" : [ VALUE ] }"#;
    Grammar { rules, gaps: &["", " ", "\r\n"] }.check(Syntax::JsonLd, "a.jsonld", |text| {
        oxjsonld::JsonLdParser::new().with_base_iri(BASE).unwrap().for_slice(text).collect::<Result<_, _>>().ok()
    });
}
