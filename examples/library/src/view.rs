//! What the pages show of a work, an expression and an edition, as plain text for the templates.

use std::cmp::Reverse;

use frbroo_types::{browse::*, prelude::*};

use crate::copy::CopyForm;

const LANGUAGES: &[&str] = &["en"];

pub struct Work {
    pub iri: String,
    pub title: String,
    pub creators: Vec<Credit>,
    pub editions: usize,
    pub copies: usize,
}

pub struct Expression {
    pub iri: String,
    pub title: String,
    pub languages: String,
    pub forms: String,
    pub is_translation: bool,
    pub credits: Vec<Credit>,
    pub editions: Vec<Edition>,
    /// The IRI and title of each.
    pub manuscripts: Vec<(String, String)>,
}

pub struct Edition {
    pub iri: String,
    pub title: String,
    pub imprint: String,
    pub credits: Vec<Credit>,
    pub copies: Vec<CopyForm>,
}

pub struct Credit {
    pub name: String,
    pub roles: String,
}

impl Work {
    pub fn new(g: &Graph, work: F1) -> Self {
        Self {
            iri: iri(g, work),
            title: title(work.display_title(g, LANGUAGES)),
            creators: credits(g, work.contributions(g).filter(|contribution| contribution.to.is(work))),
            editions: work.editions(g).count(),
            copies: work.copies(g).count(),
        }
    }
}

impl Expression {
    /// Originals first, then by language, and those with most editions first.
    pub fn all_of(g: &Graph, work: F1) -> Vec<Self> {
        let mut all: Vec<_> = work.expressions(g).map(|expression| Self::new(g, expression)).collect();
        all.sort_by_cached_key(|e| {
            (e.languages.is_empty(), e.is_translation, e.languages.clone(), Reverse(e.editions.len()))
        });
        all
    }

    fn new(g: &Graph, expression: F2) -> Self {
        // Music is an expression too, so only one that is also a linguistic object has a language.
        let text = g.cast::<E33>(expression);
        let languages = text.into_iter().flat_map(|text| text.p72_has_language(g));
        let manuscript = |manuscript: F4| (iri(g, manuscript), title(manuscript.display_title(g, LANGUAGES)));
        Self {
            iri: iri(g, expression),
            title: title(expression.display_title(g, LANGUAGES)),
            languages: list(languages.filter_map(|language| language.name_str(g))),
            forms: list(expression.p2_has_type(g).filter_map(|form| form.name_str(g))),
            is_translation: text.is_some_and(|text| text.p73i_is_translation_of(g).next().is_some()),
            credits: credits(g, expression.contributions(g)),
            editions: Edition::by_date(g, expression.editions(g)),
            manuscripts: expression.manuscripts(g).map(manuscript).collect(),
        }
    }
}

impl Edition {
    pub fn by_date(g: &Graph, editions: impl Iterator<Item = F3>) -> Vec<Self> {
        let mut editions: Vec<F3> = editions.collect();
        editions.sort_by_cached_key(|edition| edition.date(g).and_then(|date| date.start?.year()).unwrap_or(i64::MAX));
        editions.into_iter().map(|edition| Self::new(g, edition)).collect()
    }

    fn new(g: &Graph, edition: F3) -> Self {
        let years = edition.date(g).map(|date| date.to_string().replace("..", "").replace('/', "–"));
        let publishers = edition.publishers(g).filter_map(|publisher| publisher.name_str(g));
        Self {
            iri: iri(g, edition),
            title: title(edition.display_title(g, LANGUAGES)),
            imprint: list(publishers.chain(years.as_deref())),
            credits: credits(g, edition.clr6_should_carry(g).flat_map(|content| content.contributions(g))),
            copies: edition.copies(g).map(|copy| CopyForm::read(g, copy)).collect(),
        }
    }
}

fn credits<'g>(g: &'g Graph, contributions: impl Iterator<Item = Contribution<'g>>) -> Vec<Credit> {
    let credit = |it: Contribution<'g>| {
        Some(Credit { name: it.actor.name_str(g)?.into(), roles: list(it.role_names(g, LANGUAGES)) })
    };
    contributions.filter_map(credit).collect()
}

fn iri(g: &Graph, entity: impl Class) -> String {
    g.iri(entity).unwrap_or_default().into()
}

fn title(text: Option<Literal<'_>>) -> String {
    text.map_or_else(|| "[Untitled]".into(), String::from)
}

fn list(texts: impl Iterator<Item = impl ToString>) -> String {
    texts.map(|text| text.to_string()).collect::<Vec<_>>().join(", ")
}
