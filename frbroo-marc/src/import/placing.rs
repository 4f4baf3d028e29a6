//! Puts the publications of one gathered work into the graph.

use std::collections::HashMap;

use frbroo_types::prelude::*;

use super::identity::{Incoming, Publication};
use super::report::{Change, Imported, Report};
use crate::gather::Placement;
use crate::key::{Key, checksum};
use crate::map::{
    Chain, Mapper, Namesakes, always_named, clean, is_recording, is_serial, is_translation, languages,
    original_language, traits,
};
use crate::privacy::has_private_text;
use crate::{Problem, ProblemKind, Record};

pub(super) struct Member {
    pub publication: Publication,
    pub placement: Placement,
    /// Where the catalogue has it.
    pub present: Option<(F22, F1)>,
    /// The order of the record that it was gathered with.
    pub matched: Option<usize>,
}

impl Member {
    fn record(&self) -> &Record {
        &self.publication.first().record
    }

    /// Where it is, if its record gives no cause to move it.
    fn settled(&self) -> Option<(F22, F1)> {
        self.present.filter(|_| self.publication.is_present() || self.publication.is_outdated())
    }

    fn is_ruled(&self) -> bool {
        self.placement.is_ruled
    }
}

pub(super) struct Placer<'g> {
    pub mapper: Mapper<'g>,
    pub keeps_source: bool,
    /// The checksum of the options.
    pub options: u64,
    pub report: Report,
    /// For each work in the catalogue, how many gathered works with a ruling have records in it.
    pub claims: HashMap<F1, usize>,
}

impl Placer<'_> {
    pub fn claim(&mut self, members: &[Member]) {
        if let Some((_, work)) = members.iter().filter(|it| it.is_ruled()).find_map(|it| it.present) {
            *self.claims.entry(work).or_default() += 1;
        }
    }

    /// Whether the catalogue has these records where a ruling does not allow them.
    fn breaks_ruling(&self, members: &[Member]) -> bool {
        let g = &*self.mapper.mint.g;
        let present: Vec<_> = members.iter().filter_map(|it| it.present).map(|(_, work)| work).collect();
        let Some(&work) = present.first().filter(|_| members.iter().any(Member::is_ruled)) else { return false };
        let mut editions = work.r3_is_realised_in(g).flat_map(|expression| expression.r4_carriers_provided_by(g));
        present.iter().any(|&other| other != work)
            || self.claims.get(&work).is_some_and(|&claims| claims > 1)
            || (members[0].placement.reason == "ruled apart" && editions.nth(present.len()).is_some())
    }

    /// The members are sorted by expression.
    pub fn place(&mut self, members: &[Member]) {
        let key = Key::of(&[&members[0].placement.work]);
        let (must_move, keyed) = (self.breaks_ruling(members), self.mapper.mint.find::<F1>("work", key));
        let staying = |member: &Member| member.settled().filter(|&(_, work)| !must_move || Some(work) == keyed);
        let mut left_over = Vec::new();
        for member in members.iter().filter(|member| staying(member).is_none()) {
            if let Some(known) = &member.publication.known {
                left_over.extend(self.mapper.mint.withdraw(known.source, known.form, &known.notes));
            }
        }
        let mut work = members.iter().find_map(staying).map(|(_, work)| work);
        let namesakes = Namesakes::of(members.iter().map(Member::record), self.mapper.mint.g, work.or(keyed));
        let mut expressions = Vec::new();
        for texts in members.chunk_by(|one, other| one.placement.expression == other.placement.expression) {
            let mut expression = texts.iter().find_map(staying);
            let is_shared = texts.len() > 1;
            let always_named = is_shared.then(|| always_named(texts.iter().map(Member::record)));
            for member in texts {
                if let Some((known, placed)) = member.publication.known.as_ref().zip(staying(member)) {
                    self.tell(member, Change::Unchanged, known.source, known.form.thing(), placed);
                    continue;
                }
                let (expression, work) = *expression.get_or_insert_with(|| {
                    let work = *work.get_or_insert_with(|| self.work(key, members));
                    (self.mapper.mint.expression(work, traits(&member.placement), is_recording(member.record())), work)
                });
                // A text that an earlier import brought is not credited to this edition's illustrator.
                let has_others = !is_shared && expression.r4_carriers_provided_by(self.mapper.mint.g).next().is_some();
                self.state(member, expression, work, always_named.as_deref().or(has_others.then_some(&[])), &namesakes);
            }
            expressions.extend(expression.map(|(expression, _)| (expression, texts)));
        }
        if let Some(work) = work.filter(|_| members.iter().any(|member| staying(member).is_none())) {
            self.link_translations(work, &expressions);
        }
        left_over.into_iter().for_each(|entity| self.mapper.mint.prune(entity));
    }

    fn work(&mut self, key: Key, members: &[Member]) -> F1 {
        let mint = &mut self.mapper.mint;
        let records = || members.iter().map(Member::record);
        // A reading of a novel, or a performance of a sonata, realises that work and makes no new one.
        let is_own_work = |record: &Record| match record.kind() {
            b'i' => record.field("100").is_none() && record.field("130").is_none(),
            b'j' => record.field("240").is_none() && record.field("130").is_none(),
            _ => is_recording(record),
        };
        let work: F1 = match (records().any(is_serial), records().all(is_own_work)) {
            (true, _) => mint.entity::<F18>("work", key).0.upcast(),
            (_, true) => mint.entity::<F21>("work", key).0.upcast(),
            _ => mint.entity("work", key).0,
        };
        let title = clean(&members[0].placement.title);
        if !title.is_empty() && work.p102_has_title(mint.g).next().is_none() {
            mint.title(work, &title, None);
        }
        work
    }

    fn state(
        &mut self,
        member: &Member,
        expression: F22,
        work: F1,
        always_named: Option<&[String]>,
        namesakes: &Namesakes<'_>,
    ) {
        let Publication { records, key, known, .. } = &member.publication;
        let mint = &mut self.mapper.mint;
        let form = known.as_ref().map_or_else(|| mint.form(member.record(), *key), |known| known.form);
        let event = mint.embody(form, expression);
        let source = known.as_ref().map_or_else(|| mint.entity("record", *key).0, |known| known.source);
        if known.is_none() {
            source.add_p70_documents(mint.g, form.thing());
        }
        let mut replaces = known.as_ref().map(|known| &*known.notes);
        for same in records.chunk_by(|one, other| one.stamp.whole == other.stamp.whole) {
            let record = &same[0].record;
            let chain =
                Chain { record, source, work, expression, form, event, always_named, namesakes, sole_copy: None };
            self.mapper.bibliographic(chain, replaces.take());
            self.sign(source, &same[0]);
        }
        let change = if known.is_some() { Change::Updated } else { Change::Added };
        self.tell(member, change, source, form.thing(), (expression, work));
    }

    /// Notes which version of a record has been mapped.
    pub fn sign(&mut self, source: E31, incoming: &Incoming) {
        let mint = &mut self.mapper.mint;
        if self.keeps_source {
            let text = incoming.record.to_string();
            mint.noted.push(checksum(&text) as u32);
            source.add_p190_has_symbolic_content(mint.g, text);
            if has_private_text(&incoming.record) {
                let message = "its kept source has private text, which whoever gets the catalogue's data can read";
                let problem = Problem::new(ProblemKind::PrivateTextKept, message).at(incoming.origin.position);
                self.report.problems.push(problem.in_file(&incoming.origin.file));
            }
        }
        source.add_p3_has_note(mint.g, incoming.stamp.note(&mint.noted));
        mint.noted.clear();
    }

    /// The original is in the language that the records say, or else the text with most editions that is no translation.
    fn link_translations(&mut self, work: F1, expressions: &[(F22, &[Member])]) {
        let mint = &mut self.mapper.mint;
        let any_translation = |texts: &[Member]| texts.iter().any(|it| is_translation(it.record()));
        if !expressions.iter().any(|(_, texts)| any_translation(texts)) {
            return;
        }
        let mut stated: Vec<_> =
            expressions.iter().flat_map(|it| it.1).filter_map(|it| original_language(it.record())).collect();
        stated.sort_unstable();
        let stated = stated.chunk_by(PartialEq::eq).max_by_key(|votes| votes.len()).map(|votes| votes[0].clone());
        let own = |texts: &[Member]| languages(texts[0].record());
        let is_original = |texts: &[Member]| match &stated {
            Some(language) => own(texts).iter().all(|it| it == language) && !own(texts).is_empty(),
            None => !any_translation(texts),
        };
        let best = expressions.iter().filter(|(_, texts)| is_original(texts) && !is_recording(texts[0].record()));
        let best = best.max_by_key(|(_, texts)| texts.len());
        let Some(language) = stated.clone().or_else(|| own(best?.1).into_iter().next()) else { return };
        let mut original = best.map(|&(expression, _)| expression);
        for &(expression, _) in expressions.iter().filter(|(_, texts)| own(texts).iter().any(|it| *it != language)) {
            original = original.or_else(|| mint.original(work, &language));
            let texts = original.and_then(|it| mint.g.cast::<E33>(it)).zip(mint.g.cast::<E33>(expression));
            if let Some((original, translation)) = texts.filter(|(one, other)| one != other) {
                original.add_p73_has_translation(mint.g, translation);
            }
        }
    }

    fn tell(&mut self, member: &Member, change: Change, source: E31, publication: E71, (expression, work): (F22, F1)) {
        let Publication { records, outdated, .. } = &member.publication;
        let is_outdated = member.publication.is_outdated() && change == Change::Unchanged;
        // The reason is from this import's gathering, which saw only its own records.
        let has_others = || {
            work.r3_is_realised_in(self.mapper.mint.g)
                .flat_map(|it| it.r4_carriers_provided_by(self.mapper.mint.g))
                .nth(1)
                .is_some()
        };
        let is_earlier = member.placement.reason == "no other record matches" && has_others();
        let reason = if is_earlier { "gathered with records of an earlier import" } else { member.placement.reason };
        for (at, Incoming { record, origin, .. }) in records.iter().chain(outdated).enumerate() {
            let number = clean(record.control("001").unwrap_or_default()).into_owned();
            let origin = origin.clone();
            let change = if at < records.len() { change } else { Change::Unchanged };
            if is_outdated || at >= records.len() {
                let message = format!("record {number} has a later version, by field 005, which was kept");
                let problem = Problem::new(ProblemKind::NotImported, message);
                self.report.problems.push(problem.at(origin.position).in_file(&origin.file));
            }
            self.report.records.push(Imported {
                number,
                origin,
                change,
                source,
                publication,
                expression,
                work,
                reason,
                matched: member.matched,
            });
        }
    }
}
