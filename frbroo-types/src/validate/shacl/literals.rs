//! Shapes that take the same literals for numbers and times as the graph does.

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{NamedNodeRef, Term};

use super::builder::{Builder, sh, text};
use crate::LiteralKind;
use crate::lists::IntoVec;

const NUMBER: &str = r"^\s*[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?\s*$";

/// The texts that are a time, if each day in them exists.
fn time_pattern() -> String {
    let (month, day) = ("(0[1-9]|1[0-2])", "(0[1-9]|[12][0-9]|3[01])");
    let zone = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))";
    let clock = r"T(([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?|24:00(:00(\.0+)?)?)";
    let year = "(-[0-9]{1,4}|[0-9]{3,4}|[1-9][0-9]{4}|-[1-9][0-9]{4,9})";
    let dated = format!("({year}|[1-9][0-9]{{5,9}})-{month}");
    let xsd = format!("({year}|{dated}(-{day}({clock})?)?){zone}?|{dated}-{day}{clock}[+-](0[0-9]|1[0-4])");
    let within_year = format!("-(2[1-4]|XX(-XX)?|{month}(-({day}|XX))?)");
    let edtf = format!("(-?[0-9]{{4}}({within_year})?|[0-9]{{2}}[0-9X]X|Y-?[1-9][0-9]{{4,9}})[?~%]?");
    let date = format!("({xsd}|[0-9]{{4}}{month}{day}|{edtf})");
    let interval = format!(r"{date}(\s*/\s*({date}|\.\.)?)?|(\.\.)?\s*/\s*{date}");
    format!(r"^\s*([0-9]{{1,2}}|{interval}|[12][0-9]{{3}}\s*[-–]\s*[12][0-9]{{3}})\s*$")
}

/// A day past the end of its month, with hyphens or as eight digits.
fn no_such_day_pattern() -> String {
    let common_year = "([13579]|[^13579][26]|^[26]|[13579][048])(00)?";
    let common_in_full =
        "([0-9]{3}[13579]|[0-9]{2}([02468][26]|[13579][048])|([0-9][13579]|[02468][26]|[13579][048])00)";
    let digits = format!(r"(^|[\s/])([0-9]{{4}}(023[01]|(0[469]|11)31)|{common_in_full}0229)($|[\s/])");
    format!("[0-9]-(02-3|(0[469]|11)-31)|{common_year}-02-29|{digits}")
}

/// The datatypes whose literals are a time only by their form. SHACL Core cannot name them by
/// namespace, nor see the datatype of an ill-formed literal: `"soon"^^xsd:date` passes for another standard's date.
const PLAIN_DATATYPES: [NamedNodeRef<'_>; 18] = [
    xsd::STRING,
    xsd::NORMALIZED_STRING,
    xsd::TOKEN,
    xsd::ANY_URI,
    xsd::BOOLEAN,
    xsd::DECIMAL,
    xsd::DOUBLE,
    xsd::FLOAT,
    xsd::INTEGER,
    xsd::LONG,
    xsd::NON_NEGATIVE_INTEGER,
    xsd::POSITIVE_INTEGER,
    xsd::DURATION,
    xsd::DAY_TIME_DURATION,
    xsd::YEAR_MONTH_DURATION,
    rdf::LANG_STRING,
    rdf::HTML,
    rdf::XML_LITERAL,
];

impl Builder {
    /// An entity passes, since another rule reports it.
    pub(super) fn literal_of(&mut self, kind: LiteralKind) -> Option<Term> {
        let ways = match kind {
            LiteralKind::Number => Self::numbers,
            LiteralKind::Time => Self::times,
            _ => return None,
        };
        Some(self.shared(kind.to_string(), &|this| {
            let [by_form, by_datatype] = ways(this);
            let entity = this.blank(&[("nodeKind", sh("BlankNodeOrIRI").into())]);
            vec![("or", this.list(vec![entity, by_form, by_datatype]))]
        }))
    }

    /// The floating-point datatypes have `INF` and `NaN`.
    fn numbers(&mut self) -> [Term; 2] {
        [self.blank(&[("pattern", text(NUMBER))]), self.of_datatypes(&[xsd::DOUBLE, xsd::FLOAT])]
    }

    fn times(&mut self) -> [Term; 2] {
        let (no_such_day, plain) =
            (self.blank(&[("pattern", text(no_such_day_pattern()))]), self.of_datatypes(&PLAIN_DATATYPES));
        [self.blank(&[("pattern", text(time_pattern())), ("not", no_such_day)]), self.blank(&[("not", plain)])]
    }

    fn of_datatypes(&mut self, datatypes: &[NamedNodeRef<'_>]) -> Term {
        let shapes = datatypes.iter().map(|&datatype| self.blank(&[("datatype", datatype.into())])).into_vec();
        self.combined("or", shapes)
    }
}
