//! What a command writes.
//!
//! Before its work, a command has the [`Door`] admit each output, which gives a [`Target`]. After it, the command
//! puts the content of each target into one [`Batch`], which writes all of them or none.

mod batch;
mod catalogue;
mod content;
mod destination;
mod door;
mod identity;
mod options;
mod target;

pub use self::batch::Batch;
pub use self::catalogue::close;
pub use self::content::Content;
pub use self::destination::{Destination, as_written};
pub use self::door::Door;
pub use self::options::{Output, spelling};
pub use self::target::Target;
