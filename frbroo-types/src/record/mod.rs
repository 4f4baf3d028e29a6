//! A record as nested JSON, through serde.

mod error;
mod json;
mod layout;
mod names;
mod read;
mod scalars;
mod write;

use hashbrown::HashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use self::error::RecordError;
use self::json::{Json, Path};
use crate::store::NodeId;
use crate::{Class, Entity, Finding, Graph, ONTOLOGY, Ontology};

/// One entity's [record](Graph::record) as nested JSON, for serde. It needs the feature `serde`.
///
/// A key is the name of a getter, and a class the name of its type. The JSON is also JSON-LD, and has the
/// record's statements exactly.
///
/// ```
/// use frbroo_types::{Record, prelude::*};
///
/// let mut g = Graph::new();
/// let edition = g.create::<F3>("urn:isbn:0801491304")?.add_title(&mut g, "Poems");
///
/// let mut json = serde_json::to_value(Record::new(&g, edition))?;
/// assert_eq!(json["@type"][0], "F3ManifestationProductType");
/// assert_eq!(json["p102_has_title"][0]["p190_has_symbolic_content"][0], "Poems");
///
/// json["p102_has_title"][0]["p190_has_symbolic_content"][0] = "Odes".into();
/// let record: Record = serde_json::from_value(json)?;
/// assert!(record.findings().is_empty());
/// let edition: F3 = record.graph().cast(record.entity()).ok_or("no edition")?;
/// assert_eq!(edition.title(record.graph()).unwrap(), "Odes");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # The JSON
///
/// | What | Is written as |
/// |---|---|
/// | `@context` | The names used, as in `json_ld_context`, each for the spelling and the direction that the record mostly has |
/// | An entity | An object. It is described once, nearest the top, and elsewhere has only its `@id` |
/// | A blank node | The same, with no `@id` unless it is mentioned twice |
/// | The values of a key | An array in the order stated, unless the property allows at most one value and has one |
/// | Plain text, a boolean or a plain whole number | JSON's own. Any other literal is `{"@value": …}`, with its `@language` or `@type` |
/// | An unknown term, or one in a second spelling | Its full IRI |
/// | A link that the other end states, if no name stands for that | Under `@reverse` |
/// | Such a link, if it must keep its place after others that this end states | At both ends |
/// | Values of one getter that alternate between keys, as titles and identifiers can | Numbered by `@index` |
/// | An entity that would be over 24 levels down, as in a long RDF list | Under `@included`, at the top |
///
/// Graph names are left out, as in Turtle.
///
/// # Reading
///
/// The format must describe itself, as JSON, YAML and CBOR do. `@context` may be absent or an address, which is not
/// fetched: names then stand for the official IRIs. One value needs no array, a link may be a bare IRI, and `null`
/// is no value. IRIs are written in full. For any other JSON-LD, use [`Reader`](crate::Reader).
///
/// What cannot be read is refused, with [every mistake](RecordError). What can be read but breaks the model is kept,
/// as in any graph: see [`findings`](Self::findings). [`Graph::merge`] adds a record to a catalogue.
#[derive(Debug)]
pub struct Record {
    graph: Graph,
    entity: Entity,
    json: Json,
}

impl Record {
    /// The record of an entity.
    ///
    /// # Panics
    ///
    /// If the handle is from another graph, or its entity was deleted.
    #[must_use]
    #[track_caller]
    pub fn new(g: &Graph, entity: impl Class) -> Self {
        let mut graph = g.record(entity);
        let root = graph.intern(g.node(entity).into());
        let json = write::write(&graph, root);
        Self::from_parts(graph, root, json)
    }

    /// Reads a record under any ontology, such as your own. [`Deserialize`] does this for FRBRoo.
    ///
    /// ```
    /// use frbroo_types::{ONTOLOGY, Record};
    ///
    /// let json = serde_json::json!({"@type": "F5Item", "r7_is_example_of": {"p102_has_titel": []}});
    /// let error = Record::read(&ONTOLOGY, json).unwrap_err();
    /// assert_eq!(
    ///     error.to_string(),
    ///     "/r7_is_example_of/p102_has_titel: no property has this name; the nearest is p102_has_title"
    /// );
    /// ```
    ///
    /// # Errors
    ///
    /// If the data is malformed, or has a name that the ontology lacks.
    pub fn read<'de>(ontology: &'static Ontology, data: impl Deserializer<'de>) -> Result<Self, RecordError> {
        let (mut graph, mut json) = (Graph::with_ontology(ontology), Json::read(data)?);
        let root = read::read(&mut graph, &mut json)?;
        Ok(Self::from_parts(graph, root, json))
    }

    fn from_parts(mut graph: Graph, root: NodeId, json: Json) -> Self {
        // The record of an entity that is only mentioned has no statement.
        graph.make_entity(root);
        Self { entity: graph.handle(root), graph, json }
    }

    /// Its statements.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The same, to keep or change. Handles stay valid.
    pub fn into_graph(self) -> Graph {
        self.graph
    }

    /// The entity at the top, as a handle into [`graph`](Self::graph).
    pub fn entity(&self) -> Entity {
        self.entity
    }

    /// What [`Graph::validate`] finds, each with the JSON Pointer of the value at fault.
    ///
    /// ```
    /// # use frbroo_types::{Record, Rule};
    /// let record: Record = serde_json::from_str(r#"{"@type": "F5Item", "r7_is_example_of": {"@type": "F1Work"}}"#)?;
    /// let (path, finding) = &record.findings()[0];
    /// assert_eq!((path.as_str(), finding.rule()), ("/r7_is_example_of", Rule::Range));
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    #[must_use]
    pub fn findings(&self) -> Vec<(String, Finding)> {
        let mut by_link: HashMap<_, Vec<_>> = HashMap::new();
        for finding in self.graph.validate() {
            let link = self.graph.find(finding.statement()).map(|id| json::link(&self.graph.store()[id]));
            by_link.entry(link).or_default().push(finding);
        }
        let mut placed = Vec::new();
        self.json.walk(&mut Path::default(), &mut |path, link| {
            let findings = by_link.remove(&Some(link)).into_iter().flatten();
            placed.extend(findings.map(|finding| (path.to_string(), finding)));
        });
        placed
    }
}

/// A record that was read is written as it came.
impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Record {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::read(&ONTOLOGY, deserializer).map_err(de::Error::custom)
    }
}
