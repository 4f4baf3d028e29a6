//! Sniffs, decodes and parses any bytes. The last one chooses the file's name.

#![no_main]

#[path = "../../frbroo-io/tests/io/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&choice, bytes)) = input.split_last() {
        invariants::check(bytes, invariants::NAMES[usize::from(choice) % invariants::NAMES.len()], choice >= 128);
    }
});
