//! A JSON document that keeps its keys in order, and knows which statement each value makes.

use std::fmt::{self, Write};

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserializer, Serialize, Serializer};

use super::error::RecordError;
use crate::store::{NodeId, PredicateId, Statement};

/// As deep as the readers of files go by default. Not every format has a limit of its own.
const DEEPEST: usize = 128;

pub(super) type Link = (NodeId, PredicateId, NodeId);

pub(super) fn link(statement: &Statement) -> Link {
    (statement.ends[0], statement.predicate, statement.ends[1])
}

#[derive(Debug, PartialEq)]
pub(super) struct Json {
    pub value: Value,
    pub link: Option<Link>,
}

pub(super) type Entries = Vec<(String, Json)>;

#[derive(Debug, PartialEq)]
pub(super) enum Value {
    Null,
    Boolean(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
    Text(String),
    Array(Vec<Json>),
    Object(Entries),
}

impl From<Value> for Json {
    fn from(value: Value) -> Self {
        Self { value, link: None }
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        Value::Text(text.to_owned()).into()
    }
}

pub(super) fn entry(key: &str, value: impl Into<Json>) -> (String, Json) {
    (key.to_owned(), value.into())
}

pub(super) fn get<'a>(entries: &'a [(String, Json)], key: &str) -> Option<&'a Value> {
    entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.1.value)
}

impl Value {
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The message for finding this in the place of something else.
    pub fn instead_of(&self, wanted: &str) -> String {
        let found = match self {
            Self::Null => "null",
            Self::Boolean(_) => "a boolean",
            Self::Signed(_) | Self::Unsigned(_) | Self::Float(_) => "a number",
            Self::Text(_) => "a string",
            Self::Array(_) => "an array",
            Self::Object(_) => "an object",
        };
        format!("this must be {wanted}, not {found}")
    }
}

/// A JSON Pointer.
#[derive(Default)]
pub(super) struct Path {
    text: String,
    starts: Vec<usize>,
}

impl Path {
    pub fn push_key(&mut self, key: &str) {
        self.starts.push(self.text.len());
        self.text.extend(["/", &key.replace('~', "~0").replace('/', "~1")]);
    }

    pub fn push_position(&mut self, position: usize) {
        self.starts.push(self.text.len());
        _ = write!(self.text, "/{position}");
    }

    pub fn pop(&mut self) {
        self.text.truncate(self.starts.pop().unwrap_or(0));
    }

    pub fn is_top(&self) -> bool {
        self.starts.is_empty()
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Json {
    pub fn read<'de>(data: impl Deserializer<'de>) -> Result<Self, RecordError> {
        let mut path = Path::default();
        Seed(&mut path).deserialize(data).map_err(|cause| {
            let mut error = RecordError::new();
            error.add(&path, || cause.to_string());
            error
        })
    }

    /// Visits each value that makes a statement.
    pub fn walk(&self, path: &mut Path, visit: &mut impl FnMut(&Path, Link)) {
        self.link.into_iter().for_each(|link| visit(path, link));
        match &self.value {
            Value::Array(items) => items.iter().enumerate().for_each(|(position, item)| {
                path.push_position(position);
                item.walk(path, visit);
                path.pop();
            }),
            Value::Object(entries) => entries.iter().for_each(|(key, item)| {
                path.push_key(key);
                item.walk(path, visit);
                path.pop();
            }),
            _ => {}
        }
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.value {
            Value::Null => serializer.serialize_unit(),
            Value::Boolean(value) => value.serialize(serializer),
            Value::Signed(value) => value.serialize(serializer),
            Value::Unsigned(value) => value.serialize(serializer),
            Value::Float(value) => value.serialize(serializer),
            Value::Text(value) => value.serialize(serializer),
            Value::Array(items) => serializer.collect_seq(items),
            Value::Object(entries) => serializer.collect_map(entries.iter().map(|(key, item)| (key, item))),
        }
    }
}

/// An error leaves the path at the place where it arose.
struct Seed<'a>(&'a mut Path);

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Json, D::Error> {
        if self.0.starts.len() > DEEPEST {
            return Err(de::Error::custom(format_args!("the data nests more than {DEEPEST} levels deep")));
        }
        deserializer.deserialize_any(self).map(Json::from)
    }
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON has")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(Value::Boolean(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(Value::Signed(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(Value::Unsigned(value))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Value, E> {
        if value.is_finite() {
            Ok(Value::Float(value))
        } else {
            Err(E::invalid_value(de::Unexpected::Float(value), &self))
        }
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(Value::Text(value.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut items = Vec::new();
        loop {
            self.0.push_position(items.len());
            let item = access.next_element_seed(Seed(self.0))?;
            self.0.pop();
            let Some(item) = item else { return Ok(Value::Array(items)) };
            items.push(item);
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut entries = Vec::new();
        while let Some(key) = access.next_key::<String>()? {
            self.0.push_key(&key);
            entries.push((key, access.next_value_seed(Seed(self.0))?));
            self.0.pop();
        }
        Ok(Value::Object(entries))
    }
}
