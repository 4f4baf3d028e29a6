//! What the generator makes of ontologies, seen through `Config::load`.

mod axioms;
mod faults;
mod files;
mod flaws;
mod names;
mod options;
mod qualifiers;
mod random;
mod random_turtle;
mod support;
