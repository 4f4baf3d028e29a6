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
        let (mut texts, mut best) = (Vec::new(), None);
        for predicate in predicates {
            for fact in self.source.about_any(nodes, predicate) {
                let Node::Literal { text, language } = &fact.object else { continue };
                let (text, rank) = (text.trim(), Some(rank(language)));
                if text.is_empty() || (best.is_some() && rank > best) {
                    continue;
                }
                if rank != best {
                    texts.clear();
                    best = rank;
                }
                texts.push(text);
            }
        }
        texts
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
