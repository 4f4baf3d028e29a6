//! What each distinct class and predicate of a catalogue is to the migration.

use frbroo_types::rewrite::{Rewrite, Stated};
use hashbrown::HashMap;

use super::model::{MODEL, NewClass, Step};
use super::rule::Rule;
use super::table::TABLE;
use crate::oxrdf::TermRef;
use crate::oxrdf::vocab::rdf;
use crate::{ClassInfo, ONTOLOGY, RangeInfo, Spelling, TermInfo};

/// Being of one of these says nothing about an entity.
const VACUOUS_CLASSES: [&str; 3] = [
    "http://www.w3.org/2002/07/owl#NamedIndividual",
    "http://www.w3.org/2002/07/owl#Thing",
    "http://www.w3.org/2000/01/rdf-schema#Resource",
];

#[derive(Clone, Copy, Default)]
pub(super) struct Plan {
    /// `None` for a term of LRMoo alone, or of another vocabulary.
    pub rule: Option<&'static Rule>,
    pub is_type: bool,
    pub is_inverse: bool,
    /// Whether it is a class that neither model knows, and that may be the one that a property needs.
    pub is_foreign_class: bool,
    /// The domain and the range in FRBRoo, the property read forwards, each with its own rule.
    pub ends: [Option<(ClassInfo, Option<&'static Rule>)>; 2],
    /// What the IRI is in LRMoo, if it can stay as it is spelled.
    pub class: Option<&'static NewClass>,
    pub step: Option<Step>,
    /// For a term of the CRM, whether it is spelled as Erlangen does.
    is_erlangen: Option<bool>,
}

pub(super) struct Plans {
    distinct: Vec<Plan>,
    /// For each statement.
    numbers: Vec<u32>,
}

impl Plans {
    pub fn new(rewrite: &Rewrite<'_>) -> Self {
        let (mut distinct, mut by_predicate, mut by_class) = (Vec::<Plan>::new(), Vec::new(), HashMap::new());
        let number = |statement: Stated| {
            let mut add = || {
                distinct.push(Plan::new(rewrite, statement));
                distinct.len() as u32 - 1
            };
            let predicate = statement.predicate.index();
            by_predicate.resize(by_predicate.len().max(predicate + 1), None);
            let is_type = || rewrite.predicate_iri(statement.predicate) == rdf::TYPE;
            let own: Option<u32> = *by_predicate[predicate].get_or_insert_with(|| (!is_type()).then(&mut add));
            own.unwrap_or_else(|| *by_class.entry(statement.object).or_insert_with(add))
        };
        let numbers = rewrite.statements().map(number).collect();
        Self { distinct, numbers }
    }

    /// The plan of each statement, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Plan> {
        self.numbers.iter().map(|&number| &self.distinct[number as usize])
    }

    /// That of most of the catalogue's CRM terms.
    pub fn spelling(&self) -> Spelling {
        let lead: i64 = self.iter().filter_map(|plan| plan.is_erlangen).map(|is| if is { 1 } else { -1 }).sum();
        if lead > 0 { Spelling::ERLANGEN } else { Spelling::IFLA }
    }
}

impl Plan {
    fn new(rewrite: &Rewrite<'_>, statement: Stated) -> Self {
        let predicate = rewrite.predicate_iri(statement.predicate);
        let mut plan = Self { is_type: predicate == rdf::TYPE, ..Self::default() };
        let iri = match (plan.is_type, rewrite.term(statement.object)) {
            (false, _) => predicate.as_str(),
            (true, TermRef::NamedNode(class)) => class.as_str(),
            (true, _) => return Self { is_foreign_class: true, ..plan },
        };
        // An extension may give its own term an id that FRBRoo has.
        let old = &frbroo_types::ONTOLOGY;
        let (id, stays) = match rewrite.meaning(statement) {
            Some(TermInfo::Class(class)) if old.class(class.iri()) == Some(class) => {
                (Some(class.id()), is_crm(class.iri()))
            }
            Some(TermInfo::Property(property)) if old.property(property.iri()) == Some(property) => {
                plan.is_inverse = property.is_inverse();
                let forward = property.inverse().filter(|_| plan.is_inverse).unwrap_or(property);
                let range = if let RangeInfo::Class(class) = forward.range() { Some(class) } else { None };
                plan.ends = [Some(forward.domain()), range].map(|end| end.map(|class| (class, TABLE.rule(class.id()))));
                (Some(forward.id()), is_crm(property.iri()))
            }
            _ => (None, true),
        };
        let is_current = |mut old_names: Box<dyn Iterator<Item = &str>>| {
            let local = iri.rsplit(['/', '#']).next().unwrap_or(iri).replace('-', "_");
            id.is_none() || !old_names.any(|name| name.replace('-', "_").eq_ignore_ascii_case(&local))
        };
        if stays && iri.contains(['/', '#']) && plan.is_type {
            let class = ONTOLOGY.class(iri).filter(|class| is_current(Box::new(class.other_names())));
            plan.class = class.and_then(|class| MODEL.class(class.id()));
        } else if stays && iri.contains(['/', '#']) {
            let property = ONTOLOGY.property(iri).filter(|property| is_current(Box::new(property.other_names())));
            plan.step = property.and_then(|property| MODEL.step(property.id()));
        }
        let is_known = id.is_some() || plan.class.is_some() || plan.step.is_some();
        plan.rule =
            id.or((!is_known && rewrite.is_misspelt(statement)).then_some("unknown")).and_then(|id| TABLE.rule(id));
        plan.is_foreign_class = plan.is_type && !is_known && !VACUOUS_CLASSES.contains(&iri);
        plan.is_erlangen = (id.is_some() && stays).then(|| iri.contains("erlangen-crm.org/"));
        plan
    }
}

fn is_crm(official_iri: &str) -> bool {
    official_iri.starts_with("http://www.cidoc-crm.org/cidoc-crm/")
}
