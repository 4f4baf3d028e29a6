//! The bindings and the migration, as an application uses them.

mod bindings;
mod catalogues;
mod random;
mod rules;
mod support;
