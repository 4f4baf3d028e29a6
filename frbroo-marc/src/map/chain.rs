//! The entities that every record makes, from its work to its publication.

use frbroo_types::prelude::*;

use super::mint::Mint;
use super::namesakes::Namesakes;
use crate::Record;
use crate::key::Key;

/// What a record describes.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Edition(F3, F24),
    Manuscript(F4),
}

impl Form {
    pub fn thing(self) -> E71 {
        match self {
            Self::Edition(edition, _) => edition.upcast(),
            Self::Manuscript(manuscript) => manuscript.upcast(),
        }
    }

    /// Where statements of the title page go.
    pub fn content(self) -> E71 {
        match self {
            Self::Edition(_, content) => content.upcast(),
            Self::Manuscript(manuscript) => manuscript.upcast(),
        }
    }

    /// The form of something that is in the graph already.
    pub fn of(g: &Graph, thing: impl Class) -> Option<Self> {
        match g.cast::<F3>(thing) {
            Some(edition) => Some(Self::Edition(edition, edition.clr6_should_carry(g).next()?)),
            None => g.cast(thing).map(Self::Manuscript),
        }
    }

    /// The expression that it mainly embodies, and the work of that.
    pub fn placement(self, g: &Graph) -> Option<(F22, F1)> {
        let realising = |expression: F22| Some((expression, expression.r3i_realises(g).next()?));
        match self {
            Self::Edition(edition, _) => edition.r4i_comprises_carriers_of(g).find_map(|it| realising(g.cast(it)?)),
            Self::Manuscript(manuscript) => manuscript.p128_carries(g).find_map(|it| realising(g.cast(it)?)),
        }
    }

    pub fn hold(self, g: &mut Graph, expression: F22) {
        match self {
            Self::Edition(_, content) => _ = content.add_p165_incorporates(g, expression),
            Self::Manuscript(manuscript) => _ = manuscript.add_p128_carries(g, expression),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Chain<'a> {
    pub record: &'a Record,
    /// The record as an entity.
    pub source: E31,
    pub work: F1,
    pub expression: F22,
    pub form: Form,
    /// The publication, or the making of the manuscript.
    pub event: F28,
    /// The contributors whom all the records of the expression name, if it has more than one.
    pub always_named: Option<&'a [String]>,
    pub namesakes: &'a Namesakes<'a>,
    /// The manuscript, or the copy if the record has just one.
    pub sole_copy: Option<E24>,
}

pub(crate) fn is_recording(record: &Record) -> bool {
    matches!(record.kind(), b'i' | b'j' | b'g')
}

pub(crate) fn is_serial(record: &Record) -> bool {
    matches!(record.leader().as_bytes()[7], b's' | b'i')
}

/// A microfilm or a scan of a manuscript is published.
fn is_manuscript(record: &Record) -> bool {
    let position = if record.kind() == b'f' { 29 } else { 23 };
    let form = record.fixed_data().as_bytes().get(position).copied();
    matches!(record.kind(), b'd' | b'f' | b't' | b'p') && !form.is_some_and(|form| b"abcoqrs".contains(&form))
}

impl Mint<'_> {
    pub fn form(&mut self, record: &Record, key: Key) -> Form {
        if is_manuscript(record) {
            return Form::Manuscript(self.entity("manuscript", key).0);
        }
        let (edition, content): (F3, F24) = (self.entity("edition", key).0, self.entity("content", key).0);
        let content = edition.clr6_should_carry(self.g).next().unwrap_or(content);
        Form::Edition(edition.add_clr6_should_carry(self.g, content), content)
    }

    /// Links a form to its expression, and gives the event that made it.
    pub fn embody(&mut self, form: Form, expression: F22) -> F28 {
        form.hold(self.g, expression);
        match form {
            Form::Edition(edition, content) => {
                expression.add_r4_carriers_provided_by(self.g, edition);
                let known = content.r24i_was_created_through(self.g).next();
                let make = || self.part::<F30>("publication", content, "").0.add_r24_created(self.g, content);
                known.unwrap_or_else(make).upcast()
            }
            Form::Manuscript(manuscript) => {
                let known = manuscript.r18i_was_created_by(self.g).next();
                known
                    .unwrap_or_else(|| self.part::<F28>("making", manuscript, "").0.add_r18_created(self.g, manuscript))
            }
        }
    }

    /// The expression of a work that has these traits, as gathering spells them.
    pub fn expression(&mut self, work: F1, traits: &str, is_recording: bool) -> F22 {
        let key = self.key_under(work, traits);
        let expression: F22 = match is_recording {
            true => self.entity::<F26>("expression", key).0.upcast(),
            false => self.entity("expression", key).0,
        };
        if expression.r3i_realises(self.g).next().is_none() {
            work.add_r3_is_realised_in(self.g, expression);
        }
        if let Some((work, recording)) = self.g.cast::<F21>(work).zip(self.g.cast::<F26>(expression))
            && recording.r13i_realises(self.g).next().is_none()
        {
            work.add_r13_is_realised_in(self.g, recording);
        }
        expression
    }

    pub(super) fn conception(&mut self, work: F1) -> F27 {
        let known = work.r16i_was_initiated_by(self.g).next();
        known.unwrap_or_else(|| self.part::<F27>("conception", work, "").0.add_r16_initiated(self.g, work))
    }

    pub(super) fn creation(&mut self, expression: F22) -> F28 {
        match self.g.cast::<F26>(expression) {
            Some(recording) => {
                self.part::<F29>("recording", recording, "").0.add_r21_created(self.g, recording).upcast()
            }
            None => self.part::<F28>("creation", expression, "").0.add_r17_created(self.g, expression),
        }
    }

    pub(super) fn production(&mut self, at: &Chain<'_>) -> E7 {
        let Form::Edition(edition, _) = at.form else { return at.event.upcast() };
        self.part::<F32>("production", edition, "").0.add_r26_produced_things_of_type(self.g, edition).upcast()
    }
}
