//! The summary of a record that gathering works on.

use super::expression::{describe, is_later_edition, is_translation};
use super::identifiers::{self, Identifier, Link, Scheme, document_number};
use super::names::{Creator, Entry, added_entries, authority, in_role, main_entry, surname};
use super::publication::{Document, Kind, Numbered, first, pages, published, publisher};
use super::text::{hash, normalise};
use super::title::{Spelled, Telling, Title, filed};
use super::words::{ADAPTING, ORIGINALS};
use crate::{Field, Record};

/// From this many words on, a title without a main entry is unlikely to be that of two works.
pub(super) const LONG_TITLE: usize = 5;

/// What a record says about its work and its expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Evidence {
    pub(super) profile: Profile,
    /// The work's title, to show.
    pub(super) title: String,
    /// The hash of the key that the record would have without its uniform title.
    pub(super) transcribed_key: Option<u64>,
    pub(super) expression: String,
    pub(super) is_translation: bool,
    pub(super) year: Option<u16>,
    pub(super) pages: Option<u32>,
    pub(super) identifiers: Vec<Identifier>,
    pub(super) links: Vec<Link>,
    /// The 001, by which rulings name the record.
    pub(super) control_number: String,
}

/// All that titles and names say of the work. Its editions mostly have equal profiles, which are compared only once.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Profile {
    /// The key of the work if this record were its only one. Empty when nothing in the record identifies it.
    pub key: String,
    pub kind: Kind,
    pub creator: Creator,
    pub title: Title,
    pub basis: Basis,
    /// What makes it another work than its title suggests: it adapts that work, selects from it or collects it.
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

impl Evidence {
    pub(crate) fn of(record: &Record) -> Self {
        let source = Source::of(record);
        let transcribed = record.field("245").map(Spelled::transcribed).unwrap_or_default();
        let uniform_field = record.fields().find(|field| matches!(field.tag(), "130" | "240" | "243"));
        let (uniform, derivation) = source.uniform_title(uniform_field, &transcribed);
        let plain = source.profile(&transcribed, false, derivation);
        let (profile, transcribed_key) = match &uniform {
            None => (plain, None),
            Some(uniform) => {
                let profile = source.profile(uniform, true, derivation);
                // A uniform title that qualifies the transcribed one says that the latter is ambiguous.
                let is_alias = !plain.key.is_empty() && !profile.title.whole().starts_with(plain.title.proper());
                (profile, is_alias.then(|| hash(&plain.key)))
            }
        };

        // Some systems copy the number of the name's authority record to the uniform title.
        let work_authority =
            uniform.as_ref().and(uniform_field).and_then(authority).filter(|&it| Some(it) != source.creator.authority);
        let mut identifiers = identifiers::borne(record, work_authority);
        if profile.basis <= Basis::Transcribed && profile.title.part().is_empty() {
            let target = identifiers::named(source.lead(), profile.title.proper());
            identifiers.extend(target.map(|hash| Identifier { scheme: Scheme::Target, hash }));
        }
        Self {
            title: uniform.as_ref().unwrap_or(&transcribed).display(
                uniform.is_some()
                    || profile.title.is_marked()
                    || profile.title.proper().len() > filed(&transcribed.proper).len(),
            ),
            transcribed_key,
            expression: describe(record, source.kind),
            is_translation: source.is_translation,
            year: published(record),
            pages: pages(record),
            identifiers,
            links: identifiers::links(record, source.lead()),
            control_number: record.control("001").unwrap_or_default().trim().into(),
            profile,
        }
    }
}

/// A record, and what is read from it once for both of its titles.
struct Source<'a> {
    record: &'a Record,
    kind: Kind,
    creator: Creator,
    /// The words of the main entry.
    heading: String,
    people: Vec<String>,
    bodies: Vec<String>,
    is_translation: bool,
}

impl<'a> Source<'a> {
    fn of(record: &'a Record) -> Self {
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
    fn lead(&self) -> &str {
        let mut names = [&self.creator.name].into_iter().chain(&self.people).chain(&self.bodies);
        names.find(|name| !name.is_empty()).map_or("", |name| name)
    }

    /// The title that the cataloguer gave the work, if it names one work, or else what kind of compilation this is.
    fn uniform_title(&self, field: Option<Field<'_>>, transcribed: &Spelled) -> (Option<Spelled>, &'static str) {
        if transcribed.lists_works {
            return (None, "");
        }
        let mut titles: Vec<Spelled> = match field {
            Some(field) => self.record.fields_tagged(field.tag()).take(2).map(Spelled::uniform).collect(),
            None => self.original_titles(),
        };
        let Some(mut title) = titles.pop().filter(|title| !normalise(&title.proper).is_empty()) else {
            return (None, "");
        };
        let has = |code| field.is_some_and(|field| field.subfield(code).is_some());
        let selects = ["selections", "auswahl", "extraits", "selecciones"]
            .iter()
            .any(|word| normalise(&title.part).contains(word) || normalise(&title.proper).ends_with(word));
        let bare = Spelled { proper: title.proper.clone(), ..Spelled::default() };
        let is_qualified = title.proper.trim_end_matches([' ', '.']).ends_with(')');
        let names_form =
            !is_qualified && bare.telling(if field.is_some() { "" } else { &self.heading }, true) == Telling::Nothing;
        let is_collective = field.is_some_and(|field| field.tag() == "243")
            || title.proper.contains(", etc")
            || (names_form && !has('n') && !has('p'));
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

    /// The original titles that a translation gives in links, else in a variant title or a note.
    fn original_titles(&self) -> Vec<Spelled> {
        let linked = self.record.fields_tagged("765").filter_map(|link| link.subfield('s').or(link.subfield('t')));
        let linked: Vec<Spelled> = linked.take(2).map(Spelled::of).collect();
        if !linked.is_empty() {
            return linked;
        }
        let introduces = |label: &str| {
            let label = normalise(label);
            let names_title = label.split(' ').count() == 1 || ["tit", "tyt"].iter().any(|it| label.contains(it));
            label == "translation of" || (label.len() < 30 && ORIGINALS.occur_in(&label) && names_title)
        };
        let mut stated = self.record.fields().filter_map(|field| match field.tag() {
            "246" => field.subfield('a').filter(|_| field.subfield('i').is_some_and(introduces)),
            "500" => field
                .subfield('a')?
                .split_once(':')
                .filter(|(label, _)| label.len() < 40 && introduces(label))
                .map(|it| it.1),
            _ => None,
        });
        let title = stated.next().map(|text| text.trim_start_matches([':', ' ', '"']));
        title.and_then(|text| text.split('"').next()).map(Spelled::of).into_iter().collect()
    }

    /// Who adapted the work, when the record is still entered under the original's author or title.
    fn adaptation(&self) -> Option<String> {
        let record = self.record;
        let main = main_entry(record).and_then(surname);
        let says_so = |text: &str| ADAPTING.occur_in(&normalise(text));
        let adapts_own =
            |field: Field<'_>| surname(field) == main && field.values('i').any(|it| says_so(it) && it.contains(" of"));
        let mut statements = record.fields().filter(|field| matches!(field.tag(), "245" | "250")).flat_map(|field| {
            field.subfields().filter(move |&(code, _)| code == 'c' || field.tag() == "250").map(|(_, value)| value)
        });
        let statement = statements.find(|text| says_so(text) && !text.contains("Chinese")).map(normalise);
        let names_source = statement.as_ref().is_some_and(|text| {
            text.rsplit_once(" from ").is_some_and(|(before, after)| {
                before.rsplit(' ').next().is_some_and(|it| ADAPTING.has(it)) && !after.contains(" by ")
            })
        });
        match in_role(record, &ADAPTING) {
            // "Adapted from" is followed by the original's author, and "adapted by" by the adapter.
            Some(name) if (main.as_ref().is_some_and(|main| name.starts_with(main))) != names_source => None,
            Some(name) if !names_source => Some(format!("adapted by {name}")),
            _ => (statement.is_some() || record.fields_tagged("700").any(adapts_own)).then(|| "adapted".into()),
        }
    }

    fn profile(&self, spelled: &Spelled, is_uniform: bool, compilation: &str) -> Profile {
        let by_person = self.creator.entry == Entry::Person;
        let is_weak = match self.kind {
            Kind::Text | Kind::Article => false,
            Kind::Music | Kind::Software => self.creator.entry == Entry::Title,
            Kind::Serial | Kind::Film | Kind::Map | Kind::Thing => true,
        };
        let telling = if is_uniform {
            Telling::Proper
        } else {
            spelled.telling(&self.heading, self.creator.entry != Entry::Title)
        };
        let basis = match () {
            () if is_uniform => Basis::Uniform,
            () if compilation == SELECTIONS || telling == Telling::Nothing => Basis::Generic,
            () if is_weak => Basis::Weak,
            () => Basis::Transcribed,
        };
        let adaptation = if self.kind == Kind::Text { self.adaptation() } else { None };
        let publisher = if by_person { String::new() } else { publisher(self.record) };
        // A publisher's series gives one book many numbers over the years, and a report series does not.
        let is_numbered = !by_person || self.record.fields().any(|field| document_number(field).is_some());
        let mut profile = Profile {
            key: String::new(),
            kind: self.kind,
            creator: self.creator.clone(),
            title: match telling {
                Telling::WithSubtitle => Title::new(&spelled.undivided(), by_person),
                _ => Title::new(spelled, by_person),
            },
            basis,
            derivation: adaptation.unwrap_or_else(|| if basis == Basis::Generic { "" } else { compilation }.into()),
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

    /// As little as identifies the work, so that editions and translations that come later arrive at the same key.
    fn key(&self, profile: &Profile, publisher: &str) -> Option<String> {
        let title = &profile.title;
        if title.whole().is_empty() {
            return None;
        }
        let mut spelled = title.whole().to_owned();
        let number = || profile.numbered.as_ref().map(|numbered| numbered.number.clone()).unwrap_or_default();
        let qualifier = match (profile.basis, self.creator.entry) {
            (Basis::Weak | Basis::Generic, _) => self.issue()?,
            (_, Entry::Person) if title.is_marked() => number(),
            (_, Entry::Person) => {
                spelled = [title.proper(), title.part()].concat();
                number()
            }
            (_, Entry::Body) => number(),
            (Basis::Uniform, Entry::Title) => String::new(),
            (_, Entry::Title) if title.words >= LONG_TITLE && self.people.is_empty() => String::new(),
            (_, Entry::Title) => [self.lead(), publisher].into_iter().find(|name| !name.is_empty())?.into(),
        };
        Some([self.kind.name(), &self.creator.name, &spelled, &profile.derivation, &qualifier].join("|"))
    }

    /// What a publication shares with its reproductions, and with nothing else of the same title.
    fn issue(&self) -> Option<String> {
        let record = self.record;
        let (year, publisher) = (published(record)?, publisher(record));
        let is_unpublished = matches!(record.leader().as_bytes()[6], b'd' | b'f' | b't');
        let detail = match self.kind {
            _ if is_unpublished || self.lead().is_empty() => return None,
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

const COMPILATION: &str = "compilation";
const SELECTIONS: &str = "selections";
