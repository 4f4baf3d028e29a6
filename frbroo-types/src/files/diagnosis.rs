//! Why a file that parsed gives no entity a known class.

use frbroo_io::printable;
use frbroo_schema::tables::Step;
use frbroo_schema::{Recognition, names::split_iri};

use super::strangers::{OtherVocabulary, Strangers};
use crate::Graph;
use crate::lists::PushAll;

pub(super) struct Facts<'a> {
    pub statements: usize,
    pub understood: usize,
    pub strangers: &'a Strangers<'a>,
    pub others: &'a [OtherVocabulary],
}

/// The likely cause, unless the file simply leaves classes to be implied by its properties.
pub(super) fn why_untyped(graph: &Graph, facts: &Facts<'_>) -> Option<String> {
    let (mut classes, mut properties, mut misspelt, mut has_strings) = (Vec::new(), Vec::new(), None, false);
    for &(statement, _) in facts.strangers {
        let iri = graph.term_iri(statement);
        if statement.step != Step::TYPE {
            properties.push_all(iri);
            continue;
        }
        classes.push_all(iri);
        has_strings |= graph.terms().is_literal(statement.ends[1]);
        if let Recognition::Unknown(_) = graph.meanings().of(statement).recognition {
            misspelt = misspelt.or(iri);
        }
    }
    if facts.understood > 0 && facts.strangers.len() == properties.len() {
        return None;
    }
    let iris = [&classes[..], &properties].concat();
    let lookalike = facts.others.iter().find_map(OtherVocabulary::name);

    let cause = if facts.statements == 0 {
        "it has no statements".to_owned()
    } else if let Some(iri) = iris.iter().find(|iri| is_unexpanded(iri)) {
        format!(
            "its prefixes were left unexpanded, so <{iri}> is taken for a whole IRI; export it again with full IRIs"
        )
    } else if let Some(name) = lookalike {
        format!("it uses {name}, which is another ontology and gives the same ids other meanings; load that ontology")
    } else if classes.iter().any(|class| defines_terms(class)) {
        "it defines classes and properties, so it is an ontology and not a catalogue".to_owned()
    } else if has_strings {
        "it gives classes as strings, where rdf:type needs IRIs".to_owned()
    } else if let Some(iri) = misspelt {
        format!("its classes, such as <{iri}>, have a known namespace and unknown names; it may follow another version")
    } else if let Some(iri) = iris.first() {
        let namespace = split_iri(iri).0;
        format!(
            "its terms are from other vocabularies, such as <{namespace}>; if that is an extension, load its ontology"
        )
    } else {
        "it has only labels, or classes such as owl:Thing that everything has".to_owned()
    };
    Some(printable(&cause).into_owned())
}

/// Whether an IRI looks like `prefix:Name`.
fn is_unexpanded(iri: &str) -> bool {
    iri.split_once(':').is_some_and(|(_, name)| !name.contains([':', '/', '#']))
}

fn defines_terms(class: &str) -> bool {
    let (namespace, name) = split_iri(class);
    namespace.starts_with("http://www.w3.org/") && (name == "Class" || name.ends_with("Property"))
}
