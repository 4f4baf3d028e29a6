//! Other works that a record names: those in it, those related to it, and its series.

use frbroo_types::prelude::*;

use super::agents::name_codes;
use super::chain::{Chain, Form};
use super::entry::{Entry, Mapped};
use super::isbd::{clean, heading, joined, title, trim};
use super::languages::{language_named, languages};
use super::mint::Mint;
use crate::gather::{Evidence, Placement, Rulings, gather, normalise};
use crate::key::Key;
use crate::{Field, Record};

const NAME_AND_TITLE: &str = "abcdgijklmnopqrst01";

/// The subfields from the title on, with the title as `$a`.
fn title_part<'a>(tag: &str, field: Field<'a>, codes: &'a str) -> impl Iterator<Item = (char, &'a str)> + use<'a> {
    let has_name = !name_codes(tag).is_empty();
    let subfields = field.subfields().skip_while(move |&(code, _)| has_name && code != 't');
    subfields
        .map(|(code, value)| (if code == 't' { 'a' } else { code }, value))
        .filter(|&(code, _)| codes.contains(code))
}

fn work_title(tag: &str, field: Field<'_>) -> String {
    heading(title_part(tag, field, "adgkmnpr"), false)
}

/// Where gathering puts a record that stands alone. A work that is only named thus gets the IRI of its own records.
fn placement_of(record: &Record, key: &str) -> Option<Placement> {
    gather(&[(key, Evidence::of(record))], &Rulings::default()).placements.pop()
}

fn stand_in(kind: u8, language: &str) -> Record {
    let mut record = Record::new(&format!("00000n{}m", char::from(kind)));
    record.push_control("008", &format!("{language:>38}  "));
    record
}

pub(crate) fn traits(placement: &Placement) -> &str {
    placement.expression.strip_prefix(&*placement.work).unwrap_or(&placement.expression)
}

impl Mint<'_> {
    /// The expression that a plain edition of the original would have.
    pub fn original(&mut self, work: F1, language: &str) -> Option<F22> {
        let original = self.expression(work, traits(&placement_of(&stand_in(b'a', language), "")?), false);
        self.language(original, language);
        Some(original)
    }

    /// The work that a name and title stand for and, if `holder` contains it, its expression there.
    pub(super) fn named_work(&mut self, entry: Entry<'_>, holder: Option<&Record>) -> Option<(F1, Option<F22>)> {
        let text = Some(work_title(entry.tag, entry.field)).filter(|text| !text.is_empty())?;
        let stated = entry.field.subfield('l').and_then(language_named).map(String::from);
        let language = holder.and_then(|record| stated.or_else(|| languages(record).into_iter().next()));
        let is_music = entry.has('m') || entry.has('r');
        let kind = holder.map_or(if is_music { b'c' } else { b'a' }, Record::kind);
        let mut record = stand_in(kind, language.as_deref().unwrap_or_default());
        let (codes, first) = (name_codes(entry.tag), entry.indicator(1));
        if codes.is_empty() {
            record.push_data("130", [first, ' '], title_part(entry.tag, entry.field, "adgklmnoprs"));
        } else {
            let name = entry.field.subfields().take_while(|&(code, _)| code != 't');
            record.push_data(&format!("1{}", &entry.tag[1..]), [first, ' '], name.filter(|it| codes.contains(it.0)));
            record.push_data("240", ['1', '0'], title_part(entry.tag, entry.field, "adgklmnoprs"));
        }
        let key =
            normalise(&record.fields().skip(1).map(|field| joined(field, "abcdgkmnpqr")).collect::<Vec<_>>().join(" "));
        // The publisher and the performers tell one translation or performance from another.
        for field in holder.iter().flat_map(|it| ["260", "264", "511"].into_iter().filter_map(|tag| it.field(tag))) {
            record.push_data(field.tag(), field.indicators(), field.subfields());
        }
        let placement = placement_of(&record, &key)?;
        let (work, is_new) = self.entity::<F1>("work", Key::of(&[&placement.work]));
        if is_new {
            self.title(work, &text, entry.twin.map(|twin| work_title(entry.tag, twin)).as_deref());
            if let Some(creator) = (!codes.is_empty()).then(|| self.agent(entry)).flatten() {
                self.conception(work).add_p14_carried_out_by(self.g, creator);
            }
        }
        let expression = holder.map(|_| self.expression(work, traits(&placement), matches!(kind, b'i' | b'j' | b'g')));
        if let Some((expression, language)) = expression.zip(language) {
            self.language(expression, &language);
        }
        if !entry.field.subfields().any(|(code, _)| "flosvxyz".contains(code)) {
            self.authority_numbers(work, entry);
        }
        Some((work, expression))
    }

    /// An added entry with a title.
    pub(super) fn added_work(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let relation = normalise(&joined(entry.field, "i"));
        let is_contained = entry.indicator(2) == '2' || relation.starts_with("contain");
        let (work, expression) = self.named_work(entry, is_contained.then_some(at.record))?;
        let derives = ["adaptation of", "based on", "dramatization of", "parody of", "imitation of", "paraphrase of"];
        match expression {
            Some(expression) => at.form.hold(self.g, expression),
            None if work == at.work => {}
            None if derives.iter().any(|it| relation.contains(it)) => _ = at.work.add_r2_is_derivative_of(self.g, work),
            None => _ = at.work.add_p130_shows_features_of(self.g, work),
        }
        Some(NAME_AND_TITLE)
    }

    /// A part that is known by its title alone, and so is shared with no other record.
    pub(super) fn contained_title(&mut self, at: &Chain<'_>, text: &str, other_script: Option<&str>) -> Mapped {
        if text.is_empty() {
            return None;
        }
        let (work, _) = self.part::<F1>("part", at.form.thing(), text);
        self.title(work, text, other_script);
        let expression = self.expression(work, "", false);
        at.form.hold(self.g, expression);
        Some("anp")
    }

    /// Field 505.
    pub(super) fn contents(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        entry.forms().for_each(|form| self.typed_note(at.form.content(), "contents", &joined(form, "agrtu")));
        let mut twins = entry.twin.into_iter().flat_map(|twin| twin.values('t'));
        for text in entry.field.values('t').map(clean) {
            let other_script = twins.next().map(clean);
            self.contained_title(at, trim(&text, false), other_script.as_deref().map(|it| trim(it, false)));
        }
        Some("agrtu")
    }

    /// Fields 440 and 800 to 830, and a 490 that none of those traces.
    pub(super) fn series(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let is_statement = entry.tag.starts_with('4');
        if is_statement || matches!(at.form, Form::Manuscript(_)) {
            entry
                .forms()
                .for_each(|form| self.note(at.form.content(), &format!("Series: {}", joined(form, "3atnpvx"))));
        }
        let is_traced = entry.tag == "490" && entry.indicator(1) == '1';
        let (Form::Edition(edition, content), false) = (at.form, is_traced) else { return Some("3atnpvx") };
        let name = |field| if is_statement { title(field, "anp") } else { work_title(entry.tag, field) };
        let text = Some(name(entry.field)).filter(|text| !text.is_empty())?;
        let creator = (!name_codes(entry.tag).is_empty()).then(|| self.agent(entry)).flatten();
        let key = match creator {
            Some(creator) => self.key_under(creator, &normalise(&text)),
            // An untraced "Report" or "Studies" is each publisher's own.
            None if entry.tag == "490" => {
                let imprint = at.record.field("264").or_else(|| at.record.field("260"));
                Key::of(&[&normalise(&text), &normalise(imprint.and_then(|it| it.subfield('b')).unwrap_or_default())])
            }
            None => Key::of(&[&normalise(&text)]),
        };
        let (series, is_new) = self.entity::<F18>("series", key);
        if is_new {
            self.title(series, &text, entry.twin.map(name).as_deref());
            if let Some(creator) = creator {
                self.conception(series.upcast()).add_p14_carried_out_by(self.g, creator);
            }
        }
        for issn in entry.field.values('x').map(clean) {
            let scheme = self.coded("identifiers", "issn");
            self.identifier(series, scheme, trim(&issn, false));
        }
        self.authority_numbers(series, entry);
        let known = content.r3i_realises(self.g).next();
        let volume = known.unwrap_or_else(|| {
            self.part::<F19>("volume", content, "").0.add_r3_is_realised_in(self.g, content).upcast()
        });
        series.add_r10_has_member(self.g, volume);
        if let Some(number) = entry.field.subfield('v').map(clean) {
            let scheme = self.own("number-in-series");
            self.identifier(edition, scheme, &format!("{text} ; {}", trim(&number, false)));
        }
        Some("3abcdgkmnpqrtvx01")
    }
}
