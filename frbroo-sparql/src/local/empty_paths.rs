//! Lets a path of no steps lead from a constant to itself, as in `:a :p* ?x`.
//!
//! The evaluator does so only where the constant is the subject or the object of some statement of the graph.

use std::collections::HashMap;
use std::mem::take;

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::Term;
use spargebra::algebra::{Expression, GraphPattern, PropertyPathExpression as Path};
use spargebra::term::{GroundTerm, TermPattern};

use super::algebra::{HiddenVariables, filter, not, same_term};
use super::dataset::Dataset;

pub fn match_constants(pattern: &mut GraphPattern, dataset: &Dataset<'_>, hidden: &mut HiddenVariables) {
    let mut chooses_graphs = dataset.has_from();
    visit::within(Part::Pattern(pattern), &mut |part| {
        chooses_graphs |= matches!(part, Part::Pattern(GraphPattern::Graph { .. }));
    });
    // VALUES cannot bind a blank node of a pattern, so that becomes a variable.
    let mut blanks = HashMap::new();
    visit::within(Part::Pattern(pattern), &mut |part| {
        let Part::Pattern(pattern) = part else { return };
        let GraphPattern::Path { subject, path, object } = &*pattern else { return };
        let ((constant, as_expression), other_end) = match (subject, object) {
            (TermPattern::NamedNode(iri), other) | (other, TermPattern::NamedNode(iri)) => (constant_of(iri), other),
            (TermPattern::Literal(literal), other) | (other, TermPattern::Literal(literal)) => {
                (constant_of(literal), other)
            }
            _ => return,
        };
        if !may_be_empty(path) || (!chooses_graphs && dataset.has_node(Term::from(constant.clone()).as_ref())) {
            return;
        }
        let variable = match other_end {
            TermPattern::Variable(variable) => variable.clone(),
            TermPattern::BlankNode(blank) => blanks.entry(blank.clone()).or_insert_with(|| hidden.fresh()).clone(),
            _ if subject == object => return *pattern = GraphPattern::default(),
            _ => return,
        };
        filter(pattern, not(same_term(variable.clone(), as_expression)));
        let itself = GraphPattern::Values { variables: vec![variable], bindings: vec![vec![Some(constant)]] };
        *pattern = GraphPattern::Union { left: Box::new(itself), right: Box::new(take(pattern)) };
    });
    visit::within(Part::Pattern(pattern), &mut |part| {
        if let Part::Term(term) = part
            && let TermPattern::BlankNode(blank) = term
            && let Some(variable) = blanks.get(blank)
        {
            *term = variable.clone().into();
        }
    });
}

fn constant_of(term: &(impl Clone + Into<GroundTerm> + Into<Expression>)) -> (GroundTerm, Expression) {
    (term.clone().into(), term.clone().into())
}

/// A sequence joins its parts on a variable, and that takes only the nodes of the graph.
fn may_be_empty(path: &Path) -> bool {
    match path {
        Path::ZeroOrMore(_) | Path::ZeroOrOne(_) => true,
        Path::Reverse(inner) | Path::OneOrMore(inner) => may_be_empty(inner),
        Path::Alternative(one, other) => may_be_empty(one) || may_be_empty(other),
        Path::NamedNode(_) | Path::NegatedPropertySet(_) | Path::Sequence(..) => false,
    }
}
