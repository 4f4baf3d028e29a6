//! A copy as the fields of a form: read from the graph, and written back.

use frbroo_types::crm::properties::P55HasCurrentLocation;
use frbroo_types::{Property, browse::*, prelude::*};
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
        let identifier = |kind| copy.identifiers_of_type(g, kind).next().map(String::from).unwrap_or_default();
        let defects = own_content(g, copy).and_then(|content| content.p3_has_note(g).next());
        Self {
            iri: g.iri(copy).unwrap_or_default().into(),
            edition: edition.and_then(|edition| g.iri(edition)).unwrap_or_default().into(),
            barcode: identifier(BARCODE),
            call_number: identifier(CALL_NUMBER),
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
            if g.all::<F5>().flat_map(|other| other.identifiers_of_type(g, BARCODE)).any(|taken| taken == barcode) {
                return Err(format!("Another copy has the barcode {barcode}."));
            }
            copy.set_identifiers_of_type(g, BARCODE, filled(barcode));
        }
        if call_number != old.call_number {
            copy.set_identifiers_of_type(g, CALL_NUMBER, filled(call_number));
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

fn filled(field: &str) -> Option<&str> {
    Some(field).filter(|field| !field.is_empty())
}

fn set_location(g: &mut Graph, copy: F5, name: &str) {
    // The reading room "London" is not the city, so only a place that holds copies will do.
    let known = g.all::<F5>().flat_map(|it| it.p55_has_current_location(g)).find(|it| it.name_str(g) == Some(name));
    P55HasCurrentLocation::clear(g, copy);
    if let Some(name) = filled(name) {
        let place = known.unwrap_or_else(|| g.create_blank::<E53>().add_name(g, name));
        copy.add_p55_has_current_location(g, place);
    }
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
