//! Where, when and by whom something was published or made.

use frbroo_types::prelude::*;

use super::chain::{Chain, Form};
use super::dates;
use super::entry::{Entry, Mapped};
use super::headings::Heading;
use super::isbd::{clean, joined, trim, unbracketed};
use super::mint::Mint;
use super::vocabulary::is_code;
use crate::Field;
use crate::gather::normalise;

/// Whether a statement says only that the place or the name is unknown.
fn names_nothing(text: &str) -> bool {
    const SIGNS: [&str; 9] = ["s l", "s n", "n p", "sl", "sn", "o o", "etc", "s l s n", "v p"];
    let phrases = ["not identified", "nicht ermittelbar", "non identifi", "no identificad"];
    (text.len() < 12 && SIGNS.contains(&&*normalise(text))) || phrases.iter().any(|phrase| text.contains(phrase))
}

/// "The Society" is the body that the title page names, and a different one in each record.
fn refers_back(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let noun = text.strip_prefix("the ").unwrap_or(&text);
    let nouns = "academy administration agency association author authors board bureau center centre college \
        commission committee company council department dept. division foundation gallery institute institution library \
        museum office press service society survey university";
    !noun.contains(' ') && nouns.split(' ').any(|it| it == noun)
}

impl Mint<'_> {
    pub(super) fn imprint(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        match (entry.tag, entry.indicator(2), at.form) {
            ("264", '4', _) => return self.right(at, entry, "c"),
            ("264", '3', _) => self.manufacture(at, entry, ['a', 'b', 'c']),
            ("264", function @ ('0' | '2'), Form::Edition(..)) if function == '2' || has_publication(at) => {
                let label = if function == '2' { "Distribution" } else { "Production" };
                entry.forms().for_each(|it| self.note(at.form.thing(), &format!("{label}: {}", joined(it, "abc"))));
            }
            _ => {
                self.places_and_names(at.event.upcast(), entry, ['a', 'b']);
                if entry.tag == "260" && "efg".chars().any(|code| entry.has(code)) {
                    self.manufacture(at, entry, ['e', 'f', 'g']);
                }
            }
        }
        Some("abcefg")
    }

    fn manufacture(&mut self, at: &Chain<'_>, entry: Entry<'_>, [place, name, date]: [char; 3]) {
        let production = self.production(at);
        self.places_and_names(production, entry, [place, name]);
        if let Some(text) = entry.field.subfield(date) {
            self.date_as_written(production, dates::written(text), text);
        }
    }

    fn places_and_names(&mut self, event: E7, entry: Entry<'_>, [place, name]: [char; 2]) {
        for code in [place, name] {
            let mut twins = entry.twin.into_iter().flat_map(|twin| twin.values(code));
            for text in entry.field.values(code) {
                let mut heading =
                    Heading { other_script: twins.next().map(unbracketed), ..Heading::plain(unbracketed(text)) };
                if names_nothing(&heading.text) {
                    continue;
                }
                if code == name && refers_back(&heading.text) {
                    heading.scheme = self.key_under(event, "").as_ref().into();
                }
                if code == place
                    && let Some(place) = self.place(&heading)
                {
                    event.add_p7_took_place_at(self.g, place);
                } else if code == name
                    && let Some(body) = self.body(&heading)
                {
                    event.add_p14_carried_out_by(self.g, body);
                }
            }
        }
    }

    fn date_as_written(&mut self, event: E7, years: dates::Years, text: &str) {
        let text = clean(text);
        let text = trim(&text, false);
        if (years != [None; 2] || !text.is_empty())
            && let Some(span) = self.date(event, years)
            && !text.is_empty()
            && years != [text.parse().ok().or(Some(0)); 2]
        {
            let written = self.part::<E49>("date", span, "").0.add_p190_has_symbolic_content(self.g, text);
            span.add_p78_is_identified_by(self.g, written);
        }
    }

    /// The date and the country, which field 008 has in codes.
    pub(super) fn date_and_country(&mut self, at: &Chain<'_>) {
        let fixed = at.record.fixed_data();
        let dated = |function| {
            let is_it = move |field: &Field<'_>| match field.tag() {
                "260" => function == '1',
                tag => tag == "264" && field.indicators()[1] == function,
            };
            at.record.fields().filter(is_it).find_map(|field| field.subfield('c'))
        };
        let text = "104".chars().find_map(dated).unwrap_or_default();
        let years = Some(dates::coded(&fixed)).filter(|years| *years != [None; 2]);
        self.date_as_written(at.event.upcast(), years.unwrap_or_else(|| dates::written(text)), text);
        self.country(at, fixed.get(15..18).unwrap_or_default());
    }

    pub(super) fn country(&mut self, at: &Chain<'_>, code: &str) -> Mapped {
        let code = code.trim_end();
        if !is_code(code) || !(2..=3).contains(&code.len()) || ["xx", "vp", "xxx"].contains(&code) {
            return None;
        }
        let country: E53 = self.coded("countries", code);
        at.event.add_p7_took_place_at(self.g, country);
        Some("a")
    }

    /// A place that is given from the country down, as in 752.
    pub(super) fn place_of_publication(&mut self, at: &Chain<'_>, entry: Entry<'_>) -> Mapped {
        let parts = entry.field.subfields().filter(|&(code, _)| "abcdfgh".contains(code));
        let parts: Vec<_> = parts.map(|(_, value)| unbracketed(value)).collect();
        let place = self.place(&Heading::plain(parts.join("--")))?;
        at.event.add_p7_took_place_at(self.g, place);
        Some("abcdfgh")
    }

    pub(super) fn right(&mut self, at: &Chain<'_>, entry: Entry<'_>, codes: &'static str) -> Mapped {
        let text = Some(joined(entry.field, codes)).filter(|text| !text.is_empty())?;
        let (right, _) = self.part::<E30>("right", at.form.thing(), &text);
        let kind: E55 = self.own(match entry.tag {
            "506" => "terms-of-access",
            "540" => "terms-of-use",
            _ => "copyright",
        });
        entry.forms().for_each(|form| _ = right.add_p3_has_note(self.g, joined(form, codes)));
        right.add_p2_has_type(self.g, kind);
        match at.form {
            Form::Edition(edition, _) => _ = edition.add_clp104_subject_to(self.g, right),
            Form::Manuscript(manuscript) => _ = manuscript.add_p104_is_subject_to(self.g, right),
        }
        Some(codes)
    }
}

fn has_publication(at: &Chain<'_>) -> bool {
    at.record.fields_tagged("264").take(8).any(|field| field.indicators()[1] == '1')
}
