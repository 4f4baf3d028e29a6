//! Makes an ontology of random numbers. `tests/extensions/random` compiles some of them.

pub const PREFIXES: &str = "@prefix : <https://example.org/local#> . \
    @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . \
    @prefix foaf: <http://xmlns.com/foaf/0.1/> . \
    @prefix frbroo: <http://erlangen-crm.org/efrbroo/> . \
    @prefix meta: <urn:frbroo:meta#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . ";

pub const OWN_CLASSES: &str = ":Self :Option :T :Step :3D :Éd :Ed :IsEd :EdProperties :F5_Item :X1 :Ontology :_";
pub const OWN_PROPERTIES: &str = ":type :self :has-a :hasA :add_has_a :label :clone :Y1 :Y1i :R6_carries :2nd :名";
const OTHER_CLASSES: &str = "frbroo:F2 frbroo:F5 frbroo:F6 frbroo:F22 crm:E1 crm:E18 crm:E28 owl:Thing foaf:Agent";
const OTHER_PROPERTIES: &str = "frbroo:R6 frbroo:R6i crm:P2 crm:P3 crm:P57 crm:P130 foaf:knows";
const DATATYPES: &str = "xsd:string xsd:int xsd:date xsd:boolean rdfs:Literal rdfs:Resource";
const CHARACTERISTICS: &str = "Object Datatype Functional InverseFunctional Symmetric Transitive";
const TEXTS: [&str; 6] = [
    "{Self} and {} and }{",
    "[a link] [b](c) <b>d</b> https://example.org/e_f_g",
    r"```\nassert!(false);\n```",
    r"a\n\n\tb\r\n- c\nd",
    r#"*/ \" \\ \u202E \u0000"#,
    "",
];

fn pick(choices: &[&'static str], number: u8) -> &'static str {
    let words: Vec<_> = choices.iter().flat_map(|list| list.split(' ')).collect();
    words[usize::from(number) % words.len()]
}

/// One line of Turtle.
pub fn axiom([form, x, y, z]: [u8; 4]) -> String {
    let [a, b, c] = [x, y, z].map(|number| pick(&[OWN_CLASSES, OWN_CLASSES, OTHER_CLASSES], number));
    let [p, q, r] = [x, y, z].map(|number| pick(&[OWN_PROPERTIES, OWN_PROPERTIES, OTHER_PROPERTIES], number));
    let side = pick(&["rdfs:domain rdfs:range"], form / 24);
    let combination = pick(&["owl:unionOf owl:unionOf owl:intersectionOf"], form / 48);
    let text = TEXTS[usize::from(y) % TEXTS.len()];
    match form % 24 {
        0..=3 => format!("{a} rdfs:subClassOf {b} ."),
        4 => format!("{a} owl:equivalentClass {b} ."),
        5 => format!("{a} owl:disjointWith {b} ."),
        6 => format!("{a} owl:equivalentClass [ {combination} ({b} {c}) ] ."),
        7 => format!("{a} rdfs:subClassOf [ owl:onProperty {q} ; owl:cardinality {} ] .", z % 3),
        8..=10 => format!("{p} {side} {b} ."),
        11 => format!("{p} {side} {} .", pick(&[DATATYPES], y)),
        12 | 13 => format!("{p} {side} [ {combination} ({b} {c}) ] ."),
        14 => format!("{p} {side} [ owl:unionOf ({a} [ owl:intersectionOf ({b} {c}) ]) ] ."),
        15 | 16 => format!("{p} rdfs:subPropertyOf {q} ."),
        17 => format!("{p} {} {q} .", pick(&["owl:inverseOf owl:inverseOf owl:equivalentProperty"], z)),
        18 => format!("{p} a owl:{}Property .", pick(&[CHARACTERISTICS], y)),
        19 => format!("{p} owl:propertyChainAxiom ({q} [ owl:inverseOf {r} ]) ."),
        20 => format!("{p} meta:inducedFrom ({q} {}) ; meta:reportsDifference true .", if z % 3 == 0 { "" } else { r }),
        21 => format!("{a} meta:textProperty {q} ."),
        22 => format!("{a} rdfs:label \"{text}\" ; rdfs:comment \"{text}\" ."),
        _ => format!("{p} rdfs:label \"{text}\" ; rdfs:comment \"{text}\" ."),
    }
}

/// The declarations are on the first line, and each axiom on a line of its own after it.
pub fn ontology(axioms: &[[u8; 4]]) -> String {
    let classes = OWN_CLASSES.split(' ').map(|class| format!("{class} a owl:Class . "));
    let properties = OWN_PROPERTIES.split(' ').map(|property| format!("{property} a rdf:Property . "));
    classes.chain(properties).chain(axioms.iter().map(|&numbers| format!("\n{}", axiom(numbers)))).collect()
}
