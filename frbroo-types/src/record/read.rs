//! Turns JSON into a record, and goes on past each mistake to find the others.

use frbroo_schema::{Kind, Term};
use hashbrown::{HashMap, HashSet};
use oxrdf::vocab::rdf;
use oxrdf::{Literal, NamedNodeRef};

use super::error::RecordError;
use super::json::{self, Entries, Json, Link, Path, Value};
use super::names::{Name, apparent_prefix, nearest, official_names};
use super::scalars::scalar;
use crate::Graph;
use crate::store::{NodeId, PredicateId};

const OTHER_JSON_LD: &str = "use `Reader` for other JSON-LD";

struct Reader<'g> {
    graph: &'g mut Graph,
    names: HashMap<&'static str, (Term, Name)>,
    /// Those that the context says are no prefixes.
    schemes: HashSet<String>,
    blanks: HashMap<String, NodeId>,
    /// In the order in which to state them. A link takes its place before its value is read.
    links: Vec<Option<Link>>,
    /// Those that stand in their subject's own object, which settles their order.
    own_links: HashSet<Link>,
    path: Path,
    error: RecordError,
}

/// What a key says of its values.
#[derive(Clone, Copy)]
struct Key {
    predicate: PredicateId,
    is_reversed: bool,
    is_link: bool,
}

/// The `@index` of some of a node's values, each with its place in `Reader::links`.
type Numbered = Vec<(u64, usize)>;

/// Fills the graph, marks each value with its statement, and gives the node at the top.
pub(super) fn read(graph: &mut Graph, json: &mut Json) -> Result<NodeId, RecordError> {
    let (names, schemes, blanks) = (official_names(graph.index()), HashSet::new(), HashMap::new());
    let (links, path, error) = (Vec::new(), Path::default(), RecordError::new());
    let mut reader = Reader { graph, names, schemes, blanks, links, own_links: HashSet::new(), path, error };
    if let Value::Object(entries) = &json.value {
        json::get(entries, "@context").map(|context| reader.at("@context", |reader| reader.context(context)));
    }
    let root = reader.object(json).map(|entries| reader.node(entries));
    let Some(root) = root.filter(|_| reader.error.mistakes().len() == 0) else { return Err(reader.error) };
    for (subject, predicate, object) in reader.links.into_iter().flatten() {
        graph.state(subject, predicate, object);
    }
    Ok(root)
}

impl Reader<'_> {
    fn at<T>(&mut self, key: &str, read: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push_key(key);
        let outcome = read(self);
        self.path.pop();
        outcome
    }

    fn refuse<T>(&mut self, message: impl FnOnce() -> String) -> Option<T> {
        self.error.add(&self.path, message);
        None
    }

    fn object<'j>(&mut self, json: &'j mut Json) -> Option<&'j mut Entries> {
        match &mut json.value {
            Value::Object(entries) => Some(entries),
            other => self.refuse(|| other.instead_of("an object")),
        }
    }

    fn text<'j>(&mut self, value: &'j Value) -> Option<&'j str> {
        value.text().or_else(|| self.refuse(|| value.instead_of("a string")))
    }

    fn each_entry(&mut self, entries: &mut Entries, mut read: impl FnMut(&mut Self, &str, &mut Json)) {
        let mut seen = HashSet::new();
        for (key, json) in entries {
            self.at(key, |reader| match seen.insert(key.as_str()) {
                true => read(reader, key, json),
                false => _ = reader.refuse::<()>(|| "this key comes twice".to_owned()),
            });
        }
    }

    /// One value needs no array, and `null` is none.
    fn each_value(&mut self, json: &mut Json, mut read: impl FnMut(&mut Self, &mut Json)) {
        match &mut json.value {
            Value::Null => {}
            Value::Array(items) => {
                for (position, item) in items.iter_mut().enumerate().filter(|(_, item)| item.value != Value::Null) {
                    self.path.push_position(position);
                    read(self, item);
                    self.path.pop();
                }
            }
            _ => read(self, json),
        }
    }

    fn context(&mut self, context: &Value) -> Option<()> {
        let entries = match context {
            Value::Null | Value::Text(_) => return Some(()),
            Value::Object(entries) => entries,
            other => return self.refuse(|| other.instead_of("an object or an address")),
        };
        for (key, json) in entries.iter().filter(|(key, _)| key != "@version") {
            let (index, term) = (self.graph.index(), self.names.get(key.as_str()).map(|&(term, _)| term));
            match term.and_then(|term| Some((term, Name::from_json(index, term, json)?))) {
                Some(named) => _ = self.names.insert(named.1.definition.name, named),
                None if term.is_none() && json.value == Value::Null => _ = self.schemes.insert(key.clone()),
                None => {
                    let ontology = self.graph.ontology().name();
                    let message =
                        || format!("the context of the ontology `{ontology}` has no such definition; {OTHER_JSON_LD}");
                    self.at(key, |reader| reader.refuse::<()>(message));
                }
            }
        }
        Some(())
    }

    fn iri<'j>(&mut self, text: &'j str, hint: &str) -> Option<NamedNodeRef<'j>> {
        if let Some(prefix) = apparent_prefix(text).filter(|&prefix| !self.schemes.contains(prefix)) {
            return self.refuse(|| format!("the prefix {prefix}: is not defined; write the IRI in full"));
        }
        crate::iri::parse(text).map_or_else(|error| self.refuse(|| format!("{error}{hint}")), Some)
    }

    fn resource(&mut self, text: &str, hint: &str) -> Option<NodeId> {
        if text.starts_with("_:") {
            return Some(*self.blanks.entry_ref(text).or_insert_with(|| self.graph.fresh_blank()));
        }
        let iri = self.iri(text, hint)?;
        Some(self.graph.intern(iri.into()))
    }

    fn name(&mut self, text: &str, kind: Kind) -> Option<&Name> {
        if self.names.get(text).is_some_and(|&(term, _)| Kind::of(term) == kind) {
            return Some(&self.names[text].1);
        }
        let index = self.graph.index();
        self.refuse(|| {
            let sort = if kind == Kind::Class { "class" } else { "property" };
            let nearest = nearest(index, text, kind).map(|name| format!("; the nearest is {name}"));
            format!("no {sort} has this name{}", nearest.unwrap_or_default())
        })
    }

    fn node(&mut self, entries: &mut Entries) -> NodeId {
        let id = json::get(entries, "@id").filter(|&id| *id != Value::Null);
        let node = id.and_then(|id| self.at("@id", |reader| reader.text(id).and_then(|id| reader.resource(id, ""))));
        let (node, is_top) = (node.unwrap_or_else(|| self.graph.fresh_blank()), self.path.is_top());
        let mut numbered = Numbered::new();
        self.each_entry(entries, |reader, key, json| match key {
            "@id" | "@index" => {}
            "@context" if is_top => {}
            "@type" => reader.each_value(json, |reader, json| _ = reader.class(node, json)),
            "@included" => reader.each_value(json, |reader, json| _ = reader.object(json).map(|it| reader.node(it))),
            "@reverse" => {
                let Some(entries) = reader.object(json) else { return };
                reader.each_entry(entries, |reader, key, json| reader.property(node, key, true, json, &mut numbered));
            }
            _ => reader.property(node, key, false, json, &mut numbered),
        });
        let places: Vec<_> = numbered.iter().map(|&(_, place)| place).collect();
        numbered.sort_unstable();
        let links: Vec<_> = numbered.iter().map(|&(_, place)| self.links[place]).collect();
        places.into_iter().zip(links).for_each(|(place, link)| self.links[place] = link);
        node
    }

    fn class(&mut self, node: NodeId, json: &mut Json) -> Option<()> {
        let text = self.text(&json.value)?;
        let class = if text.contains(':') {
            self.resource(text, "")?
        } else {
            let iri = self.name(text, Kind::Class)?.definition.iri.clone();
            self.graph.intern(NamedNodeRef::new_unchecked(&iri).into())
        };
        json.link = Some((node, self.graph.intern_predicate(rdf::TYPE.as_str()), class));
        self.links.push(json.link);
        Some(())
    }

    fn key(&mut self, text: &str, is_reversed: bool) -> Option<Key> {
        if text.starts_with('@') {
            return self.refuse(|| format!("a record has no such keyword here; {OTHER_JSON_LD}"));
        }
        let (iri, is_link, is_reversed) = if text.contains(':') {
            (self.iri(text, "")?.as_str().to_owned(), false, is_reversed)
        } else {
            let name = self.name(text, Kind::Property)?;
            (name.definition.iri.clone(), name.definition.is_link, name.is_reversed != is_reversed)
        };
        Some(Key { predicate: self.graph.intern_predicate(&iri), is_reversed, is_link })
    }

    /// The values of a key that is refused are still read, for their own mistakes.
    fn property(&mut self, node: NodeId, key: &str, is_reversed: bool, json: &mut Json, numbered: &mut Numbered) {
        let (is_keyword, key) = (key.starts_with('@'), self.key(key, is_reversed));
        if is_keyword {
            return;
        }
        self.each_value(json, |reader, json| {
            let place = reader.links.len();
            reader.links.push(None);
            let value = reader.value(json, key.is_some_and(|key| key.is_link));
            let Some((key, value)) = key.zip(value) else { return };
            if !key.is_reversed {
                json.link = Some((node, key.predicate, value));
                reader.links[place] = json.link;
                reader.own_links.extend(json.link);
                numbered.extend(number(json).map(|number| (number, place)));
            } else if reader.graph.terms().is_literal(value) {
                reader.refuse::<()>(|| "this must be an entity, since it is the subject of the link".to_owned());
            } else {
                json.link = Some((value, key.predicate, node));
                reader.links[place] = json.link.filter(|link| !reader.own_links.contains(link));
            }
        });
    }

    fn value(&mut self, json: &mut Json, is_link: bool) -> Option<NodeId> {
        let literal = match &mut json.value {
            Value::Text(text) if is_link => {
                return self.resource(text, "; this property takes an entity, as an object or an IRI");
            }
            Value::Object(entries) if json::get(entries, "@value").is_none() => return Some(self.node(entries)),
            Value::Object(entries) => self.literal(entries)?,
            other => scalar(other, None).or_else(|| self.refuse(|| other.instead_of("one value")))?,
        };
        Some(self.graph.intern(literal.as_ref().into()))
    }

    fn literal(&mut self, entries: &mut Entries) -> Option<Literal> {
        let (mut datatype, mut language) = (None, None);
        self.each_entry(entries, |reader, key, json| match key {
            "@value" | "@index" => {}
            "@language" if json.value == Value::Null => {}
            "@language" => language = reader.text(&json.value).map(str::to_owned),
            "@type" => {
                datatype = reader.text(&json.value).and_then(|it| reader.iri(it, "")).map(NamedNodeRef::into_owned)
            }
            _ => _ = reader.refuse::<()>(|| "beside @value there can only be @language or @type".to_owned()),
        });
        let value = json::get(entries, "@value").filter(|&value| *value != Value::Null)?;
        let Some(language) = language else {
            let literal = scalar(value, datatype.as_ref().map(Into::into));
            return literal
                .or_else(|| self.at("@value", |it| it.refuse(|| value.instead_of("a string, a number or a boolean"))));
        };
        if datatype.is_some() {
            return self.refuse(|| "a literal has a @language or a @type, not both".to_owned());
        }
        let text = self.at("@value", |reader| reader.text(value));
        let refuse = |it: &mut Self, cause| it.refuse(|| format!("{language:?} is not a language tag: {cause}"));
        let literal = Literal::new_language_tagged_literal(text.unwrap_or_default(), &language);
        literal.map_or_else(|cause| self.at("@language", |reader| refuse(reader, cause)), Some)
    }
}

fn number(json: &Json) -> Option<u64> {
    let Value::Object(entries) = &json.value else { return None };
    json::get(entries, "@index")?.text()?.parse().ok()
}
