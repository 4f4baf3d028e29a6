//! Sniffs, decodes and parses any bytes. The last one chooses the file's name.

#![no_main]

#[path = "../../frbroo-io/tests/io/invariants.rs"]
mod invariants;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // Messages quote the input, and one that quotes this word would pass for advice.
    if input.windows(7).any(|word| word == b"lenient") {
        return;
    }
    if let Some((last, bytes)) = input.split_last() {
        // A line break gives the name with no extension, so that any RDF file will do for a seed.
        let choice = last.wrapping_sub(b'\n');
        invariants::check(bytes, invariants::NAMES[usize::from(choice) % invariants::NAMES.len()], choice >= 128);
    }
});
