//! Dates of events.
