//! A copy as the fields of a form: read from the graph, and written back.

use frbroo_types::{browse::*, prelude::*};
use serde::Deserialize;

// The labels that an import gives to these types of identifier.
const BARCODE: &str = "barcode";
const CALL_NUMBER: &str = "call number";

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct CopyForm {
    /// Empty for a copy that is yet to be added.
    pub iri: String,
    pub edition: String,
    pub barcode: String,
    pub call_number: String,
    pub location: String,
    pub defects: String,
    pub accept_findings: bool,
}

impl CopyForm {
    pub fn read(g: &Graph, copy: F5) -> Self {
        let edition = copy.editions(g).next();
        let identifier = |kind| identifier(g, copy, kind).and_then(|found| found.p190_has_symbolic_content(g).next());
        let defects = own_content(g, copy).and_then(|content| content.p3_has_note(g).next());
        Self {
            iri: g.iri(copy).unwrap_or_default().into(),
            edition: edition.and_then(|edition| g.iri(edition)).unwrap_or_default().into(),
            barcode: identifier(BARCODE).map(String::from).unwrap_or_default(),
            call_number: identifier(CALL_NUMBER).map(String::from).unwrap_or_default(),
            location: copy.p55_has_current_location(g).find_map(|place| place.name_str(g)).unwrap_or_default().into(),
            defects: defects.map(String::from).unwrap_or_default(),
            accept_findings: false,
        }
    }

    /// Writes the fields that differ, and leaves whatever else is known of the copy. Call it in an edit.
    pub fn write(&self, g: &mut Graph) -> Result<F5, String> {
        let edition: F3 = g.get(&self.edition).ok_or("The catalogue has no such edition.")?;
        let copy: F5 = match self.iri.as_str() {
            "" => g.create(uuid::Uuid::new_v4().urn().to_string()).map_err(|error| error.to_string())?,
            iri => g.get(iri).ok_or("The catalogue no longer has this copy.")?,
        };
        let old = Self::read(g, copy);
        let [barcode, call_number, location, defects] =
            [&self.barcode, &self.call_number, &self.location, &self.defects].map(|field| field.trim());

        if barcode != old.barcode {
            if !barcode.is_empty() && g.all::<F5>().any(|other| Self::read(g, other).barcode == barcode) {
                return Err(format!("Another copy has the barcode {barcode}."));
            }
            set_identifier(g, copy, BARCODE, barcode);
        }
        if call_number != old.call_number {
            set_identifier(g, copy, CALL_NUMBER, call_number);
        }
        if location != old.location {
            set_location(g, copy, location);
        }
        if self.edition != old.edition || defects != old.defects {
            set_edition(g, copy, edition, defects);
        }
        Ok(copy)
    }
}

fn identifier(g: &Graph, copy: F5, kind: &str) -> Option<E42> {
    (copy.p1_is_identified_by(g).filter_map(|appellation| g.cast::<E42>(appellation)))
        .find(|identifier| identifier.p2_has_type(g).any(|found| found.labels(g).any(|label| label == kind)))
}

/// Copies may share a call number, so the old identifier is unlinked and never changed.
fn set_identifier(g: &mut Graph, copy: F5, kind: &str, text: &str) {
    if let Some(old) = identifier(g, copy, kind) {
        copy.remove_p1_is_identified_by(g, old);
        if old.p1i_identifies(g).next().is_none() {
            g.delete(old);
        }
    }
    if !text.is_empty() {
        let known = g.all::<E55>().find(|known| known.labels(g).any(|label| label == kind));
        let kind = known.unwrap_or_else(|| g.create_blank::<E55>().add_label(g, kind));
        let new = g.create_blank::<E42>().add_p190_has_symbolic_content(g, text).add_p2_has_type(g, kind);
        copy.add_p1_is_identified_by(g, new);
    }
}

fn set_location(g: &mut Graph, copy: F5, name: &str) {
    for old in copy.p55_has_current_location(g).collect::<Vec<_>>() {
        copy.remove_p55_has_current_location(g, old);
    }
    if !name.is_empty() {
        let known = g.all::<E53>().find(|place| place.name_str(g) == Some(name) && holds_copies(g, *place));
        let place = known.unwrap_or_else(|| g.create_blank::<E53>().add_name(g, name));
        copy.add_p55_has_current_location(g, place);
    }
}

/// The reading room "London" is not the city.
fn holds_copies(g: &Graph, place: E53) -> bool {
    place.p55i_currently_holds(g).next().is_some()
}

/// What a defective copy carries in place of its edition's content.
fn own_content(g: &Graph, copy: F5) -> Option<F24> {
    copy.r6_carries(g).find(|content| content.clr6i_should_be_carried_by(g).next().is_none())
}

fn set_edition(g: &mut Graph, copy: F5, edition: F3, defects: &str) {
    if let Some(old) = own_content(g, copy).filter(|old| old.r6i_is_carried_by(g).eq([copy.upcast()])) {
        g.delete_record(old);
    }
    copy.set_r7_is_example_of(g, edition);
    let content = match defects {
        "" => edition.clr6_should_carry(g).next(),
        _ => Some(g.create_blank::<F24>().add_p3_has_note(g, defects)),
    };
    if let Some(content) = content {
        copy.set_r6_carries(g, content);
    }
}
