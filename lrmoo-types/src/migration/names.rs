//! The names of new nodes, which depend on nothing but the nodes that they are made for.

use crate::oxrdf::{BlankNode, NamedNode, Term, TermRef};

/// The owner's IRI or label, with the kind of node after it. A kind named `each-…` is made once for each object.
pub(super) fn supplied_name(owner: TermRef<'_>, kind: &str, object: TermRef<'_>) -> Term {
    let kind = match kind.strip_prefix("each-") {
        Some(kind) => format!("lrmoo-{kind}-{:016x}", fnv(&object.to_string())),
        None => format!("lrmoo-{kind}"),
    };
    match owner {
        TermRef::NamedNode(iri) => {
            let separator = if iri.as_str().contains('#') { "-" } else { "#" };
            NamedNode::new_unchecked([iri.as_str(), separator, &kind].concat()).into()
        }
        TermRef::BlankNode(blank) => BlankNode::new_unchecked([blank.as_str(), "-", &kind].concat()).into(),
        _ => unreachable!("nothing is supplied for a literal"),
    }
}

/// FNV-1a, which is the same in every release and on every machine.
fn fnv(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
