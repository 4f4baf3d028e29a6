//! The literals that the functions on text take and give.

use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{Literal, Term, TermRef};

/// A string, with or without a language.
pub fn text(term: &Term) -> Option<&Literal> {
    let Term::Literal(literal) = term else { return None };
    (literal.language().is_some() || literal.datatype() == xsd::STRING).then_some(literal)
}

pub fn in_language(text: String, language: Option<&str>) -> Term {
    match language {
        Some(language) => Literal::new_language_tagged_literal_unchecked(text, language).into(),
        None => Literal::from(text).into(),
    }
}

/// About how many bytes a copy of the term takes.
pub fn text_length(term: TermRef<'_>) -> usize {
    match term {
        TermRef::NamedNode(iri) => iri.as_str().len(),
        TermRef::Literal(literal) => literal.value().len() + literal.datatype().as_str().len(),
        _ => 0,
    }
}
