//! Turns changes into rows of the table `change`, and back.

use frbroo_types::oxrdf::{GraphNameRef, LiteralRef, NamedNodeRef, QuadRef, TripleRef};
use frbroo_types::{Change, Changes, Graph};

use crate::error::{Fault, FileErrorKind};
use crate::terms::{Kind, NONE, Names, TermId, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Add = 0,
    Remove = 1,
    Drop = 2,
    Rename = 3,
    Affected = 4,
    Prefix = 5,
    Classify = 6,
}

impl Action {
    pub fn from_code(code: u32) -> Option<Self> {
        [Self::Add, Self::Remove, Self::Drop, Self::Rename, Self::Affected, Self::Prefix, Self::Classify]
            .get(code as usize)
            .copied()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub action: Action,
    pub subject: TermId,
    pub predicate: TermId,
    pub object: TermId,
    pub graph: TermId,
    pub next: TermId,
}

impl Row {
    fn pair(action: Action, subject: TermId, object: TermId) -> Self {
        Self { action, subject, predicate: NONE, object, graph: NONE, next: NONE }
    }

    fn statement(action: Action, quad: QuadRef<'_>, terms: &mut Terms) -> Self {
        Self {
            action,
            subject: terms.number(quad.subject.into()),
            predicate: terms.number_property(quad.predicate),
            object: terms.number(quad.object),
            graph: match quad.graph_name {
                GraphNameRef::NamedNode(iri) => terms.number(iri.into()),
                GraphNameRef::BlankNode(blank) => terms.number(blank.into()),
                GraphNameRef::DefaultGraph => NONE,
            },
            next: NONE,
        }
    }

    fn prefix(name: &str, namespace: &str, terms: &mut Terms) -> Self {
        let [name, namespace] = [name, namespace].map(|text| terms.number(LiteralRef::new_simple_literal(text).into()));
        Self::pair(Action::Prefix, name, namespace)
    }

    pub fn triple(&self) -> [TermId; 3] {
        [self.subject, self.predicate, self.object]
    }

    #[inline]
    pub fn to_quad<'a>(self, names: Names<'a>) -> Result<QuadRef<'a>, Fault> {
        let predicate = NamedNodeRef::new_unchecked(names.text(self.predicate, Kind::Property)?);
        let graph = if self.graph == NONE { GraphNameRef::DefaultGraph } else { names.resource(self.graph)?.into() };
        Ok(QuadRef::new(names.resource(self.subject)?, predicate, names.term(self.object)?, graph))
    }

    pub fn to_prefix(self, names: Names<'_>) -> Result<Change, Fault> {
        let text = |id| names.text(id, Kind::Literal).map(str::to_owned);
        Ok(Change::Prefix { name: text(self.subject)?, namespace: text(self.object)? })
    }
}

/// The rows that give an empty catalogue all of a graph.
pub(crate) fn of_graph(graph: &Graph, terms: &mut Terms) -> Vec<Row> {
    let mut rows: Vec<_> = graph.quads().map(|quad| Row::statement(Action::Add, quad, terms)).collect();
    rows.extend(graph.prefixes().map(|(name, namespace)| Row::prefix(name, namespace, terms)));
    rows
}

pub(crate) fn of_changes(changes: &Changes, terms: &mut Terms) -> Result<Vec<Row>, Fault> {
    let mut rows = Vec::with_capacity(changes.steps().len());
    // Two entities may swap names, so all are looked up before any is renamed.
    let mut renames = Vec::new();
    for step in changes.steps() {
        match step {
            Change::Removed { statement, graphs, before } => {
                let next = before.as_ref().map_or(NONE, |term| terms.number(term.as_ref()));
                let quads = graphs.iter().map(|graph| statement.as_ref().in_graph(graph));
                rows.extend(quads.map(|quad| Row { next, ..Row::statement(Action::Remove, quad, terms) }));
            }
            Change::Dropped(name) => rows.push(Row::pair(Action::Drop, terms.number(name.as_ref().into()), NONE)),
            Change::Renamed { from, to, statements } => {
                renames.push((rows.len(), to));
                rows.push(Row::pair(Action::Rename, terms.number(from.as_ref().into()), NONE));
                rows.extend(statements.iter().map(|quad| Row::statement(Action::Affected, quad.as_ref(), terms)));
            }
            Change::Added(_) | Change::Classified(_) | Change::Prefix { .. } => {}
            _ => {
                return Err(Fault::new(
                    FileErrorKind::NewerFormat,
                    "this release of frbroo-store cannot keep such a change",
                ));
            }
        }
    }
    for (position, name) in renames {
        rows[position].object = terms.give_name(rows[position].subject, name.as_ref());
    }
    rows.extend(changes.steps().iter().filter_map(|step| match step {
        Change::Added(quad) => Some(Row::statement(Action::Add, quad.as_ref(), terms)),
        Change::Classified(name) => Some(Row::pair(Action::Classify, terms.number(name.as_ref().into()), NONE)),
        Change::Prefix { name, namespace } => Some(Row::prefix(name, namespace, terms)),
        _ => None,
    }));
    Ok(rows)
}

/// The changes of one edit, given the names before it and after it.
pub(crate) fn to_changes(rows: &[Row], old: Names<'_>, new: Names<'_>) -> Result<Changes, Fault> {
    let is_one_step = |a: &Row, b: &Row| match (a.action, b.action) {
        (Action::Remove, Action::Remove) => a.triple() == b.triple(),
        (Action::Rename | Action::Affected, Action::Affected) => true,
        _ => false,
    };
    let step = |rows: &[Row]| {
        let (first, quads) = (rows[0], rows.iter().map(|row| row.to_quad(old)));
        Ok(match first.action {
            Action::Add => Change::Added(first.to_quad(new)?.into_owned()),
            Action::Remove => Change::Removed {
                statement: TripleRef::from(first.to_quad(old)?).into_owned(),
                graphs: quads.map(|quad| Ok(quad?.graph_name.into_owned())).collect::<Result<_, Fault>>()?,
                before: if first.next == NONE { None } else { Some(old.term(first.next)?.into_owned()) },
            },
            Action::Drop => Change::Dropped(old.resource(first.subject)?.into_owned()),
            Action::Rename => Change::Renamed {
                from: old.resource(first.subject)?.into_owned(),
                to: new.resource(first.object)?.into_owned(),
                statements: quads.skip(1).map(|quad| quad.map(QuadRef::into_owned)).collect::<Result<_, _>>()?,
            },
            Action::Affected => return Err(Fault::damaged("the statements of a renaming follow none")),
            Action::Classify => Change::Classified(new.resource(first.subject)?.into_owned()),
            Action::Prefix => first.to_prefix(new)?,
        })
    };
    rows.chunk_by(is_one_step).map(step).collect()
}
