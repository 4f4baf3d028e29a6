//! Reads any bytes as MARC, and imports the records more than once.

#![no_main]

#[path = "../../frbroo-marc/tests/marc/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| invariants::check(bytes));
