//! What the generated pages say, once rendered. This program runs itself as the build script.
//!
//! That rustdoc accepts them and that their links lead somewhere is checked by `tests/checks/docs.sh`.

#[path = "generator/random_turtle.rs"]
mod random_turtle;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use frbroo_build::{Config, Error};
use frbroo_schema::{Index, Ontology, PropertyInfo, Relative};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use tempfile::TempDir;

use self::random_turtle::PREFIXES;

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

fn main() -> Result<(), Error> {
    if let Some(files) = env::var_os("ONTOLOGY_FILES") {
        return config(env::split_paths(&files)).compile();
    }
    let library = Generated::library();
    a_property_page_states_its_axioms(&library);
    an_unsound_axiom_is_explained_at_both_ends(&library);
    class_pages_agree_with_reflection(&library);
    property_pages_agree_with_reflection(&library);
    only_the_main_vocabulary_has_examples(&library);
    a_method_says_its_meaning_range_and_quantifier(&library);
    the_overview_leads_from_work_to_copy(&library);
    no_picture_of_the_library_cuts_a_label(&library);
    an_ontologys_text_never_becomes_markup();
    the_tree_has_each_class_once_despite_cycles_and_diamonds();
    pages_stay_bounded_in_a_deep_ontology();
    random_ontologies_get_complete_tables();
    Ok(())
}

fn config(files: impl Iterator<Item = PathBuf>) -> Config {
    files.fold(Config::new("frbroo").standalone(), Config::file)
}

struct Generated {
    out_dir: TempDir,
    ontology: &'static Ontology,
}

impl Generated {
    fn library() -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ontology");
        let names = ["vocabularies", "frbroo-classes", "frbroo-properties", "crm-classes", "crm-properties"];
        let later = ["crm7-terms", "crm-qualifiers", "frbroo-qualifiers", "versions"];
        Self::run(names.iter().chain(&later).map(|name| folder.join(name).with_extension("ttl")).collect(), "frbroo")
    }

    fn from_turtle(turtle: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("local.ttl");
        fs::write(&file, format!("{PREFIXES}{turtle}")).unwrap();
        Self::run(vec![file], "")
    }

    fn run(files: Vec<PathBuf>, links: &str) -> Self {
        let out_dir = tempfile::tempdir().unwrap();
        let mut script = Command::new(env::current_exe().unwrap());
        script.env("ONTOLOGY_FILES", env::join_paths(&files).unwrap());
        let output = script.env("OUT_DIR", out_dir.path()).env("CARGO_MANIFEST_LINKS", links).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Self { out_dir, ontology: config(files.into_iter()).load().unwrap().0 }
    }

    fn file(&self, name: &str) -> String {
        fs::read_to_string(self.out_dir.path().join("frbroo-frbroo").join(name)).unwrap()
    }

    fn class(&self, name: &str) -> String {
        self.file(&format!("class-{}.md", Index::class_id(self.ontology.class(name).unwrap())))
    }

    fn property(&self, name: &str) -> String {
        self.file(&format!("property-{}.md", Index::step(self.ontology.property(name).unwrap()).0))
    }
}

/// With the extensions that rustdoc turns on.
fn events(markdown: &str) -> Parser<'_> {
    let lists = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_TASKLISTS;
    Parser::new_ext(markdown, lists | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_SMART_PUNCTUATION)
}

/// What a reader sees: a line to a block or a row, with `|` after each cell.
fn shown(markdown: &str) -> String {
    let visible = |event| match event {
        Event::Text(text) | Event::Code(text) => text.to_string(),
        Event::End(TagEnd::TableCell) => "|".to_owned(),
        Event::End(TagEnd::TableHead | TagEnd::TableRow | TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item)
        | Event::Start(Tag::List(_)) => "\n".to_owned(),
        _ => String::new(),
    };
    events(markdown).map(visible).collect()
}

/// The cells of the rows that have so many, in the section under a heading.
fn rows(markdown: &str, heading: &str, cells: usize) -> Vec<Vec<String>> {
    let section = markdown.split("\n# ").find(|section| section.starts_with(heading)).unwrap_or_default();
    let shown = shown(section);
    let rows = shown.lines().map(|line| line.split_terminator('|').map(str::to_owned).collect::<Vec<_>>());
    rows.filter(|row| row.len() == cells && !["Property", "Depth"].contains(&row[0].as_str())).collect()
}

#[track_caller]
fn assert_shows(markdown: &str, expected: &[&str]) {
    let shown = shown(markdown);
    for text in expected {
        assert!(shown.contains(text), "{text:?} is not in:\n{shown}");
    }
}

fn a_property_page_states_its_axioms(library: &Generated) {
    let expected = [
        "F54 Utilised Information Carrier → F24 Publication Expression|",
        "Each F54 Utilised Information Carrier is linked to exactly one F24 Publication Expression.",
        "(1,1:0,n)",
        "R6(x,y) ⇒ F54(x)|",
        "R6(x,y) ⇔ R6i(y,x)|",
        "R6(x,y) ⇒ P128(x,y)|",
        "Official|http://iflastandards.info/ns/fr/frbr/frbroo/R6|",
        "erlangen spelling|http://erlangen-crm.org/efrbroo/R6_carries|",
    ];
    assert_shows(&library.property("R6"), &expected);
    assert_shows(&library.property("R6i"), &["(0,n:1,1)", "R6i(x,y) ⇒ F24(x)|"]);
    assert_shows(&library.property("R7"), &["F5(x) ∧ F3(y) ∧ R28i(x,z) ∧ R26(z,y) ⇒ R7(x,y)|"]);
    assert_shows(&library.property("CLP104"), &["In the path of|P104 is subject to|"]);
    assert_shows(&library.property("CLR6"), &["It is induced from", "R7i has example, from F3"]);
}

fn an_unsound_axiom_is_explained_at_both_ends(library: &Generated) {
    let reason = "nothing is both conceptual and physical";
    assert_shows(&library.property("R4"), &["Subproperty of|P128 carries (unsound)|", reason]);
    assert_shows(&library.property("P128"), &["R4 carriers provided by (unsound)", reason]);
    assert!(!library.property("R6").contains("unsound"));
}

fn assert_tables_agree_with_reflection(generated: &Generated) {
    for class in generated.ontology.classes() {
        let row = |property: PropertyInfo| {
            [
                frbroo_io::printable(&property.to_string()).into_owned(),
                property.per_subject().unwrap_or_default().to_string(),
                property.method_name().into(),
            ]
        };
        let mut expected: Vec<_> = class.properties().map(row).collect();
        let listed = rows(&generated.file(&format!("class-{}.md", Index::class_id(class))), "Properties", 4);
        let mut listed: Vec<_> = listed.iter().map(|row| [0, 2, 3].map(|column| row[column].clone())).collect();
        expected.sort();
        listed.sort();
        assert_eq!(listed, expected, "{class}");
    }
}

fn class_pages_agree_with_reflection(library: &Generated) {
    assert_tables_agree_with_reflection(library);
    assert_shows(&library.class("F10"), &["The same as|E21 Person|", "Subclass of|E20 Biological Object, E39 Actor|"]);
    assert_shows(&library.class("F5"), &["E28 Conceptual Object (being an E18 Physical Thing)", "From F54 Utilised"]);
}

fn property_pages_agree_with_reflection(library: &Generated) {
    let row = |relative: Relative<PropertyInfo>| {
        format!("{} {}{}", relative.depth, relative.term, if relative.sound { "" } else { " (unsound)" })
    };
    for property in library.ontology.properties().flat_map(|forward| [Some(forward), forward.inverse()]).flatten() {
        let page = library.property(property.id());
        let listed = |heading| rows(&page, heading, 3).iter().map(|row| row[..2].join(" ")).collect::<BTreeSet<_>>();
        assert_eq!(listed("Ancestors"), property.ancestors().map(row).collect(), "{property}");
        assert_eq!(listed("Descendants"), property.descendants().map(row).collect(), "{property}");
    }
}

fn only_the_main_vocabulary_has_examples(library: &Generated) {
    for property in library.ontology.properties() {
        let has_example = library.property(property.id()).contains("\nassert");
        assert_eq!(has_example, property.iri().contains("/frbroo/"), "{property}");
    }
}

fn a_method_says_its_meaning_range_and_quantifier(library: &Generated) {
    let declarations = library.file("declarations.rs");
    let above = declarations.lines().take_while(|line| line.trim() != "set: set_r6_carries,").last().unwrap();
    assert_shows(
        &above.replace("\\n", "\n"),
        &["R6 carries", "Links a physical copy", "Range: F24 Publication", "How many: exactly one"],
    );
}

fn the_overview_leads_from_work_to_copy(library: &Generated) {
    let overview = library.file("overview.md");
    let picture = overview.lines().find(|line| line.starts_with("<svg")).unwrap();
    let targets = events(picture).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. }) => dest_url.rsplit("::").next().map(str::to_owned),
        _ => None,
    });
    let expected = "F1Work R3IsRealisedIn F22SelfContainedExpression R4CarriersProvidedBy F3ManifestationProductType \
        R7iHasExample F5Item F24PublicationExpression Clr6ShouldCarry R6Carries";
    assert_eq!(targets.collect::<Vec<_>>().join(" "), expected);
    assert_shows(&library.file("module-frbroo.md"), &["model-written", "F10 Person = E21 Person"]);
}

fn no_picture_of_the_library_cuts_a_label(library: &Generated) {
    let classes = library.ontology.classes().map(|class| library.class(class.id()));
    let properties = library.ontology.properties().map(|property| library.property(property.id()));
    for page in classes.chain(properties).chain([library.file("overview.md")]) {
        let picture = page.lines().find(|line| line.starts_with("<svg")).unwrap();
        assert!(!picture.contains('…'), "{}", shown(picture));
    }
}

fn an_ontologys_text_never_becomes_markup() {
    let generate = |text: &str| {
        let text = text.replace('\\', r"\\").replace('"', r#"\""#).replace('\n', r"\n");
        let notes = format!(r#"rdfs:label "{text}" ; rdfs:comment "Start.\n\n{text}" ; <{SKOS}example> "{text}""#);
        let generated = Generated::from_turtle(&format!(
            ": meta:module \"m\" ; meta:overview (:p) ; {notes} . :A1 a owl:Class ; meta:name \"A1_a\" ; {notes} .
            :p a owl:ObjectProperty ; rdfs:domain :A1 ; rdfs:range :A1 ; meta:otherName \"{text}\" ; {notes} ."
        ));
        [generated.class("A1"), generated.property("p"), generated.file("module-m.md"), generated.file("overview.md")]
    };
    // A longer label takes more lines in a picture.
    let markup = |page: &str| -> Vec<String> {
        let is_wrapping = |html: &str| html.starts_with("<text ") || html == "</text>";
        let kept = events(page).filter(|event| match event {
            Event::Text(_) => false,
            Event::InlineHtml(html) => !is_wrapping(html),
            _ => true,
        });
        kept.map(|event| format!("{event:?}")).collect()
    };
    let plain = generate("plain").map(|page| markup(&page));
    let texts = "[x] [y](z) ![i](j) [^1] [k]: l§<b>x</b> </svg> <!-- &amp; <https://a.b>§*a* **b** _c_ ~~d~~ `e` a|b§```rust\
        §~~~§# h {#id}§1. one§2) two§- item§+ item§> quote§---§===§a--b a---b a... \"q\" it's§ends in \\§ends in !\
        §https://example.org/a_b§A1 p";
    for text in texts.split('§') {
        let pages = generate(text);
        for (page, plain) in pages.iter().zip(&plain) {
            let markup = markup(page);
            assert_eq!(markup.iter().zip(plain).find(|(found, expected)| found != expected), None, "{text}");
            assert_eq!(markup.len(), plain.len(), "{text}");
        }
        for page in &pages[..3] {
            assert!(shown(page).lines().any(|line| line == text), "{text} is not a line of:\n{page}");
        }
    }
    assert!(!generate("\n\n\t\tlet code = 1;\n\n    more\u{202E}")[0].contains(['\t', '\u{202E}']));
}

fn the_tree_has_each_class_once_despite_cycles_and_diamonds() {
    let generated = Generated::from_turtle(
        ":A a owl:Class . :B a owl:Class ; rdfs:subClassOf :A, :C . :C a owl:Class ; rdfs:subClassOf :B .
        :D a owl:Class ; rdfs:subClassOf :A . :E a owl:Class ; rdfs:subClassOf :C, :D .",
    );
    let overview = generated.file("overview.md");
    let tree = shown(overview.split("# Class tree").last().unwrap());
    assert_eq!(
        tree.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>(),
        ["A", "B = C", "E (also under D)", "D"]
    );
    assert!(!generated.file("properties-.md").contains("model-written"));
}

fn pages_stay_bounded_in_a_deep_ontology() {
    let last_pages = |depth: usize| {
        let level = |this: usize| {
            let above = this - 1;
            format!(
                ":C{this} a owl:Class ; rdfs:subClassOf :C{above} .
                :p{this} a owl:ObjectProperty ; rdfs:subPropertyOf :p{above} ; rdfs:domain :C{this} ."
            )
        };
        let levels: String = (101..=100 + depth).map(level).collect();
        let generated = Generated::from_turtle(&format!(":C100 a owl:Class . :p100 a owl:ObjectProperty . {levels}"));
        [generated.class(&format!("C{}", 100 + depth)), generated.property(&format!("p{}", 100 + depth))]
    };
    let (deep, deeper) = (last_pages(210), last_pages(260));
    assert_eq!(deep.each_ref().map(String::len), deeper.each_ref().map(String::len));
    assert_shows(&deeper[0], &["covers only the nearest"]);
    assert_shows(&deeper[1], &["These are the nearest 200."]);
}

fn random_ontologies_get_complete_tables() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for size in (0..120).step_by(4) {
        let axioms: Vec<_> = (0..size).map(|_| random.next_u32().to_le_bytes()).collect();
        assert_tables_agree_with_reflection(&Generated::from_turtle(&random_turtle::ontology(&axioms)));
    }
}
