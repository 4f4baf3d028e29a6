//! Changes to a query's algebra: spellings, and the values of parameters.

use frbroo_sparql_check::Checked;
use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::TermInfo;
use frbroo_types::oxrdf::vocab::rdf;
use frbroo_types::oxrdf::{Literal, NamedNode, Term, Variable};
use spargebra::Query;
use spargebra::algebra::{Expression, Function, GraphPattern, PropertyPathExpression};
use spargebra::term::{NamedNodePattern, TermPattern};

use crate::Error;

// The algebra has no place for these two, so they go as IRIs that no text could give.
/// Starts an IRI that stands for its term in every spelling.
pub const ANY_SPELLING: &str = " any ";
/// Starts the label of a blank node of the graph. In an expression it is a function that gives the node.
pub const BLANK: &str = " blank ";

pub fn official_iri(term: TermInfo) -> &'static str {
    match term {
        TermInfo::Class(class) => class.iri(),
        TermInfo::Property(property) => property.iri(),
    }
}

pub fn officially(checked: &Checked) -> Query {
    let mut query = checked.query.clone();
    visit::each(&mut query, &mut |part| {
        if let Part::Iri(iri) = part
            && let Some(&term) = checked.terms.get(iri.as_str())
        {
            *iri = NamedNode::new_unchecked(official_iri(term));
        }
    });
    query
}

/// For statements as they are spelled: marks the predicates and classes that patterns name.
pub fn in_any_spelling(checked: &Checked) -> Query {
    let mut query = checked.query.clone();
    let mark = |iri: &mut NamedNode, is_class: bool| {
        if checked.terms.get(iri.as_str()).is_some_and(|term| matches!(term, TermInfo::Class(_)) == is_class) {
            *iri = NamedNode::new_unchecked(format!("{ANY_SPELLING}{}", iri.as_str()));
        }
    };
    visit::each(&mut query, &mut |part| match part {
        Part::Path(PropertyPathExpression::NamedNode(iri)) => mark(iri, false),
        Part::Pattern(GraphPattern::Bgp { patterns }) => {
            for triple in patterns {
                match (&mut triple.predicate, &mut triple.object) {
                    (NamedNodePattern::NamedNode(iri), TermPattern::NamedNode(class)) if *iri == rdf::TYPE => {
                        mark(class, true)
                    }
                    (NamedNodePattern::NamedNode(iri), _) => mark(iri, false),
                    _ => {}
                }
            }
        }
        _ => {}
    });
    query
}

pub fn blank_mark(label: &str) -> NamedNode {
    NamedNode::new_unchecked(format!("{BLANK}{label}"))
}

/// Puts a value wherever its variable stands. The optimiser then sees a constant, and starts from it.
pub fn substitute(query: &mut Query, variable: &Variable, value: &Term) -> Result<(), Error> {
    let (term, constant): (TermPattern, Expression) = match value {
        Term::NamedNode(iri) => (iri.clone().into(), iri.clone().into()),
        Term::Literal(literal) => (literal.clone().into(), literal.clone().into()),
        Term::BlankNode(blank) => {
            let mark = blank_mark(blank.as_str());
            (mark.clone().into(), Expression::FunctionCall(Function::Custom(mark), Vec::new()))
        }
        #[allow(unreachable_patterns, reason = "another crate may turn on RDF 1.2")]
        _ => return Err(Error::Parameter { name: variable.as_str().into(), reason: "a graph holds no triple terms" }),
    };
    let extend = |inner: &mut GraphPattern, variable: Variable| {
        *inner =
            GraphPattern::Extend { inner: Box::new(std::mem::take(inner)), variable, expression: constant.clone() };
    };
    let selected = outermost_projection(visit::pattern_mut(query)).map(|(variables, _)| variables.clone());
    let mut is_misplaced = false;
    visit::each(query, &mut |part| match part {
        Part::Term(own) if matches!(&*own, TermPattern::Variable(it) if it == variable) => *own = term.clone(),
        Part::Name(own) if matches!(&*own, NamedNodePattern::Variable(it) if it == variable) => match &term {
            TermPattern::NamedNode(iri) => *own = iri.clone().into(),
            _ => is_misplaced = true,
        },
        Part::Expression(own) => match own {
            Expression::Variable(it) if it == variable => *own = constant.clone(),
            Expression::Bound(it) if it == variable => *own = Literal::from(true).into(),
            _ => {}
        },
        Part::Pattern(GraphPattern::Project { variables, .. }) => variables.retain(|it| it != variable),
        // It stays a key, since a group with no key exists even where nothing matches.
        Part::Pattern(GraphPattern::Group { inner, variables, .. }) => {
            for key in variables.iter_mut().filter(|it| *it == variable) {
                *key = Variable::new_unchecked(format!("{}__key", variable.as_str()));
                extend(inner, key.clone());
            }
        }
        _ => {}
    });
    if let Some((variables, inner)) = outermost_projection(visit::pattern_mut(query))
        && let Some(selected) = selected.filter(|selected| selected.contains(variable))
    {
        *variables = selected;
        extend(if let GraphPattern::OrderBy { inner, .. } = inner { inner } else { inner }, variable.clone());
    }
    if is_misplaced {
        return Err(Error::Parameter {
            name: variable.as_str().into(),
            reason: "a predicate or a graph's name is an IRI",
        });
    }
    Ok(())
}

fn outermost_projection(pattern: &mut GraphPattern) -> Option<(&mut Vec<Variable>, &mut GraphPattern)> {
    match pattern {
        GraphPattern::Project { variables, inner } => Some((variables, inner)),
        GraphPattern::Distinct { inner } | GraphPattern::Reduced { inner } | GraphPattern::Slice { inner, .. } => {
            outermost_projection(inner)
        }
        _ => None,
    }
}
