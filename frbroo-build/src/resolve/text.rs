//! Chooses among a term's labels and comments.

use super::resolver::Resolver;
use crate::source::Node;

impl Resolver<'_> {
    /// The texts in the best language that has any: the one asked for, English, none, then any.
    fn texts(&self, nodes: &[&Node], predicates: &[&'static str], wanted: &str) -> Vec<&str> {
        let rank = |language: &'_ str| {
            let spoken = primary(language);
            let preferences = [language == wanted, spoken == primary(wanted), spoken == "en", language.is_empty()];
            (preferences.iter().position(|&met| met).unwrap_or(preferences.len()), language.to_owned())
        };
        let facts = predicates.iter().flat_map(|predicate| self.source.about_any(nodes, predicate));
        let ranked: Vec<_> = facts
            .filter_map(|fact| match &fact.object {
                Node::Literal { text, language } if !text.trim().is_empty() => Some((rank(language), text.trim())),
                _ => None,
            })
            .collect();
        let best = ranked.iter().map(|(rank, _)| rank).min();
        ranked.iter().filter(|(rank, _)| Some(rank) == best).map(|&(_, text)| text).collect()
    }

    /// A label, on one line.
    pub(super) fn label(&self, nodes: &[&Node], language: &str) -> Option<String> {
        let labels = self.texts(nodes, &["rdfs:label", "skos:prefLabel"], language);
        let words = labels.first()?.split(|c: char| c.is_whitespace() || c.is_control());
        Some(words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "))
    }

    /// All comments, as paragraphs. One whose words are all found in another is left out.
    pub(super) fn prose(&self, nodes: &[&Node], predicates: &[&'static str]) -> String {
        let texts = self.texts(nodes, predicates, &self.settings.language);
        let words: Vec<String> =
            texts.iter().map(|text| text.chars().filter(|c| c.is_alphanumeric()).collect()).collect();
        let repeats = |this: usize| {
            let covers =
                |other: usize| words[other].contains(&words[this]) && (other < this || words[other] != words[this]);
            (0..words.len()).any(covers)
        };
        (0..texts.len()).filter(|&this| !repeats(this)).map(|this| texts[this]).collect::<Vec<_>>().join("\n\n")
    }
}

/// A language tag without its region or script.
fn primary(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}
