//! Between literals and JSON's own strings, numbers and booleans.

use oxrdf::vocab::xsd;
use oxrdf::{Literal, LiteralRef, NamedNodeRef};

use super::json::Value;

/// JSON's own form of a literal, if reading that gives the same text, also in JavaScript.
pub(super) fn bare(literal: LiteralRef<'_>) -> Option<Value> {
    let text = literal.value();
    match literal.datatype() {
        xsd::STRING => Some(Value::Text(text.to_owned())),
        xsd::BOOLEAN => text.parse().ok().map(Value::Boolean),
        xsd::INTEGER if text.len() <= 15 => {
            text.parse().ok().filter(|it: &i64| it.to_string() == text).map(Value::Signed)
        }
        _ => None,
    }
}

/// The literal that JSON-LD makes of a string, a number or a boolean.
pub(super) fn scalar(value: &Value, datatype: Option<NamedNodeRef<'_>>) -> Option<Literal> {
    let double = |number: f64| {
        let text = format!("{number:E}");
        (if text.contains('.') { text } else { text.replace('E', ".0E") }, xsd::DOUBLE)
    };
    let is_double = datatype == Some(xsd::DOUBLE);
    let (text, usual) = match *value {
        Value::Text(ref text) => (text.clone(), xsd::STRING),
        Value::Boolean(value) => (value.to_string(), xsd::BOOLEAN),
        Value::Signed(number) if is_double => double(number as f64),
        Value::Unsigned(number) if is_double => double(number as f64),
        Value::Float(number) if is_double || number.fract() != 0.0 || number.abs() >= 1e21 => double(number),
        Value::Signed(number) => (number.to_string(), xsd::INTEGER),
        Value::Unsigned(number) => (number.to_string(), xsd::INTEGER),
        Value::Float(number) => ((number as i128).to_string(), xsd::INTEGER),
        Value::Null | Value::Array(_) | Value::Object(_) => return None,
    };
    Some(Literal::new_typed_literal(text, datatype.unwrap_or(usual)))
}
