//! Makes STR and DATATYPE say how a literal was written.
//!
//! The evaluator hands a function the value alone, so that `007` would read `7`, and an `xsd:int` be an `xsd:integer`.
//! It asks the dataset for a variable's value just before the call, and the dataset then leaves the literal here.

use std::sync::{Arc, Mutex};

use frbroo_sparql_check::visit::{self, Part};
use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{Literal, NamedNode, Term};
use spareval::QueryEvaluator;
use spargebra::Query;
use spargebra::algebra::{Expression, Function};

const STR: &str = " str";
const DATATYPE: &str = " datatype";

/// The typed literal that the evaluator asked for last.
#[derive(Clone, Default)]
pub struct LastLiteral(Arc<Mutex<Option<Literal>>>);

impl LastLiteral {
    pub fn note(&self, term: &Term) {
        if let Some(literal) = typed(term)
            && let Ok(mut last) = self.0.lock()
        {
            *last = Some(literal.clone());
        }
    }

    /// Has the query's STR and DATATYPE read it, and says whether there are any.
    pub fn rewrite(query: &mut Query) -> bool {
        let mut is_needed = false;
        visit::each(query, &mut |part| {
            let Part::Expression(call) = part else { return };
            let Expression::FunctionCall(function @ (Function::Str | Function::Datatype), arguments) = call else {
                return;
            };
            let is_str = *function == Function::Str;
            match &arguments[..] {
                [Expression::Literal(literal)] if is_str => *call = Literal::from(literal.value()).into(),
                [Expression::Literal(literal)] => *call = literal.datatype().into_owned().into(),
                [Expression::Variable(_)] => {
                    *function = Function::Custom(NamedNode::new_unchecked(if is_str { STR } else { DATATYPE }));
                    is_needed = true;
                }
                _ => {}
            }
        });
        is_needed
    }

    pub fn with_functions(&self, evaluator: QueryEvaluator) -> QueryEvaluator {
        let (for_text, for_datatype) = (self.clone(), self.clone());
        let text = move |terms: &[Term]| match for_text.written(terms.first()?)? {
            Term::NamedNode(iri) => Some(Literal::from(iri.into_string()).into()),
            Term::Literal(literal) => Some(Literal::from(literal.value()).into()),
            _ => None,
        };
        let datatype = move |terms: &[Term]| match for_datatype.written(terms.first()?)? {
            Term::Literal(literal) => Some(literal.datatype().into()),
            _ => None,
        };
        evaluator
            .with_custom_function(NamedNode::new_unchecked(STR), text)
            .with_custom_function(NamedNode::new_unchecked(DATATYPE), datatype)
    }

    fn written(&self, value: &Term) -> Option<Term> {
        if typed(value).is_some() { Some(self.0.lock().ok()?.take()?.into()) } else { Some(value.clone()) }
    }
}

fn typed(term: &Term) -> Option<&Literal> {
    let Term::Literal(literal) = term else { return None };
    (literal.language().is_none() && literal.datatype() != xsd::STRING).then_some(literal)
}
