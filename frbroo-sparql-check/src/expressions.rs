//! What an expression or an aggregate gives.

use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::oxrdf::{LiteralRef, NamedNodeRef};
use frbroo_types::{LiteralKind, Ontology};
use spargebra::algebra::{AggregateExpression, AggregateFunction, Expression, Function};

use crate::facts::{Facts, Known, Need, Sort, Source, common};

const NUMBER: Sort = Sort::Literal(LiteralKind::Number);
const TEXT: Sort = Sort::Literal(LiteralKind::Text);
const LITERAL: Sort = Sort::Literal(LiteralKind::Any);

/// Works out values from the facts of the variables. An expression that can fail leaves its variable unbound.
pub struct Values<'a> {
    pub facts: &'a Facts,
    pub ontology: &'static Ontology,
    /// How messages quote the expression.
    pub text: String,
}

impl Values<'_> {
    fn known(&self, sort: Sort, is_certain: bool) -> Known {
        Known { needs: vec![Need { sort, source: Source::quoting(self.text.clone()) }], is_certain }
    }

    fn is_surely(&self, expression: &Expression, test: impl Fn(Sort) -> bool) -> bool {
        let known = self.of(expression);
        known.is_certain && known.needs.iter().any(|need| test(need.sort))
    }

    /// What holds of whichever of these gives the value.
    pub fn any_of<'e>(&self, expressions: impl IntoIterator<Item = &'e Expression>, is_certain: bool) -> Known {
        self.either(expressions.into_iter().map(|it| self.of(it)), is_certain)
    }

    fn either(&self, alternatives: impl IntoIterator<Item = Known>, is_certain: bool) -> Known {
        // A long list has few sorts, and comparing two takes a pass over the ontology's classes.
        let mut seen = Vec::new();
        let all = alternatives.into_iter().map(|known| known.needs).filter(|needs| {
            let sorts: Vec<_> = needs.iter().map(|need| need.sort).collect();
            let is_new = !seen.contains(&sorts);
            seen.extend(is_new.then_some(sorts));
            is_new
        });
        Known { needs: all.reduce(|one, other| common(&one, &other, self.ontology)).unwrap_or_default(), is_certain }
    }

    pub fn of(&self, expression: &Expression) -> Known {
        use Expression::*;
        match expression {
            NamedNode(_) => self.known(Sort::Iri, true),
            Literal(literal) => self.known(sort_of(literal.as_ref()), true),
            Variable(variable) => self.facts.get(&variable.clone().into()).cloned().unwrap_or_default(),
            Bound(_) | Exists(_) => self.known(Sort::Boolean, true),
            Not(it) => self.known(Sort::Boolean, self.is_surely(it, |sort| sort == Sort::Boolean)),
            Or(..) | And(..) | Equal(..) | SameTerm(..) | In(..) => self.known(Sort::Boolean, false),
            Greater(..) | GreaterOrEqual(..) | Less(..) | LessOrEqual(..) => self.known(Sort::Boolean, false),
            Add(a, b) | Subtract(a, b) | Multiply(a, b) | Divide(a, b) => {
                // Some stores also add and subtract dates.
                let is_number = |it| self.of(it).needs.iter().any(|need| need.sort == NUMBER);
                self.known(if is_number(a) && is_number(b) { NUMBER } else { LITERAL }, false)
            }
            UnaryPlus(_) | UnaryMinus(_) => self.known(NUMBER, false),
            If(test, a, b) => {
                let is_decided = self.is_surely(test, |sort| sort == Sort::Boolean);
                let [a, b] = [a, b].map(|it| self.of(it));
                Known {
                    needs: common(&a.needs, &b.needs, self.ontology),
                    is_certain: is_decided && a.is_certain && b.is_certain,
                }
            }
            Coalesce(all) => {
                let alternatives: Vec<_> = all.iter().map(|it| self.of(it)).collect();
                let is_certain = alternatives.iter().any(|known| known.is_certain);
                self.either(alternatives, is_certain)
            }
            FunctionCall(Function::Str, all) => {
                self.known(TEXT, all.iter().all(|it| self.is_surely(it, |sort| sort.is_literal() || sort == Sort::Iri)))
            }
            FunctionCall(Function::Lang, all) => {
                self.known(TEXT, all.iter().all(|it| self.is_surely(it, Sort::is_literal)))
            }
            FunctionCall(function, _) => self.known(result_of(function), false),
        }
    }

    pub fn of_aggregate(&self, aggregate: &AggregateExpression, has_keys: bool) -> Known {
        let AggregateExpression::FunctionCall { name, expr, .. } = aggregate else { return self.known(NUMBER, true) };
        match name {
            AggregateFunction::Count => self.known(NUMBER, true),
            AggregateFunction::Sum | AggregateFunction::Avg => self.known(NUMBER, false),
            AggregateFunction::GroupConcat { .. } => self.known(TEXT, false),
            AggregateFunction::Min | AggregateFunction::Max | AggregateFunction::Sample => {
                // Without keys there is one group, even of nothing.
                let known = self.of(expr);
                Known { is_certain: known.is_certain && has_keys, ..known }
            }
            AggregateFunction::Custom(_) => Known::default(),
        }
    }
}

fn sort_of(literal: LiteralRef<'_>) -> Sort {
    let (datatype, value) = (literal.datatype(), frbroo_types::Literal::from(literal));
    match cast_to(datatype) {
        NUMBER if value.to_number().is_some() => NUMBER,
        Sort::Boolean if value.to_bool().is_some() => Sort::Boolean,
        _ => LITERAL,
    }
}

fn cast_to(datatype: NamedNodeRef<'_>) -> Sort {
    match datatype {
        xsd::INTEGER | xsd::DECIMAL => NUMBER,
        xsd::BOOLEAN => Sort::Boolean,
        _ if datatype.as_str().starts_with("http://www.w3.org/2001/XMLSchema#") => LITERAL,
        _ => Sort::Unknown,
    }
}

fn result_of(function: &Function) -> Sort {
    use Function::*;
    match function {
        Iri | Datatype | Uuid => Sort::Iri,
        BNode => Sort::Resource,
        Rand | Abs | Ceil | Floor | Round | StrLen | Year | Month | Day | Hours | Minutes | Seconds => NUMBER,
        LangMatches | Contains | StrStarts | StrEnds | IsIri | IsBlank | IsLiteral | IsNumeric | Regex => Sort::Boolean,
        Concat | SubStr | Replace | UCase | LCase | EncodeForUri | StrBefore | StrAfter | Tz | StrUuid | StrLang => {
            TEXT
        }
        Md5 | Sha1 | Sha256 | Sha384 | Sha512 => TEXT,
        Now | Timezone | StrDt => LITERAL,
        Custom(name) => cast_to(name.as_ref()),
        _ => Sort::Unknown,
    }
}
