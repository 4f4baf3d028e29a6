use std::borrow::Cow;
use std::fmt;

use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, NamedNodeRef};

use crate::Error;

/// Text, perhaps with a language or a datatype. One from a getter borrows from the graph.
///
/// It displays as its text, and equals a string with the same text.
///
/// ```
/// # use frbroo_types::prelude::*;
/// let title = Literal::tagged("Chants d’hiver", "fr")?;
/// assert_eq!(title, "Chants d’hiver");
/// assert_eq!(title.language(), Some("fr"));
/// # Ok::<(), frbroo_types::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal<'a> {
    text: Cow<'a, str>,
    qualifier: Qualifier<'a>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Qualifier<'a> {
    None,
    Language(Cow<'a, str>),
    Datatype(Cow<'a, str>),
}

impl<'a> Literal<'a> {
    /// Text in a language, such as `fr` or `sr-Latn`. The tag is kept in lower case.
    ///
    /// # Errors
    ///
    /// If the tag is not well formed.
    pub fn tagged(text: impl Into<Cow<'a, str>>, language: impl Into<Cow<'a, str>>) -> Result<Self, Error> {
        let mut language = language.into();
        if let Err(cause) = oxilangtag::LanguageTag::parse(&*language) {
            return Err(Error::InvalidLanguage { tag: language.into_owned(), cause: cause.to_string() });
        }
        if language.bytes().any(|byte| byte.is_ascii_uppercase()) {
            language.to_mut().make_ascii_lowercase();
        }
        Ok(Self { text: text.into(), qualifier: Qualifier::Language(language) })
    }

    /// Text with the IRI of a datatype. The text is not checked against it.
    ///
    /// # Errors
    ///
    /// If the IRI is not valid, or is that of text with a language.
    pub fn typed(text: impl Into<Cow<'a, str>>, datatype: impl Into<Cow<'a, str>>) -> Result<Self, Error> {
        let datatype = datatype.into();
        let qualifier = match crate::iri::parse(&datatype)? {
            xsd::STRING => Qualifier::None,
            oxrdf::vocab::rdf::LANG_STRING => return Self::tagged(text, ""),
            _ => Qualifier::Datatype(datatype),
        };
        Ok(Self { text: text.into(), qualifier })
    }

    pub(crate) fn of_type(text: impl Into<Cow<'a, str>>, datatype: NamedNodeRef<'a>) -> Self {
        Self { text: text.into(), qualifier: Qualifier::Datatype(datatype.as_str().into()) }
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The text, for as long as its source is borrowed. A literal from a getter always gives it;
    /// one that owns its text gives `None`.
    ///
    /// ```
    /// # use frbroo_types::prelude::*;
    /// fn caption(g: &Graph, copy: F5) -> Option<&str> {
    ///     copy.label(g)?.as_borrowed()
    /// }
    ///
    /// let mut g = Graph::new();
    /// let copy = g.create_blank::<F5>().add_label(&mut g, String::from("Copy 1"));
    /// assert_eq!(caption(&g, copy), Some("Copy 1"));
    /// ```
    pub fn as_borrowed(&self) -> Option<&'a str> {
        if let Cow::Borrowed(text) = self.text { Some(text) } else { None }
    }

    /// The language tag, in lower case.
    pub fn language(&self) -> Option<&str> {
        self.as_rdf().language()
    }

    /// The IRI of the datatype. Plain text has `xsd:string`, and text in a language `rdf:langString`.
    pub fn datatype(&self) -> &str {
        self.as_rdf().datatype().as_str()
    }

    /// The truth value that it spells, if any: `true`, `false`, `1` or `0`.
    pub fn to_bool(&self) -> Option<bool> {
        self.text.trim().parse::<oxsdatatypes::Boolean>().ok().map(bool::from)
    }

    /// The text alone, for as long as the graph is borrowed.
    pub fn into_text(self) -> Cow<'a, str> {
        self.text
    }

    /// A copy that no longer borrows, to keep while the graph changes.
    pub fn into_owned(self) -> Literal<'static> {
        let own = |text: Cow<'_, str>| Cow::Owned(text.into_owned());
        let qualifier = match self.qualifier {
            Qualifier::None => Qualifier::None,
            Qualifier::Language(language) => Qualifier::Language(own(language)),
            Qualifier::Datatype(datatype) => Qualifier::Datatype(own(datatype)),
        };
        Literal { text: own(self.text), qualifier }
    }

    /// The same literal as an `oxrdf` term.
    #[inline]
    pub fn as_rdf(&self) -> LiteralRef<'_> {
        match &self.qualifier {
            Qualifier::None => LiteralRef::new_simple_literal(&self.text),
            Qualifier::Language(language) => LiteralRef::new_language_tagged_literal_unchecked(&self.text, language),
            Qualifier::Datatype(iri) => LiteralRef::new_typed_literal(&self.text, NamedNodeRef::new_unchecked(iri)),
        }
    }

    #[inline]
    pub(crate) fn borrowed(&self) -> Literal<'_> {
        self.as_rdf().into()
    }
}

impl<'a> From<LiteralRef<'a>> for Literal<'a> {
    #[inline]
    fn from(literal: LiteralRef<'a>) -> Self {
        let qualifier = match (literal.language(), literal.datatype()) {
            (Some(language), _) => Qualifier::Language(language.into()),
            (None, xsd::STRING) => Qualifier::None,
            (None, datatype) => Qualifier::Datatype(datatype.as_str().into()),
        };
        Self { text: literal.value().into(), qualifier }
    }
}

impl<'a> From<&'a str> for Literal<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self { text: text.into(), qualifier: Qualifier::None }
    }
}

impl From<String> for Literal<'_> {
    fn from(text: String) -> Self {
        Self { text: text.into(), qualifier: Qualifier::None }
    }
}

impl From<bool> for Literal<'_> {
    fn from(truth: bool) -> Self {
        Self::of_type(if truth { "true" } else { "false" }, xsd::BOOLEAN)
    }
}

impl From<Literal<'_>> for String {
    fn from(literal: Literal<'_>) -> Self {
        literal.text.into_owned()
    }
}

impl PartialEq<String> for Literal<'_> {
    fn eq(&self, text: &String) -> bool {
        self.text == *text
    }
}

impl AsRef<str> for Literal<'_> {
    fn as_ref(&self) -> &str {
        &self.text
    }
}

impl PartialEq<str> for Literal<'_> {
    fn eq(&self, text: &str) -> bool {
        self.text == text
    }
}

impl PartialEq<&str> for Literal<'_> {
    fn eq(&self, text: &&str) -> bool {
        self.text == *text
    }
}

impl fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// As in N-Triples.
impl fmt::Debug for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.as_rdf(), f)
    }
}
