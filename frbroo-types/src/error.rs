//! Everything that can go wrong.

use std::fmt;

use frbroo_io::printable;
use frbroo_schema::names::with_article;
use oxrdf::NamedOrBlankNode;

use crate::lists::IntoVec;
use crate::{ClassInfo, PropertyInfo, ReadError, WriteError};

/// Why an operation was refused. The graph is as it was before.
///
/// Its `Debug` form is the message too, so that `?` in `main` prints a sentence.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not an absolute IRI.
    #[error("{iri:?} is not a valid absolute IRI: {}", printable(cause))]
    #[non_exhaustive]
    InvalidIri {
        /// The text.
        iri: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The text is not a language tag.
    #[error("{tag:?} is not a language tag such as \"en\" or \"pt-BR\": {cause}")]
    #[non_exhaustive]
    InvalidLanguage {
        /// The text.
        tag: String,
        /// What is wrong with it.
        cause: String,
    },
    /// There is no such time.
    #[error(
        "{text:?} is not a date of the calendar or an interval from one to a later, such as 1972-02-29, 198X or 1605/1614"
    )]
    #[non_exhaustive]
    InvalidTime {
        /// The time, as text.
        text: String,
    },
    /// Two times do not bound a time-span.
    #[error(
        "{first:?} and {last:?} do not bound a time-span: the first needs a start, the last an end, and the earlier comes first"
    )]
    #[non_exhaustive]
    InvalidTimeSpan {
        /// The time given for its start.
        first: String,
        /// The time given for its end.
        last: String,
    },
    /// The IRI of a new entity already names one of another class.
    #[error("<{iri}> is already {}; to make it {} as well, use `classify`", listed(classes), with_article(wanted))]
    #[non_exhaustive]
    IriInUse {
        /// The IRI.
        iri: String,
        /// The classes that it has.
        classes: Vec<ClassInfo>,
        /// The class that was asked for.
        wanted: ClassInfo,
    },
    /// An entity cannot be given an IRI that the graph uses for something else.
    #[error("<{iri}> is in use; if it names the same thing, join the two with `merge_entities`")]
    #[non_exhaustive]
    IriTaken {
        /// The IRI.
        iri: String,
    },
    /// An entity cannot be merged with a class of the ontology, nor be renamed from or to one.
    #[error("<{iri}> belongs to the ontology: it is no name for an entity of a catalogue")]
    #[non_exhaustive]
    ClassAsEntity {
        /// The IRI.
        iri: String,
    },
    /// The text does not name a property of another vocabulary.
    #[error("{property:?} is no property of another vocabulary: {}", printable(cause))]
    #[non_exhaustive]
    NotAnotherVocabulary {
        /// The text.
        property: String,
        /// What is wrong with it.
        cause: String,
    },
    /// Changes cannot be undone or applied, because the graph has changed since.
    #[error("the graph has changed since this edit: {}", printable(cause))]
    Conflict {
        /// What stands in the way.
        cause: String,
    },
    /// An entity cannot have the class, because it has one that excludes it.
    #[error(
        "{} cannot also be {}: nothing is both {} and {}",
        listed(classes), with_article(wanted), with_article(because.0), with_article(because.1)
    )]
    #[non_exhaustive]
    Disjoint {
        /// The classes that it has.
        classes: Vec<ClassInfo>,
        /// The class that was asked for.
        wanted: ClassInfo,
        /// The two classes that the ontology declares disjoint.
        because: (ClassInfo, ClassInfo),
    },
    /// A property that allows at most one value has several.
    #[error("{subject} has {count} values for {property}, which allows one; iterate to see them all")]
    #[non_exhaustive]
    SeveralValues {
        /// The entity.
        subject: NamedOrBlankNode,
        /// The property.
        property: PropertyInfo,
        /// How many values there are.
        count: usize,
    },
    /// RDF could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// RDF could not be written.
    #[error(transparent)]
    Write(#[from] WriteError),
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// "an F22 Self-Contained Expression and an E33 Linguistic Object".
pub(crate) fn listed(classes: &[ClassInfo]) -> String {
    if classes.is_empty() {
        return "an entity".to_owned();
    }
    classes.iter().map(with_article).into_vec().join(" and ")
}
