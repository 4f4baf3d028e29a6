//! Writes the markup of an XML literal in exclusive canonical form, as RDF/XML asks.
//!
//! oxrdfxml copies every namespace in force into the literal, twice if the literal declares it too.

use super::namespaces::Namespaces;
use crate::ReadError;
use std::collections::BTreeMap;

/// The start tag. It declares the namespaces that it uses, unless the literal has `written` them around it.
pub(super) fn start_tag(
    name: &str,
    attributes: &[(&str, String)],
    in_force: &Namespaces,
    written: &mut Namespaces,
) -> Result<String, ReadError> {
    let element = in_force.element(name)?;
    let (mut used, mut sorted) = (BTreeMap::new(), BTreeMap::new());
    used.insert(element.prefix, element.namespace);
    for (key, value) in attributes {
        let attribute = in_force.attribute(key)?;
        if !attribute.prefix.is_empty() {
            used.insert(attribute.prefix, attribute.namespace);
        }
        sorted.insert((attribute.namespace, attribute.local), (key, value));
    }
    let mut tag = format!("<{name}");
    for (&prefix, &namespace) in &used {
        if written.get(prefix) != namespace {
            written.declare(prefix, namespace);
            let colon = if prefix.is_empty() { "" } else { ":" };
            tag.extend([" xmlns", colon, prefix, "=\"", &attribute_value(namespace), "\""]);
        }
    }
    for &(key, value) in sorted.values() {
        tag.extend([" ", key, "=\"", &attribute_value(value), "\""]);
    }
    tag.push('>');
    Ok(tag)
}

pub(super) fn text(text: &str) -> String {
    quick_xml::escape::partial_escape(text).replace('\r', "&#xD;")
}

fn attribute_value(value: &str) -> String {
    let escaped = quick_xml::escape::minimal_escape(value).replace('"', "&quot;");
    escaped.replace('\t', "&#x9;").replace('\n', "&#xA;").replace('\r', "&#xD;")
}
