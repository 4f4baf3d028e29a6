//! Reads which copies a record says that a library has.

use std::collections::{HashMap, HashSet};
use std::str::FromStr;

use crate::{Field, Record};

const PROFILES: [(&str, &str); 3] = [
    ("koha", "952:barcode=p,item=9,call-number=o,library=b,location=c,copy=t,volume=h,note=z"),
    ("sierra", "945:barcode=i,item=y,call-number=ab,location=l,copy=g,volume=c"),
    ("sirsi", "999:barcode=i,call-number=a,library=m,location=l,copy=c"),
];
const PARTS: [&str; 8] = ["barcode", "item", "call-number", "library", "location", "copy", "volume", "note"];

/// A local field that stands for one copy each time that it occurs, and what its subfields hold.
///
/// It is written as the tag, a colon, and pairs such as `barcode=i` with commas between them. The parts are `barcode`,
/// `item`, `call-number`, `library`, `location`, `copy`, `volume` and `note`, and each may take several subfields.
/// `koha`, `sierra` and `sirsi` stand for the usual fields of those systems.
///
/// ```
/// use frbroo_marc::CopyField;
///
/// assert!("949:barcode=i,call-number=ab,location=l".parse::<CopyField>().is_ok());
/// assert!("949:colour=c".parse::<CopyField>().is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CopyField {
    tag: String,
    /// For each of `PARTS`.
    codes: [String; PARTS.len()],
}

/// A description of a [`CopyField`] that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CopyFieldError(String);

impl FromStr for CopyField {
    type Err = CopyFieldError;

    fn from_str(text: &str) -> Result<Self, CopyFieldError> {
        let text = PROFILES.iter().find(|it| it.0.eq_ignore_ascii_case(text.trim())).map_or(text, |it| it.1);
        let is_tag = |tag: &str| tag.len() == 3 && tag.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let Some((tag, pairs)) = text.trim().split_once(':').filter(|it| is_tag(it.0)) else {
            let expected = "koha, sierra, sirsi, or a tag and its subfields, as in 949:barcode=i,call-number=ab";
            return Err(CopyFieldError(format!("expected {expected}")));
        };
        let mut field = Self { tag: tag.into(), codes: Default::default() };
        for pair in pairs.split(',') {
            let (part, codes) = pair.split_once('=').unwrap_or((pair, ""));
            let (part, codes) = (part.trim().replace("shelfmark", "call-number"), codes.trim().replace('$', ""));
            let Some(at) = PARTS.iter().position(|known| *known == part) else {
                return Err(CopyFieldError(format!("{part:?} is not one of {}", PARTS.join(", "))));
            };
            if codes.is_empty() || !codes.bytes().all(|code| code.is_ascii_alphanumeric()) {
                return Err(CopyFieldError(format!("give the codes of the subfields for {part}, as in {part}=a")));
            }
            field.codes[at] += &codes;
        }
        Ok(field)
    }
}

impl CopyField {
    /// The codes of the subfields that it reads, if it reads this tag.
    pub(crate) fn codes_for(&self, tag: &str) -> Option<String> {
        (self.tag == tag).then(|| self.codes.concat())
    }

    /// Changes if the description does.
    pub(crate) fn spelled(&self) -> String {
        format!("{}:{}", self.tag, self.codes.join(","))
    }
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Holding {
    pub barcode: String,
    pub item: String,
    pub call_number: String,
    pub library: String,
    pub location: String,
    pub copy: String,
    pub volume: String,
    pub note: String,
}

const LOCATION: [&str; 8] = ["p", "", "khijlm", "a", "bc", "t", "3", "z"];
const ITEM: [&str; 8] = ["p", "a", "", "", "l", "t", "3", "z"];

/// The codes of the subfields that are read from a standard holdings field.
pub(crate) fn standard_codes(tag: &str) -> Option<&'static str> {
    match tag {
        "852" => Some("pkhijlmabct3z"),
        "876" | "877" | "878" => Some("palt3z"),
        _ => None,
    }
}

impl Holding {
    fn of(field: Field<'_>, codes: [&str; 8]) -> Self {
        let [barcode, item, call_number, library, location, copy, volume, note] = codes.map(|codes| {
            let values = field.subfields().filter(|&(code, _)| codes.contains(code)).map(|(_, value)| value.trim());
            let mut values: Vec<_> = values.filter(|value| !value.is_empty()).collect();
            values.dedup();
            values.join(" ")
        });
        Self { barcode, item, call_number, library, location, copy, volume, note }
    }

    /// An item, with whatever only its location says.
    fn at(self, location: &Self) -> Self {
        let or = |own: String, other: &String| if own.is_empty() { other.clone() } else { own };
        Self {
            call_number: or(self.call_number, &location.call_number),
            library: or(self.library, &location.library),
            location: or(self.location, &location.location),
            copy: or(self.copy, &location.copy),
            note: or(self.note, &location.note),
            ..self
        }
    }
}

/// What ties an item to its location: a link number, a holdings record's number, or a barcode.
fn ties(field: Field<'_>) -> impl Iterator<Item = (char, &str)> {
    ['p', '0', '8'].into_iter().filter_map(move |code| {
        let value = field.subfield(code)?.trim();
        Some((code, if code == '8' { value.split(['.', '\\']).next()? } else { value }))
    })
}

/// Each item is a copy, and so is each location that has no item.
pub(crate) fn holdings(record: &Record, local: &[CopyField]) -> Vec<Holding> {
    let (mut found, mut locations, mut items) = (Vec::new(), Vec::new(), Vec::new());
    for field in record.fields() {
        match (local.iter().find(|it| it.tag == field.tag()), field.tag()) {
            (Some(local), _) => found.push(Holding::of(field, local.codes.each_ref().map(String::as_str))),
            (None, "852") => locations.push((field, Holding::of(field, LOCATION))),
            (None, "876" | "877" | "878") => items.push((field, locations.len().checked_sub(1))),
            _ => {}
        }
    }
    if locations.is_empty() && items.is_empty() {
        found.retain(|holding| *holding != Holding::default());
        return found;
    }
    let listed = found.iter().flat_map(|it| [&it.barcode, &it.library, &it.location]).filter(|it| !it.is_empty());
    let listed: HashSet<String> = listed.cloned().collect();
    let tied: HashMap<_, _> =
        locations.iter().enumerate().flat_map(|(at, it)| ties(it.0).map(move |tie| (tie, at))).collect();
    let is_interleaved = items.first().is_some_and(|item| item.1 == Some(0));
    let mut has_items = vec![false; locations.len()];
    for (at, &(field, preceding)) in items.iter().enumerate() {
        let by_position = match locations.len() {
            1 => Some(0),
            _ if is_interleaved => preceding,
            count => (count == items.len()).then_some(at),
        };
        let (item, location) =
            (Holding::of(field, ITEM), ties(field).find_map(|tie| tied.get(&tie).copied()).or(by_position));
        location.into_iter().for_each(|at| has_items[at] = true);
        found.push(location.into_iter().fold(item, |item, at| item.at(&locations[at].1)));
    }
    for ((field, location), has_items) in locations.into_iter().zip(has_items) {
        // A summary of what the local fields list one by one is no further copy.
        let names = if location.barcode.is_empty() { "bc" } else { "p" };
        let is_summary = field.subfields().any(|(code, value)| names.contains(code) && listed.contains(value.trim()));
        found.extend((!has_items && !is_summary).then_some(location));
    }
    found.retain(|holding| *holding != Holding::default());
    found
}
