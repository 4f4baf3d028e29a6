//! Writes JSON-LD with a value to a line. oxjsonld puts the whole document on one, which cannot be diffed.
//!
//! No prefix is declared: one such as `urn` or `doi` would change the meaning of IRIs in that scheme.

use super::writer::{Output, Runs, Triples};
use super::{Context, Definition};
use json_event_parser::{JsonEvent, LowLevelJsonSerializer};
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{LiteralRef, NamedOrBlankNodeRef, TermRef, TripleRef};
use std::collections::HashMap;
use std::io::{self, Write};

/// Compact if there is a context, and otherwise expanded.
pub(super) fn write(
    output: &mut Output<'_>,
    context: Option<&Context>,
    runs: &mut Runs<'_, '_>,
    triples: &mut Triples<'_, '_>,
) -> io::Result<()> {
    let mut json = Json::new(output, context);
    if let Some(context) = context {
        json.open("{")?;
        json.context(context)?;
        json.key("@graph")?;
    }
    json.open("[")?;
    for (name, length) in runs {
        let block = triples.take(length);
        if let Some(name) = name {
            json.open_item()?;
            json.own_id(name)?;
            json.key("@graph")?;
            json.open("[")?;
            json.nodes(block)?;
            json.close("]")?;
            json.close("}")?;
        } else {
            json.nodes(block)?;
        }
    }
    json.close("]")?;
    if context.is_some() {
        json.close("}")?;
    }
    json.text("\n")
}

impl Context {
    /// The context as a document of its own, to which others can refer.
    pub fn to_document(&self) -> String {
        let mut bytes = Vec::new();
        let mut write = || {
            let mut output = Output::new(&mut bytes);
            let mut json = Json::new(&mut output, None);
            json.open("{")?;
            json.context(self)?;
            json.close("}\n")?;
            output.flush()
        };
        write().expect("a vector takes any bytes");
        String::from_utf8(bytes).expect("JSON is UTF-8")
    }
}

struct Json<'a, 'b> {
    output: &'a mut Output<'b>,
    /// The definitions by IRI. Expanded JSON-LD has none.
    definitions: Option<HashMap<&'a str, &'a Definition>>,
    /// A comma, a line end and the indentation.
    separator: String,
    /// Whether the open object or array has nothing in it yet.
    is_first: bool,
}

impl<'a, 'b> Json<'a, 'b> {
    fn new(output: &'a mut Output<'b>, context: Option<&'a Context>) -> Self {
        let definitions = context.map(|context| context.0.iter().map(|it| (it.iri.as_str(), it)).collect());
        Self { output, definitions, separator: ",\n".into(), is_first: true }
    }

    fn context(&mut self, context: &Context) -> io::Result<()> {
        self.key("@context")?;
        self.open("{")?;
        // In JSON-LD 1.0 any name is also a prefix, and `label:x` would be misread.
        self.key("@version")?;
        self.text("1.1")?;
        for definition in &context.0 {
            self.key(definition.name)?;
            self.after("{\"@id\": ", &definition.iri)?;
            self.text(if definition.is_link { ", \"@type\": \"@id\"" } else { "" })?;
            self.text(if definition.is_set { ", \"@container\": \"@set\"}" } else { "}" })?;
        }
        self.close("}")
    }

    fn nodes<'q>(&mut self, triples: impl Iterator<Item = TripleRef<'q>>) -> io::Result<()> {
        let mut triples = triples.peekable();
        while let Some(subject) = triples.peek().map(|triple| triple.subject) {
            // An object may have a key only once, wherever among the subject's statements it occurs.
            let (mut properties, mut places) = (Vec::<(&str, Vec<TermRef<'_>>)>::new(), HashMap::new());
            while let Some(triple) = triples.next_if(|triple| triple.subject == subject) {
                let is_class = triple.predicate == rdf::TYPE && triple.object.is_named_node();
                let key = if is_class { "@type" } else { triple.predicate.as_str() };
                let place = *places.entry(key).or_insert_with(|| {
                    properties.push((key, Vec::new()));
                    properties.len() - 1
                });
                properties[place].1.push(triple.object);
            }
            self.node(subject, &properties)?;
        }
        Ok(())
    }

    fn node(&mut self, subject: NamedOrBlankNodeRef<'_>, properties: &[(&str, Vec<TermRef<'_>>)]) -> io::Result<()> {
        // The streaming form of JSON-LD has the classes before any other key, the id included.
        let is_compact = self.definitions.is_some();
        let leads = |(key, _): &&(&str, _)| is_compact && *key == "@type";
        self.open_item()?;
        properties.iter().filter(leads).try_for_each(|(key, values)| self.property(key, values))?;
        self.own_id(subject.into())?;
        properties.iter().filter(|it| !leads(it)).try_for_each(|(key, values)| self.property(key, values))?;
        self.close("}")
    }

    fn property(&mut self, key: &str, values: &[TermRef<'_>]) -> io::Result<()> {
        let definition = self.definition(key);
        self.key(definition.map_or(key, |it| it.name))?;
        let value = |json: &mut Self, term| match term {
            TermRef::NamedNode(class) if key == "@type" => {
                json.after("", json.definition(class.as_str()).map_or(class.as_str(), |it| it.name))
            }
            _ => json.value(term, definition.is_some_and(|it| it.is_link)),
        };
        match *values {
            [only] if definition.is_some_and(|it| !it.is_set) => value(self, only),
            [only] if self.definitions.is_some() => {
                self.text("[")?;
                value(self, only)?;
                self.text("]")
            }
            _ => {
                self.open("[")?;
                values.iter().try_for_each(|&term| self.item().and_then(|()| value(self, term)))?;
                self.close("]")
            }
        }
    }

    fn definition(&self, iri: &str) -> Option<&'a Definition> {
        self.definitions.as_ref()?.get(iri).copied()
    }

    fn value(&mut self, term: TermRef<'_>, is_link: bool) -> io::Result<()> {
        let is_compact = self.definitions.is_some();
        let may_be_bare = is_compact && !is_link;
        match term {
            TermRef::Literal(literal) if may_be_bare && literal.datatype() == xsd::STRING => {
                return self.after("", literal.value());
            }
            TermRef::Literal(literal) if may_be_bare && is_native(literal) => return self.text(literal.value()),
            TermRef::Literal(literal)
                if is_compact && literal.language().is_none() && literal.datatype() != xsd::STRING =>
            {
                self.after("{\"@type\": ", literal.datatype().as_str())?;
                self.after(", \"@value\": ", literal.value())?;
            }
            TermRef::Literal(literal) => {
                self.after("{\"@value\": ", literal.value())?;
                if let Some(language) = literal.language() {
                    self.after(", \"@language\": ", language)?;
                } else if literal.datatype() != xsd::STRING {
                    self.after(", \"@type\": ", literal.datatype().as_str())?;
                }
            }
            node if is_link => return self.id("", node),
            node => self.id("{\"@id\": ", node)?,
        }
        self.text("}")
    }

    fn open_item(&mut self) -> io::Result<()> {
        self.item()?;
        self.open("{")
    }

    fn own_id(&mut self, node: TermRef<'_>) -> io::Result<()> {
        self.item()?;
        self.id("\"@id\": ", node)
    }

    fn id(&mut self, punctuation: &str, node: TermRef<'_>) -> io::Result<()> {
        match node {
            TermRef::NamedNode(iri) => self.after(punctuation, iri.as_str()),
            blank => self.after(punctuation, &blank.to_string()),
        }
    }

    fn open(&mut self, bracket: &str) -> io::Result<()> {
        self.separator.push_str("  ");
        self.is_first = true;
        self.text(bracket)
    }

    fn close(&mut self, bracket: &str) -> io::Result<()> {
        self.separator.truncate(self.separator.len() - 2);
        self.is_first = true;
        self.item()?;
        self.text(bracket)
    }

    /// Starts the next line of the open object or array.
    fn item(&mut self) -> io::Result<()> {
        let is_first = std::mem::replace(&mut self.is_first, false);
        self.output.write_all(&self.separator.as_bytes()[usize::from(is_first)..])
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        self.item()?;
        self.after("", key)?;
        self.text(": ")
    }

    /// Writes some punctuation and then a JSON string.
    fn after(&mut self, punctuation: &str, string: &str) -> io::Result<()> {
        self.text(punctuation)?;
        LowLevelJsonSerializer::new().serialize_event(JsonEvent::String(string.into()), &mut *self.output)
    }

    fn text(&mut self, text: &str) -> io::Result<()> {
        self.output.write_all(text.as_bytes())
    }
}

/// Whether JSON's own number or boolean gives this very literal back, also by way of a double.
fn is_native(literal: LiteralRef<'_>) -> bool {
    super::turtle::is_bare(literal) && literal.value().len() <= 15
}
