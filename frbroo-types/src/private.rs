pub use frbroo_macros::ontology;
pub use frbroo_schema::tables;

pub use crate::class::Misuse;
pub use crate::handle::{ClassImpl, Handle};
pub use crate::property::{add, get, remove, set};
pub use crate::qualifier::calls as qualifier;
