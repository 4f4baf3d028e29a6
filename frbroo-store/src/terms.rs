//! The table `term`, held in memory so that the file needs no index and an edit only appends.

use std::hash::BuildHasher;

use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{BlankNodeRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, TermRef};
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::error::Fault;

/// The id of a term. They count from 1.
pub(crate) type TermId = u32;

/// What a NULL is read as.
pub(crate) const NONE: TermId = 0;

/// Properties and datatypes are apart from other IRIs because renaming an entity leaves them alone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Iri = 0,
    Blank = 1,
    Literal = 2,
    Property = 3,
    Datatype = 4,
    Language = 5,
}

impl Kind {
    pub fn from_code(code: u32) -> Option<Self> {
        [Self::Iri, Self::Blank, Self::Literal, Self::Property, Self::Datatype, Self::Language]
            .get(code as usize)
            .copied()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Entry<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub qualifier: TermId,
}

impl<'a> Entry<'a> {
    fn new(kind: Kind, text: &'a str) -> Self {
        Self { kind, text, qualifier: NONE }
    }

    fn name(name: NamedOrBlankNodeRef<'a>) -> Self {
        match name {
            NamedOrBlankNodeRef::NamedNode(iri) => Self::new(Kind::Iri, iri.as_str()),
            NamedOrBlankNodeRef::BlankNode(blank) => Self::new(Kind::Blank, blank.as_str()),
        }
    }
}

#[derive(Default)]
struct Entries {
    text: String,
    /// For each, where its text ends, its kind and its qualifier.
    rows: Vec<(usize, Kind, TermId)>,
}

impl Entries {
    #[inline]
    fn get(&self, id: TermId) -> Option<Entry<'_>> {
        let index = (id as usize).checked_sub(1)?;
        let &(end, kind, qualifier) = self.rows.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.rows[before].0);
        Some(Entry { kind, text: &self.text[start..end], qualifier })
    }
}

/// An entity keeps the id of its first name. Each later name is a term that stands for that id.
#[derive(Default)]
pub(crate) struct Terms {
    entries: Entries,
    later_names: HashMap<TermId, Vec<TermId>>,
    bearers: HashMap<TermId, TermId>,
    /// The latest id and the hash of each entry, as far as `indexed`. Only writers need it.
    index: HashTable<(TermId, u32)>,
    indexed: TermId,
    hasher: DefaultHashBuilder,
}

/// The table takes its bucket from the low bits and its fingerprint from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Terms {
    pub fn last(&self) -> TermId {
        self.entries.rows.len() as TermId
    }

    pub fn after(&self, id: TermId) -> impl Iterator<Item = (TermId, Entry<'_>)> {
        (id + 1..).map_while(|id| Some((id, self.entries.get(id)?)))
    }

    #[inline]
    pub fn push(&mut self, entry: Entry<'_>) -> TermId {
        self.entries.text.push_str(entry.text);
        self.entries.rows.push((self.entries.text.len(), entry.kind, entry.qualifier));
        self.last()
    }

    /// Forgets the terms after this one, which a failed edit or read has left.
    pub fn truncate(&mut self, last: TermId) {
        self.entries.rows.truncate(last as usize);
        self.entries.text.truncate(self.entries.rows.last().map_or(0, |row| row.0));
        self.bearers.retain(|&name, _| name <= last);
        self.later_names.values_mut().for_each(|names| names.retain(|&name| name <= last));
        if self.indexed > last {
            self.index.clear();
            self.indexed = NONE;
        }
    }

    pub fn rename(&mut self, entity: TermId, name: TermId) {
        self.later_names.entry(entity).or_default().push(name);
        self.bearers.insert(name, entity);
    }

    /// Renames an entity, and gives the term of its new name.
    pub fn give_name(&mut self, entity: TermId, name: NamedOrBlankNodeRef<'_>) -> TermId {
        let name = self.push(Entry::name(name));
        self.rename(entity, name);
        name
    }

    /// The id that an RDF term has now, which is new if it has none.
    pub fn number(&mut self, term: TermRef<'_>) -> TermId {
        let entry = match term {
            TermRef::NamedNode(iri) => Entry::name(iri.into()),
            TermRef::BlankNode(blank) => Entry::name(blank.into()),
            TermRef::Literal(literal) => {
                let qualifier = match (literal.language(), literal.datatype()) {
                    (Some(language), _) => self.intern(Entry::new(Kind::Language, language)),
                    (None, xsd::STRING) => NONE,
                    (None, datatype) => self.intern(Entry::new(Kind::Datatype, datatype.as_str())),
                };
                Entry { kind: Kind::Literal, text: literal.value(), qualifier }
            }
            #[allow(unreachable_patterns)]
            _ => unreachable!("a graph holds RDF 1.1"),
        };
        self.intern(entry)
    }

    pub fn number_property(&mut self, iri: NamedNodeRef<'_>) -> TermId {
        self.intern(Entry::new(Kind::Property, iri.as_str()))
    }

    fn intern(&mut self, entry: Entry<'_>) -> TermId {
        self.complete_index();
        let hash = self.hasher.hash_one(entry) as u32;
        let found = self.index.find(spread(hash), |&(id, other)| other == hash && self.entries.get(id) == Some(entry));
        let bearer = found.and_then(|&(name, _)| {
            let bearer = self.bearers.get(&name).copied().unwrap_or(name);
            (self.now().name_of(bearer) == name).then_some(bearer)
        });
        bearer.unwrap_or_else(|| self.push(entry))
    }

    fn complete_index(&mut self) {
        let (entries, last) = (&self.entries, self.last());
        self.index.reserve((last - self.indexed) as usize, |slot| spread(slot.1));
        for (id, entry) in (self.indexed + 1..=last).filter_map(|id| Some((id, entries.get(id)?))) {
            let hash = self.hasher.hash_one(entry) as u32;
            let is_same = |&(other, its): &(TermId, u32)| its == hash && entries.get(other) == Some(entry);
            self.index.entry(spread(hash), is_same, |slot| spread(slot.1)).insert((id, hash));
        }
        self.indexed = last;
    }

    pub fn now(&self) -> Names<'_> {
        self.as_of(self.last())
    }

    pub fn as_of(&self, last: TermId) -> Names<'_> {
        Names { terms: self, last }
    }
}

/// How the terms read when `last` was the last.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    terms: &'a Terms,
    last: TermId,
}

impl<'a> Names<'a> {
    /// The term that has the name of this one.
    #[inline]
    pub fn name_of(self, id: TermId) -> TermId {
        let later = self.terms.later_names.get(&id).and_then(|names| names.iter().rfind(|&&name| name <= self.last));
        later.copied().unwrap_or(id)
    }

    #[inline]
    pub fn term(self, id: TermId) -> Result<TermRef<'a>, Fault> {
        let entries = &self.terms.entries;
        let Entry { kind, text, qualifier } = entries.get(self.name_of(id)).ok_or_else(|| misused(id))?;
        Ok(match (kind, entries.get(qualifier).map(|it| (it.kind, it.text))) {
            (Kind::Iri, _) => NamedNodeRef::new_unchecked(text).into(),
            (Kind::Blank, _) => BlankNodeRef::new_unchecked(text).into(),
            (Kind::Literal, None) if qualifier == NONE => LiteralRef::new_simple_literal(text).into(),
            (Kind::Literal, Some((Kind::Language, tag))) => {
                LiteralRef::new_language_tagged_literal_unchecked(text, tag).into()
            }
            (Kind::Literal, Some((Kind::Datatype, iri))) => {
                LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(iri)).into()
            }
            _ => return Err(misused(id)),
        })
    }

    #[inline]
    pub fn resource(self, id: TermId) -> Result<NamedOrBlankNodeRef<'a>, Fault> {
        match self.term(id)? {
            TermRef::NamedNode(iri) => Ok(iri.into()),
            TermRef::BlankNode(blank) => Ok(blank.into()),
            _ => Err(misused(id)),
        }
    }

    #[inline]
    pub fn text(self, id: TermId, kind: Kind) -> Result<&'a str, Fault> {
        self.terms.entries.get(id).filter(|entry| entry.kind == kind).map(|entry| entry.text).ok_or_else(|| misused(id))
    }
}

#[cold]
fn misused(id: TermId) -> Fault {
    Fault::damaged(format!("term {id} is missing, or of the wrong kind"))
}
