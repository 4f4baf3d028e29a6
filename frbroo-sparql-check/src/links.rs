//! What a triple or a property path asks of its ends.

use std::rc::Rc;

use frbroo_types::oxrdf::vocab::{rdf, rdfs};
use frbroo_types::{Literal, LiteralKind, RangeInfo};
use spargebra::algebra::PropertyPathExpression as Path;
use spargebra::term::{NamedNode, NamedNodePattern, TriplePattern};

use crate::Problem;
use crate::advice::words;
use crate::facts::{Facts, Key, Link, Need, Sort, Source, common};
use crate::vocabulary::Vocabulary;

/// Reads the patterns of one join into facts.
pub struct Links<'a> {
    pub vocabulary: &'a Vocabulary,
    pub problems: &'a mut Vec<Problem>,
}

/// What holds of the ends of a path, where it takes at least one step.
struct Ends {
    start: Vec<Need>,
    end: Vec<Need>,
    may_be_empty: bool,
}

impl Links<'_> {
    /// Reports the unknown terms of a triple, and quotes it.
    pub fn check_names(&mut self, TriplePattern { subject, predicate, object }: &TriplePattern) -> String {
        let [from, by, to] = [subject, &predicate.clone().into(), object].map(|term| self.vocabulary.term(term));
        let text = format!("{from} {by} {to}");
        match (predicate, object) {
            (NamedNodePattern::NamedNode(iri), Key::NamedNode(class)) if *iri == rdf::TYPE => {
                self.problems.extend(self.vocabulary.fault(class, true, &text));
            }
            (NamedNodePattern::NamedNode(iri), _) => self.problems.extend(self.vocabulary.fault(iri, false, &text)),
            (NamedNodePattern::Variable(_), _) => {}
        }
        text
    }

    pub fn triple(&mut self, triple: &TriplePattern, facts: &mut Facts) {
        let (TriplePattern { subject, predicate, object }, text) = (triple, self.check_names(triple));
        let (mut link, mut sorts) = (None, [Sort::Entity, Sort::Unknown]);
        if let NamedNodePattern::NamedNode(iri) = predicate {
            sorts = self.sorts(iri);
            if let Key::NamedNode(class) = object
                && let Some(class) = self.vocabulary.class(class).filter(|_| *iri == rdf::TYPE)
            {
                sorts[0] = Sort::Class(class);
            }
            link = self.vocabulary.property(iri).map(|property| Link {
                subject: subject.clone(),
                written: iri.clone(),
                property,
                object: object.clone(),
            });
        }
        self.problems.extend(link.as_ref().and_then(|link| wrong_kind(link, &text)));
        let source = Rc::new(Source { text, link });
        let need = |sort| vec![Need { sort, source: Rc::clone(&source) }];
        self.require(facts, subject, need(sorts[0]));
        if let NamedNodePattern::Variable(variable) = predicate {
            self.require(facts, &variable.clone().into(), need(Sort::Iri));
        }
        self.require(facts, object, need(sorts[1]));
    }

    pub fn path(
        &mut self,
        [subject, object]: [&Key; 2],
        path: &Path,
        facts: &mut Facts,
        context: &Facts,
    ) -> Result<(), Problem> {
        let text = format!(
            "{} {} {}",
            self.vocabulary.term(subject),
            self.vocabulary.path(path),
            self.vocabulary.term(object)
        );
        let Ends { mut start, mut end, may_be_empty } = self.ends(path, &Source::quoting(text))?;
        if may_be_empty {
            // Each end is as the path leaves it, or is the other end.
            let known = |key| [facts.certain_needs(key), context.certain_needs(key)].concat();
            start = common(&start, &known(object), self.vocabulary.ontology);
            end = common(&end, &known(subject), self.vocabulary.ontology);
        }
        self.require(facts, subject, start);
        self.require(facts, object, end);
        Ok(())
    }

    fn require(&self, facts: &mut Facts, key: &Key, needs: Vec<Need>) {
        let known = facts.entry(key);
        let own = match key {
            Key::NamedNode(_) => Some(Sort::Iri),
            Key::Literal(_) => Some(Sort::Literal(LiteralKind::Any)),
            _ => None,
        };
        let own = own.filter(|_| !known.is_certain);
        known.needs.extend(own.map(|sort| Need { sort, source: Source::quoting(self.vocabulary.term(key)) }));
        known.needs.extend(needs);
        known.is_certain = true;
    }

    fn sorts(&self, predicate: &NamedNode) -> [Sort; 2] {
        match self.vocabulary.property(predicate) {
            Some(property) => [Sort::Class(property.domain()), Sort::of_range(property.range())],
            None if *predicate == rdfs::LABEL => [Sort::Entity, Sort::Literal(LiteralKind::Text)],
            None if *predicate == rdf::TYPE => [Sort::Entity, Sort::Unknown],
            None => [Sort::Entity, Sort::Value],
        }
    }

    fn ends(&mut self, path: &Path, source: &Rc<Source>) -> Result<Ends, Problem> {
        let ontology = self.vocabulary.ontology;
        let step = |sorts: [Sort; 2]| {
            let [start, end] = sorts.map(|sort| vec![Need { sort, source: Rc::clone(source) }]);
            Ends { start, end, may_be_empty: false }
        };
        Ok(match path {
            Path::NamedNode(iri) => {
                self.problems.extend(self.vocabulary.fault(iri, false, &source.text));
                step(self.sorts(iri))
            }
            Path::NegatedPropertySet(iris) => {
                self.problems.extend(iris.iter().filter_map(|iri| self.vocabulary.fault(iri, false, &source.text)));
                step([Sort::Entity, Sort::Unknown])
            }
            Path::Reverse(path) => self.ends(path, source).map(|it| Ends { start: it.end, end: it.start, ..it })?,
            Path::OneOrMore(path) => self.ends(path, source)?,
            Path::ZeroOrMore(path) | Path::ZeroOrOne(path) => {
                let ends = self.ends(path, source).unwrap_or_else(|problem| {
                    self.problems.push(problem.within("a part of a path that may be left out"));
                    step([Sort::Unknown; 2])
                });
                Ends { may_be_empty: true, ..ends }
            }
            Path::Alternative(a, b) => match (self.ends(a, source), self.ends(b, source)) {
                (Ok(a), Ok(b)) => Ends {
                    start: common(&a.start, &b.start, ontology),
                    end: common(&a.end, &b.end, ontology),
                    may_be_empty: a.may_be_empty || b.may_be_empty,
                },
                (Ok(ends), Err(problem)) | (Err(problem), Ok(ends)) => {
                    self.problems.push(problem.within("one alternative of a path"));
                    ends
                }
                (Err(problem), Err(_)) => return Err(problem),
            },
            Path::Sequence(first, second) => {
                let (a, b) = (self.ends(first, source), self.ends(second, source));
                let (a, b) = (a?, b?);
                let mut pairs = a.end.iter().flat_map(|end| b.start.iter().map(|start| (end.sort, start.sort)));
                if let Some((end, start)) = pairs.find(|it| it.0.excludes(it.1) && !a.may_be_empty && !b.may_be_empty) {
                    let [first, second] = [first, second].map(|path| self.vocabulary.path(path));
                    let (text, end, start) = (&source.text, words(end), words(start));
                    let cause = format!("what {first} leads to is {end}, but what {second} starts from is {start}");
                    return Err(Problem::error(format!("no valid data can match `{text}`: {cause}"), None));
                }
                Ends {
                    start: if a.may_be_empty { common(&a.start, &b.start, ontology) } else { a.start },
                    end: if b.may_be_empty { common(&a.end, &b.end, ontology) } else { b.end },
                    may_be_empty: a.may_be_empty && b.may_be_empty,
                }
            }
        })
    }
}

/// Validation only warns of such a statement, so data may have it.
fn wrong_kind(link: &Link, text: &str) -> Option<Problem> {
    let (Key::Literal(literal), RangeInfo::Literal(kind)) = (&link.object, link.property.range()) else { return None };
    let literal = Literal::from(literal.as_ref());
    let is_wrong = match kind {
        LiteralKind::Number => literal.to_number().is_none(),
        LiteralKind::Time => literal.to_time().is_none(),
        _ => false,
    };
    is_wrong.then(|| {
        Problem::warning(format!("in `{text}`, the value is not a {kind}, which {} takes", link.property), None)
    })
}
