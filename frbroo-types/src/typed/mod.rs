//! The methods of a graph that take and give handles. They are thin, and `graph` does the work on numbers.

mod all;
mod entities;
mod records;
mod values;

pub use all::All;
