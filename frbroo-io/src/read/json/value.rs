//! JSON that is held in memory, with the place of each part, and the literals that JSON values stand for.

use crate::ReadError;
use crate::order::sorted;
use json_event_parser::{JsonEvent, LowLevelJsonSerializer};
use oxrdf::NamedNodeRef;
use oxrdf::vocab::xsd;

/// A line and a column of the document. What comes from a supplied context has none.
#[derive(Clone, Copy, Default)]
pub(super) struct Place(pub u32, pub u32);

impl Place {
    pub fn line(self) -> Option<u64> {
        (self.0 > 0).then_some(self.0.into())
    }

    /// Gives the place to an error that has none.
    pub fn of(self, error: ReadError) -> ReadError {
        match self.line() {
            Some(line) if error.line().is_none() => error.at(line, Some(self.1.into())),
            _ => error,
        }
    }

    pub fn mistake<T>(self, cause: &str) -> Result<T, ReadError> {
        Err(self.of(ReadError::syntax(&format!("{cause}; lenient reading leaves it out"))))
    }
}

#[derive(Clone)]
pub(super) struct Json {
    pub at: Place,
    pub value: Value,
}

#[derive(Clone)]
pub(super) enum Value {
    Null,
    Boolean(bool),
    Number(Box<str>),
    String(Box<str>),
    Array(Box<[Json]>),
    Object(Box<[Member]>),
}

#[derive(Clone)]
pub(super) struct Member {
    pub at: Place,
    pub key: Box<str>,
    pub json: Json,
}

pub(super) fn member<'a>(members: &'a [Member], key: &str) -> Option<&'a Json> {
    members.iter().find(|member| &*member.key == key).map(|member| &member.json)
}

impl Json {
    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = &self.value { Some(text) } else { None }
    }

    pub fn string(&self, what: &str) -> Result<&str, ReadError> {
        self.as_str().map_or_else(|| self.at.mistake(&format!("{what} must be a string")), Ok)
    }

    pub fn string_or_null(&self, what: &str) -> Result<Option<&str>, ReadError> {
        if self.is_null() { Ok(None) } else { self.string(what).map(Some) }
    }

    pub fn boolean(&self, what: &str) -> Result<bool, ReadError> {
        let Value::Boolean(value) = self.value else { return self.at.mistake(&format!("{what} must be a boolean")) };
        Ok(value)
    }

    pub fn object(&self, what: &str) -> Result<&[Member], ReadError> {
        let Value::Object(members) = &self.value else { return self.at.mistake(&format!("{what} must be an object")) };
        Ok(members)
    }

    /// A text's direction is checked and then ignored, as RDF 1.1 has none.
    pub fn check_direction(&self) -> Result<(), ReadError> {
        match self.string_or_null("@direction")? {
            None | Some("ltr" | "rtl") => Ok(()),
            Some(_) => self.at.mistake("@direction must be `ltr` or `rtl`"),
        }
    }

    /// An array's items, or else the value alone.
    pub fn items(&self) -> &[Self] {
        if let Value::Array(items) = &self.value { items } else { std::slice::from_ref(self) }
    }

    /// The text that RFC 8785 gives it.
    pub fn canonical(&self) -> String {
        let (mut serializer, mut text) = (LowLevelJsonSerializer::new(), Vec::new());
        self.visit(&mut |event| serializer.serialize_event(event, &mut text).expect("the events make one value"));
        String::from_utf8(text).expect("JSON is text")
    }

    fn visit(&self, take: &mut dyn FnMut(JsonEvent<'_>)) {
        match &self.value {
            Value::Null => take(JsonEvent::Null),
            Value::Boolean(value) => take(JsonEvent::Boolean(*value)),
            Value::String(text) => take(JsonEvent::String((**text).into())),
            Value::Number(text) => take(JsonEvent::Number(match text.parse::<f64>() {
                Ok(number) if number.is_finite() => ryu_js::Buffer::new().format(number).to_owned().into(),
                _ => (**text).into(),
            })),
            Value::Array(items) => {
                take(JsonEvent::StartArray);
                items.iter().for_each(|item| item.visit(take));
                take(JsonEvent::EndArray);
            }
            Value::Object(members) => {
                take(JsonEvent::StartObject);
                for member in sorted(members, &|a, b| a.key.encode_utf16().cmp(b.key.encode_utf16())) {
                    take(JsonEvent::ObjectKey((*member.key).into()));
                    member.json.visit(take);
                }
                take(JsonEvent::EndObject);
            }
        }
    }
}

/// A number's canonical text, and its datatype unless another is given. A long integer keeps all its digits.
pub(super) fn number(text: &str, is_double: bool) -> (String, NamedNodeRef<'static>) {
    let number = text.parse().unwrap_or(f64::NAN);
    if !is_double && number.fract() == 0.0 && number.abs() < 1e21 {
        return (text.parse().unwrap_or(number as i128).to_string(), xsd::INTEGER);
    }
    let text = format!("{number:E}").to_uppercase();
    (if text.contains('.') { text } else { text.replace('E', ".0E") }, xsd::DOUBLE)
}
