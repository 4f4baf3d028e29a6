//! Algebra back to SPARQL, for a store.
//!
//! The parser's own writer drops the brackets of arithmetic and the scope of filters, and knows
//! nothing of the graph that the catalogue is in.

use std::collections::HashMap;

use frbroo_types::oxrdf::{NamedNode, TermRef, Variable};
use spargebra::algebra::{AggregateExpression, AggregateFunction, Expression, Function, GraphPattern, OrderExpression};
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern};

use super::layout::OWN_GRAPH;
use super::select::Select;
use super::terms::{BLANK_IRI, write_term};
use crate::Error;

/// The argument of isBLANK is written three times, so nesting them multiplies the text.
const LONGEST_REPEATED_TEXT: usize = 1 << 20;

type Text = Result<String, Error>;

#[derive(Clone, Default)]
pub struct Writer<'a> {
    /// The graph that the catalogue is in.
    pub catalogue: Option<&'a NamedNode>,
    /// Whether patterns are matched in a graph that the query names.
    pub is_in_graph: bool,
    /// The text of each aggregate, by the variable that the parser made up for it.
    pub aggregates: HashMap<&'a Variable, String>,
}

impl<'a> Writer<'a> {
    pub fn select(&self, mut pattern: &'a GraphPattern) -> Result<Select, Error> {
        use GraphPattern::*;
        let (mut head, mut tail, mut limit) = ("SELECT".to_owned(), String::new(), None);
        if let Slice { inner, start, length } = pattern {
            tail.extend(length.map(|length| format!(" LIMIT {length}")));
            tail.extend((*start > 0).then(|| format!(" OFFSET {start}")));
            (pattern, limit) = (inner, *length);
        }
        if let Distinct { inner } | Reduced { inner } = pattern {
            head += " DISTINCT";
            pattern = inner;
        }
        let (mut selected, mut order) = (Vec::new(), &[][..]);
        if let Project { inner, variables } = pattern {
            (pattern, selected) = (inner, variables.clone());
        } else {
            pattern.on_in_scope_variable(|it| selected.extend((!selected.contains(it)).then(|| it.clone())));
        }
        if let OrderBy { inner, expression } = pattern {
            (pattern, order) = (inner, expression);
        }
        let mut own = Self { aggregates: HashMap::new(), ..self.clone() };
        let mut computed = HashMap::new();
        let (body, values) = match grouped(pattern) {
            Some(parts) => own.group(&parts, &mut computed)?,
            None => (format!("WHERE {{ {} }}", self.pattern(pattern)?), String::new()),
        };
        for variable in &selected {
            head += &computed
                .get(variable)
                .map_or_else(|| format!(" {variable}"), |text| format!(" ({text} AS {variable})"));
        }
        head.extend(selected.is_empty().then_some(" (1 AS ?one__)"));
        let keys = order.iter().map(|key| match key {
            OrderExpression::Asc(it) => Ok(format!(" ASC({})", own.expression(it)?)),
            OrderExpression::Desc(it) => Ok(format!(" DESC({})", own.expression(it)?)),
        });
        let order = format!("{}{}", if order.is_empty() { "" } else { " ORDER BY" }, keys.collect::<Text>()?);
        Ok(Select { head, body: format!("{body}{order}{tail}{values}"), limit, ..Select::default() })
    }

    /// From `WHERE` to `HAVING`, and the `VALUES` that end the query.
    fn group(
        &mut self,
        parts: &Grouped<'a>,
        computed: &mut HashMap<&'a Variable, String>,
    ) -> Result<(String, String), Error> {
        for (variable, aggregate) in parts.aggregates {
            let text = self.aggregate(aggregate)?;
            self.aggregates.insert(variable, text);
        }
        for &(variable, expression) in &parts.computed {
            computed.insert(variable, self.expression(expression)?);
        }
        let mut body = format!("WHERE {{ {} }}", self.pattern(parts.inner)?);
        body.extend((!parts.keys.is_empty()).then_some(" GROUP BY"));
        body.extend(parts.keys.iter().map(|key| format!(" {key}")));
        if let Some(having) = parts.having {
            body += &format!(" HAVING ({})", self.expression(having)?);
        }
        Ok((body, parts.values.map(|it| Ok(format!(" {}", self.pattern(it)?))).unwrap_or(Ok(String::new()))?))
    }

    /// What stands between the braces of a group.
    fn pattern(&self, pattern: &'a GraphPattern) -> Text {
        use GraphPattern::*;
        Ok(match pattern {
            Bgp { patterns } if patterns.is_empty() => String::new(),
            Bgp { patterns } => {
                let lines = patterns.iter().map(|it| {
                    Ok(format!(
                        "{} {} {} . ",
                        term(&it.subject)?,
                        term(&it.predicate.clone().into())?,
                        term(&it.object)?
                    ))
                });
                self.in_catalogue(lines.collect::<Text>()?)
            }
            Path { subject, path, object } => {
                self.in_catalogue(format!("{} {path} {} . ", term(subject)?, term(object)?))
            }
            Join { left, right } => match **right {
                LeftJoin { .. } | Lateral { .. } | Minus { .. } | Extend { .. } | Filter { .. } | Join { .. } => {
                    format!("{} {{ {} }}", self.open(left)?, self.pattern(right)?)
                }
                _ => format!("{} {}", self.open(left)?, self.pattern(right)?),
            },
            LeftJoin { left, right, expression } => {
                let filter =
                    expression.iter().map(|it| Ok(format!(" FILTER({})", self.expression(it)?))).collect::<Text>()?;
                format!("{} OPTIONAL {{ {}{filter} }}", self.open(left)?, self.open(right)?)
            }
            Lateral { left, right } => format!("{} LATERAL {{ {} }}", self.open(left)?, self.pattern(right)?),
            Minus { left, right } => format!("{} MINUS {{ {} }}", self.open(left)?, self.pattern(right)?),
            Filter { expr, inner } => format!("{} FILTER({})", self.open(inner)?, self.expression(expr)?),
            Extend { inner, variable, expression } => {
                format!("{} BIND({} AS {variable})", self.open(inner)?, self.expression(expression)?)
            }
            Union { left, right } => format!("{{ {} }} UNION {{ {} }}", self.pattern(left)?, self.pattern(right)?),
            Graph { name, inner } => {
                let inner = Self { is_in_graph: true, ..self.clone() }.pattern(inner)?;
                let text = format!("GRAPH {} {{ {inner} }}", term(&name.clone().into())?);
                let NamedNodePattern::Variable(name) = name else { return Ok(text) };
                let other = self.catalogue.map(|graph| format!(" && {name} != {graph}")).unwrap_or_default();
                format!("{{ {text} FILTER(!STRSTARTS(STR({name}), \"{OWN_GRAPH}\"){other}) }}")
            }
            Values { variables, bindings } => {
                let cell = |cell: &Option<GroundTerm>| {
                    cell.clone().map_or(Ok("UNDEF".into()), |it| term(&frbroo_types::oxrdf::Term::from(it).into()))
                };
                let rows = bindings.iter().map(|row| Ok(format!("({}) ", list(row.iter().map(cell), " ")?)));
                format!(
                    "VALUES ({}) {{ {}}}",
                    list(variables.iter().map(|it| Ok(it.to_string())), " ")?,
                    rows.collect::<Text>()?
                )
            }
            Service { silent: true, .. } => String::new(),
            Service { .. } => return Err(Error::service()),
            OrderBy { .. } | Project { .. } | Distinct { .. } | Reduced { .. } | Slice { .. } | Group { .. } => {
                let Select { head, body, .. } = self.select(pattern)?;
                format!("{{ {head} {body} }}")
            }
        })
    }

    /// A pattern that more can follow in its group. A filter would apply to that too.
    fn open(&self, pattern: &'a GraphPattern) -> Text {
        let text = self.pattern(pattern)?;
        Ok(if matches!(pattern, GraphPattern::Filter { .. }) { format!("{{ {text} }}") } else { text })
    }

    fn in_catalogue(&self, triples: String) -> String {
        self.catalogue
            .filter(|_| !self.is_in_graph)
            .map(|graph| format!("GRAPH {graph} {{ {triples}}}"))
            .unwrap_or(triples)
    }

    fn aggregate(&self, aggregate: &'a AggregateExpression) -> Text {
        let distinct = |is_distinct: bool| if is_distinct { "DISTINCT " } else { "" };
        Ok(match aggregate {
            AggregateExpression::CountSolutions { distinct: it } => format!("COUNT({}*)", distinct(*it)),
            AggregateExpression::FunctionCall { name, expr, distinct: it } => {
                let separator = match name {
                    AggregateFunction::GroupConcat { separator } => {
                        let separator =
                            frbroo_types::oxrdf::LiteralRef::new_simple_literal(separator.as_deref().unwrap_or(" "));
                        format!("; SEPARATOR = {}", write_term(separator.into())?)
                    }
                    _ => String::new(),
                };
                format!("{name}({}{}{separator})", distinct(*it), self.expression(expr)?)
            }
        })
    }

    fn expression(&self, expression: &'a Expression) -> Text {
        use Expression::*;
        let infix =
            |a, operator, b| Ok::<_, Error>(format!("({} {operator} {})", self.expression(a)?, self.expression(b)?));
        let call = |name: &str, all: &mut dyn Iterator<Item = &'a Expression>| {
            Ok::<_, Error>(format!("{name}({})", list(all.map(|it| self.expression(it)), ", ")?))
        };
        match expression {
            NamedNode(iri) => write_term(iri.into()),
            Literal(literal) => write_term(literal.into()),
            Variable(variable) => Ok(self.aggregates.get(variable).cloned().unwrap_or_else(|| variable.to_string())),
            Bound(variable) => Ok(format!("BOUND({variable})")),
            Or(a, b) => infix(a, "||", b),
            And(a, b) => infix(a, "&&", b),
            Equal(a, b) => infix(a, "=", b),
            Greater(a, b) => infix(a, ">", b),
            GreaterOrEqual(a, b) => infix(a, ">=", b),
            Less(a, b) => infix(a, "<", b),
            LessOrEqual(a, b) => infix(a, "<=", b),
            Add(a, b) => infix(a, "+", b),
            Subtract(a, b) => infix(a, "-", b),
            Multiply(a, b) => infix(a, "*", b),
            Divide(a, b) => infix(a, "/", b),
            SameTerm(a, b) => call("sameTerm", &mut [&**a, b].into_iter()),
            In(first, rest) => Ok(format!("({} {})", self.expression(first)?, call("IN ", &mut rest.iter())?)),
            UnaryPlus(it) => Ok(format!("(+({}))", self.expression(it)?)),
            UnaryMinus(it) => Ok(format!("(-({}))", self.expression(it)?)),
            Not(it) => match &**it {
                Exists(pattern) => Ok(format!("NOT EXISTS {{ {} }}", self.pattern(pattern)?)),
                it => Ok(format!("(!({}))", self.expression(it)?)),
            },
            Exists(pattern) => Ok(format!("EXISTS {{ {} }}", self.pattern(pattern)?)),
            If(a, b, c) => call("IF", &mut [&**a, b, c].into_iter()),
            Coalesce(all) => call("COALESCE", &mut all.iter()),
            // The catalogue's blank nodes are IRIs there.
            FunctionCall(test @ (Function::IsBlank | Function::IsIri), all) => {
                let argument = call("", &mut all.iter())?;
                if argument.len() > LONGEST_REPEATED_TEXT {
                    return Err(Error::Unsupported("the argument of isIRI or isBLANK is too long to send".into()));
                }
                let is_stand_in = format!("STRSTARTS(STR{argument}, \"{BLANK_IRI}\")");
                Ok(match test {
                    Function::IsIri => format!("(isIRI{argument} && !{is_stand_in})"),
                    _ => format!("(isBLANK{argument} || (isIRI{argument} && {is_stand_in}))"),
                })
            }
            FunctionCall(function, all) => call(&function.to_string(), &mut all.iter()),
        }
    }
}

/// What the parser makes of a query with aggregates.
struct Grouped<'a> {
    computed: Vec<(&'a Variable, &'a Expression)>,
    values: Option<&'a GraphPattern>,
    having: Option<&'a Expression>,
    keys: &'a [Variable],
    aggregates: &'a [(Variable, AggregateExpression)],
    inner: &'a GraphPattern,
}

fn grouped(pattern: &GraphPattern) -> Option<Grouped<'_>> {
    match pattern {
        GraphPattern::Group { inner, variables, aggregates } => {
            Some(Grouped { computed: Vec::new(), values: None, having: None, keys: variables, aggregates, inner })
        }
        GraphPattern::Filter { expr, inner } => Some(Grouped { having: Some(expr), ..grouped(inner)? }),
        GraphPattern::Join { left, right } => Some(Grouped { values: Some(right), ..grouped(left)? }),
        GraphPattern::Extend { inner, variable, expression } => {
            let mut parts = grouped(inner)?;
            parts.computed.push((variable, expression));
            Some(parts)
        }
        _ => None,
    }
}

fn term(term: &TermPattern) -> Text {
    match term {
        TermPattern::NamedNode(iri) => write_term(TermRef::from(iri)),
        TermPattern::Literal(literal) => write_term(literal.into()),
        // A label may not span the groups that these patterns are put into.
        TermPattern::BlankNode(blank) => Ok(format!("?blank__{}", super::layout::digest([blank.as_str()]))),
        other => Ok(other.to_string()),
    }
}

fn list(items: impl Iterator<Item = Text>, separator: &str) -> Text {
    Ok(items.collect::<Result<Vec<_>, _>>()?.join(separator))
}
