//! The literals that the functions on text take and give.

use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{Literal, Term};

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
