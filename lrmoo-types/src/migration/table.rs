//! Reads `rules.txt`, whose head explains it. The file is ours and a test reads it, so a slip in it panics.

use std::sync::LazyLock;

use hashbrown::HashMap;

use super::model::{MODEL, NewClass};
use super::rule::{Choice, Condition, Nodes, Pattern, Row, Rule, Supplied, Way};
use crate::{ClassInfo, PropertyInfo};

#[derive(Default)]
pub(super) struct Table {
    pub rules: Vec<Rule>,
    pub supplied: Vec<Supplied>,
    pub choices: Vec<Choice>,
    /// A class that a node may need, and the one to give it instead if it had that.
    pub narrower: Vec<[&'static NewClass; 2]>,
    numbers: HashMap<&'static str, usize>,
    supplied_names: Vec<&'static str>,
}

pub(super) static TABLE: LazyLock<Table> = LazyLock::new(|| Table::read(include_str!("rules.txt")));

fn old_class(id: &str) -> ClassInfo {
    frbroo_types::ONTOLOGY.class(id).unwrap_or_else(|| panic!("FRBRoo has no class {id}"))
}

pub(super) fn old_property(id: &str) -> PropertyInfo {
    frbroo_types::ONTOLOGY.property(id).unwrap_or_else(|| panic!("FRBRoo has no property {id}"))
}

fn new_class(id: &str) -> &'static NewClass {
    MODEL.class(id).unwrap_or_else(|| panic!("LRMoo has no class {id}"))
}

fn path(ids: &str) -> Vec<PropertyInfo> {
    ids.split('/').map(old_property).collect()
}

fn parts(text: &str, separator: char) -> impl Iterator<Item = &str> {
    text.split(separator).map(str::trim).filter(|part| !part.is_empty())
}

fn end(end: usize) -> Nodes {
    Nodes { end, way: Way::Itself, may_gain_class: false }
}

impl Table {
    pub fn rule(&self, id: &str) -> Option<&Rule> {
        Some(&self.rules[*self.numbers.get(id)?])
    }

    /// The numbers of a choice and of one of its options.
    pub fn option(&self, term: &str, option: &str) -> Option<(usize, usize)> {
        let choice = self.choices.iter().find(|choice| choice.term.eq_ignore_ascii_case(term))?;
        Some((choice.leader, choice.options.iter().position(|it| it.eq_ignore_ascii_case(option))?))
    }

    fn read(text: &'static str) -> Self {
        let lines: Vec<_> = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
        let names = lines.iter().filter_map(|line| line.strip_prefix("node ")?.split(' ').next());
        let mut table = Self { supplied_names: names.collect(), ..Self::default() };
        for block in lines.chunk_by(|_, next| next.starts_with(' ')) {
            let mut cells = block[0].splitn(4, '|').map(str::trim);
            let [head, second, third, note] = std::array::from_fn(|_| cells.next().unwrap_or_default());
            let given = |cell: &'static str| Some(cell).filter(|cell| !cell.is_empty());
            if let Some(term) = head.strip_prefix("choice ") {
                let leader = table.choices.iter().position(|it| it.term == third).unwrap_or(table.choices.len());
                table.choices.push(Choice { term, options: second.split(' ').collect(), leader });
            } else if let Some(needed) = head.strip_prefix("narrow ") {
                table.narrower.push([needed, second].map(new_class));
            } else if let Some(name) = head.strip_prefix("node ") {
                let (existing, stands_in_for) = (given(second).map(old_property), given(third).map(new_class));
                table.supplied.push(Supplied { name, existing, stands_in_for, row: table.row(block[1]) });
            } else {
                for term in head.split(' ') {
                    let target = given(third).unwrap_or(if second == "none" { "" } else { term });
                    let mut rule = Rule { term, action: second, target, note, rows: Vec::new() };
                    rule.rows = block[1..].iter().map(|line| table.row(line)).chain(plain_row(&rule)).collect();
                    assert!(table.numbers.insert(term, table.rules.len()).is_none(), "{term} has two rules");
                    table.rules.push(rule);
                }
            }
        }
        table
    }

    fn row(&self, line: &'static str) -> Row {
        let (conditions, results) = line.split_once("=>").unwrap_or_else(|| panic!("no => in {line}"));
        let condition = |text: &str| match text.strip_prefix("not ") {
            Some(denied) => (false, self.condition(denied)),
            None => (true, self.condition(text)),
        };
        let results = parts(results, ',').filter(|&text| text != "drop").map(|text| self.pattern(text));
        Row { conditions: parts(conditions, ',').map(condition).collect(), results: results.collect() }
    }

    fn condition(&self, text: &str) -> Condition {
        match text.split(' ').collect::<Vec<_>>()[..] {
            ["moved"] => Condition::Moved,
            ["said-of", class] => Condition::SaidOf(old_class(class)),
            ["chose", choice] => {
                let option = choice.split_once('=').and_then(|(term, option)| self.option(term, option));
                option.map(|(choice, option)| Condition::Chose(choice, option)).expect(text)
            }
            [nodes, "publication"] => Condition::Publication(self.nodes(nodes)),
            [nodes, "dissolved"] => Condition::Dissolved(self.nodes(nodes)),
            [nodes, "is", class] => Condition::Is(self.nodes(nodes), new_class(class)),
            [nodes, "was", class] => Condition::Was(self.nodes(nodes), old_class(class)),
            [nodes, "has", paths] => Condition::Has(self.nodes(nodes), paths.split('|').map(path).collect()),
            [nodes, "one", property] => Condition::HasOne(self.nodes(nodes), old_property(property)),
            [one, "=", other] => Condition::Same(self.nodes(one), self.nodes(other)),
            _ => panic!("{text} is no condition"),
        }
    }

    fn pattern(&self, text: &'static str) -> Pattern {
        match text.split(' ').collect::<Vec<_>>()[..] {
            ["keep"] => Pattern::Keep,
            [nodes, "a", class] => Pattern::Class(self.nodes(nodes), new_class(class)),
            [nodes, "type", name] => typed(self.nodes(nodes), name),
            [subject, "seeAlso", object] => Pattern::SeeAlso(self.nodes(subject), self.nodes(object)),
            [subject, id, object] => {
                Pattern::Link(self.nodes(subject), MODEL.step(id).expect(text), self.nodes(object))
            }
            _ => panic!("{text} is no statement"),
        }
    }

    fn nodes(&self, word: &str) -> Nodes {
        let (start, rest) = word.trim_end_matches('+').split_at(1);
        let way = match (start, rest.split_at_checked(1)) {
            ("<", _) => Way::Iri(crate::ONTOLOGY.property(rest.trim_end_matches('>')).expect(word)),
            ("s" | "o", None) => Way::Itself,
            ("s" | "o", Some(("/", ids))) => Way::Path(path(ids)),
            ("s" | "o", Some((".", "text"))) => Way::Text,
            ("s" | "o", Some((".", name))) => {
                Way::Supplied(self.supplied_names.iter().position(|&it| it == name).expect(word))
            }
            _ => panic!("{word} names no node"),
        };
        Nodes { end: usize::from(start == "o"), way, may_gain_class: word.ends_with('+') }
    }
}

/// A type is named after a class of FRBRoo, or by the word itself.
fn typed(nodes: Nodes, word: &'static str) -> Pattern {
    match frbroo_types::ONTOLOGY.class(word) {
        Some(class) => Pattern::Type(nodes, class.name(), class.label().to_owned()),
        None => Pattern::Type(nodes, word, word.replace('_', " ")),
    }
}

/// The row that a target stands for, unless it is a path or a choice.
fn plain_row(rule: &Rule) -> Option<Row> {
    if ["path", "needs-choice", "none"].contains(&rule.action) {
        return None;
    }
    let pattern = |id| match MODEL.class(id) {
        Some(class) => Pattern::Class(end(0), class),
        None => Pattern::Link(end(0), MODEL.step(id).unwrap_or_else(|| panic!("LRMoo has no {id}")), end(1)),
    };
    let mut results: Vec<_> = parts(rule.target, '+').map(pattern).collect();
    // A class that was equal to its successor has nothing to lose.
    let is_merged_away = ["merged-into", "type-with-E55"].contains(&rule.action)
        && matches!(results[0], Pattern::Class(..))
        && old_class(rule.term).equivalents().next().is_none();
    results.extend(is_merged_away.then(|| typed(end(0), rule.term)));
    Some(Row { conditions: Vec::new(), results })
}
