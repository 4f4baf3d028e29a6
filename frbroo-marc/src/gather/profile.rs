//! What a record's titles and names say of its work, and the key that follows from them.

use super::derivation::{adaptation, is_about};
use super::expression::{is_later_edition, is_translation};
use super::names::{Creator, Entry, added_entries};
use super::originals::original_titles;
use super::publication::{
    Document, Kind, Numbered, document_number, first, is_manuscript, pages, published, publisher,
};
use super::spelled::{Spelled, Telling};
use super::text::{hash, normalise};
use super::title::Title;
use super::words::SELECTING;
use crate::{Field, Record};

const COMPILATION: &str = "compilation";
const SELECTIONS: &str = "selections";

/// All that titles and names say of the work. Its editions mostly have equal profiles, which are compared only once.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Profile {
    /// The key of the work if this record were its only one. Empty when nothing in the record identifies it.
    pub key: String,
    pub kind: Kind,
    pub creator: Creator,
    pub title: Title,
    pub basis: Basis,
    /// What makes it another work than its title suggests: it adapts, studies, selects from or collects that work.
    pub derivation: String,
    /// Whether it says that it revises or translates an earlier edition.
    pub is_later_edition: bool,
    /// Left empty for a person's work, whose editors and publishers come and go.
    pub people: Vec<u64>,
    pub bodies: Vec<u64>,
    pub publisher: Option<u64>,
    pub numbered: Option<Numbered>,
    pub document: Option<Document>,
}

/// Where the work's title comes from, and so how much it proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Basis {
    /// A uniform title, or the original title of a translation.
    Uniform,
    Transcribed,
    /// A transcribed title that does not identify a work of this kind.
    Weak,
    Generic,
}

/// A record, and what is read from it once for both of its titles.
pub(super) struct Source<'a> {
    record: &'a Record,
    pub kind: Kind,
    pub creator: Creator,
    /// The words of the main entry.
    heading: String,
    people: Vec<String>,
    bodies: Vec<String>,
    pub is_translation: bool,
}

impl<'a> Source<'a> {
    pub fn of(record: &'a Record) -> Self {
        let creator = Creator::of(record);
        let by_person = creator.entry == Entry::Person;
        let (people, bodies) = if by_person { Default::default() } else { added_entries(record) };
        let heading = match creator.entry {
            Entry::Person => first(record, &["100"], 'a'),
            Entry::Body => creator.name.clone(),
            Entry::Title => bodies.first().cloned().unwrap_or_default(),
        };
        Self {
            record,
            kind: Kind::of(record),
            creator,
            heading,
            people,
            bodies,
            is_translation: is_translation(record),
        }
    }

    /// The main entry, or else the first added entry.
    pub fn lead(&self) -> &str {
        let mut names = [&self.creator.name].into_iter().chain(&self.people).chain(&self.bodies);
        names.find(|name| !name.is_empty()).map_or("", |name| name)
    }

    /// The title that the cataloguer gave the work, if it names one work, or else what kind of compilation this is.
    pub fn uniform_title(&self, field: Option<Field<'_>>, transcribed: &Spelled) -> (Option<Spelled>, &'static str) {
        if transcribed.lists_works {
            return (None, "");
        }
        let mut titles: Vec<Spelled> = match field {
            Some(field) => self.record.fields_tagged(field.tag()).take(2).map(Spelled::uniform).collect(),
            None => original_titles(self.record),
        };
        let Some(mut title) = titles.pop().filter(|title| !normalise(&title.proper).is_empty()) else {
            return (None, "");
        };
        let has = |code| field.is_some_and(|field| field.subfield(code).is_some());
        let last_word = normalise(title.proper.rsplit(' ').next().unwrap_or_default());
        let selects = SELECTING.occur_in(&normalise(&title.part)) || SELECTING.has(&last_word);
        let bare = Spelled { proper: title.proper.clone(), ..Spelled::default() };
        let is_qualified = title.proper.trim_end_matches([' ', '.']).ends_with(')');
        let names_form =
            !is_qualified && bare.telling(if field.is_some() { "" } else { &self.heading }, true) == Telling::Nothing;
        let is_collective = field.is_some_and(|field| field.tag() == "243")
            || title.proper.contains(", etc")
            || (names_form && !has('n') && !has('p') && !has('r'));
        if titles.iter().any(|other| normalise(&other.proper) != normalise(&title.proper)) || is_collective {
            return (None, if self.creator.entry == Entry::Person { COMPILATION } else { SELECTIONS });
        }
        if selects {
            return (None, if names_form { COMPILATION } else { SELECTIONS });
        }
        // One volume of a work often has the uniform title of the whole.
        let spelled = normalise(&format!("{} {}", title.proper, title.subtitle));
        if title.part.is_empty() && !spelled.ends_with(&normalise(&transcribed.part)) {
            title.part.clone_from(&transcribed.part);
        }
        (Some(title), "")
    }

    pub fn profile(&self, spelled: &Spelled, is_uniform: bool, compilation: &str) -> Profile {
        let by_person = self.creator.entry == Entry::Person;
        let telling = if is_uniform { Telling::Proper } else { self.telling(spelled) };
        let title = match telling {
            Telling::WithSubtitle => Title::new(&spelled.undivided(), by_person).common(),
            _ if by_person => Title::new(&spelled.without_possessive(&self.heading), true),
            _ => Title::new(spelled, false),
        };
        let is_weak = match self.kind {
            Kind::Text => false,
            // A column has the same short title in every issue.
            Kind::Article => !title.is_long,
            Kind::Music | Kind::Software => self.creator.entry == Entry::Title,
            Kind::Serial | Kind::Film | Kind::Map | Kind::Thing => true,
        };
        let basis = match () {
            () if is_uniform => Basis::Uniform,
            () if compilation == SELECTIONS || telling == Telling::Nothing => Basis::Generic,
            () if is_weak => Basis::Weak,
            () => Basis::Transcribed,
        };
        let derivation = match self.kind {
            Kind::Text
                if !is_uniform && self.creator.entry == Entry::Title && is_about(self.record, &spelled.proper) =>
            {
                Some("study".into())
            }
            Kind::Text => adaptation(self.record),
            _ => None,
        };
        let publisher = if by_person { String::new() } else { publisher(self.record) };
        // A publisher's series gives one book many numbers over the years, and a report series does not.
        let is_numbered = !by_person || self.record.fields().any(|field| document_number(field).is_some());
        let mut profile = Profile {
            key: String::new(),
            kind: self.kind,
            creator: self.creator.clone(),
            title,
            basis,
            derivation: derivation.unwrap_or_else(|| if basis == Basis::Generic { "" } else { compilation }.into()),
            is_later_edition: is_later_edition(self.record) || self.is_translation,
            people: self.people.iter().map(hash).collect(),
            bodies: self.bodies.iter().map(hash).collect(),
            publisher: (!publisher.is_empty()).then(|| hash(&publisher)),
            numbered: if is_numbered { Numbered::of(self.record) } else { None },
            document: Document::of(self.record),
        };
        profile.key = self.key(&profile, &publisher).unwrap_or_default();
        profile
    }

    fn telling(&self, spelled: &Spelled) -> Telling {
        let meeting = self.record.field("111");
        let is_one_meeting = meeting.is_some_and(|it| it.subfield('d').or(it.subfield('n')).is_some());
        match spelled.telling(&self.heading, self.creator.entry != Entry::Title) {
            _ if is_manuscript(self.record) && spelled.is_devised() => Telling::Nothing,
            // A meeting has its proceedings only once.
            Telling::Nothing if is_one_meeting => Telling::WithSubtitle,
            telling => telling,
        }
    }

    /// Editions and translations that come in a later import should arrive at the same key, and other works must not.
    fn key(&self, profile: &Profile, publisher: &str) -> Option<String> {
        let title = &profile.title;
        if title.whole().is_empty() {
            return None;
        }
        let number = || profile.numbered.as_ref().map(|numbered| numbered.number.clone()).unwrap_or_default();
        let qualifier = match (profile.basis, self.creator.entry) {
            (Basis::Weak | Basis::Generic, _) => self.issue()?,
            (_, Entry::Person | Entry::Body) => number(),
            (Basis::Uniform, Entry::Title) => String::new(),
            (_, Entry::Title) if title.is_long && self.people.is_empty() => String::new(),
            (_, Entry::Title) => [self.lead(), publisher].into_iter().find(|name| !name.is_empty())?.into(),
        };
        Some([self.kind.name(), &self.creator.name, title.whole(), &profile.derivation, &qualifier].join("|"))
    }

    /// What a publication shares with its reproductions, and with nothing else of the same title.
    fn issue(&self) -> Option<String> {
        let record = self.record;
        let (year, publisher) = (published(record)?, publisher(record));
        let detail = match self.kind {
            _ if is_manuscript(record) || self.lead().is_empty() => return None,
            Kind::Thing | Kind::Article => return None,
            Kind::Serial => first(record, &["260", "264"], 'a'),
            Kind::Film => first(record, &["245"], 'c'),
            Kind::Map => [first(record, &["255"], 'a'), first(record, &["255"], 'c')].join(" "),
            Kind::Music => {
                [first(record, &["028"], 'a'), first(record, &["511"], 'a'), first(record, &["300"], 'a')].join(" ")
            }
            Kind::Text | Kind::Software => pages(record).filter(|&pages| pages > 1)?.to_string(),
        };
        let number = Numbered::of(record).map(|numbered| numbered.number).unwrap_or_default();
        Some(format!("{}|{year}|{publisher}|{detail}|{number}", self.lead()))
    }
}
