pub use frbroo_macros::ontology;
pub use frbroo_schema::tables;

pub use crate::class::{ClassImpl, Handle, Misuse};
pub use crate::graph::{add, get, remove, set};
pub use crate::property::PropertyImpl;
pub use crate::qualifier::calls as qualifier;
