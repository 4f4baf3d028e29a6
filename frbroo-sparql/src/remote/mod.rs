//! A catalogue in a triple store, over the SPARQL 1.1 Protocol.

mod batch;
mod blanks;
mod consequences;
mod excerpt;
mod http;
mod layout;
mod naming;
mod options;
mod push;
mod querying;
mod record;
mod saving;
mod select;
mod store;
mod terms;
mod text;
mod turn;

pub use self::options::StoreOptions;
pub use self::record::Record;
pub use self::store::Store;
