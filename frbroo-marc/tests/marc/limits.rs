use frbroo_marc::Import;
use frbroo_types::Graph;

use crate::support::*;

/// The error, after which the import must have nothing of that file.
#[track_caller]
fn refusal(mut import: Import, bytes: &[u8]) -> String {
    let error = import.read("input", bytes).unwrap_err();
    let report = import.add_to(&mut Graph::new());
    assert_eq!((report.records().len(), report.problems().len()), (0, 0));
    error.to_string()
}

#[test]
fn a_file_that_is_mostly_damage_is_refused() {
    let junk = |count| book("245 10$aEmma") + &"=LDR\n".repeat(count);
    assert!(refusal(Import::new(), junk(10_001).as_bytes()).contains("over 10000 of its records are damaged"));
    assert_eq!(import(&junk(10_000)).1.problems().len(), 10_000);
}

#[test]
fn gzip_that_grows_as_no_catalogue_does_is_refused() {
    let packed = gzip(&gzip("=LDR\n=500\n".repeat(100_000).as_bytes()));
    assert!(refusal(Import::new(), &packed).contains("256 times its size"));
    let crowded = format!("=LDR\n{}", "=852  \\\\$bA\n".repeat(5000)).repeat(200).into_bytes();
    assert!(refusal(Import::new(), &gzip(&gzip(&crowded))).contains("256 times its size"));
}

#[test]
fn the_size_that_gzip_may_reach_can_be_set() {
    let (packed, size) = (gzip(SAMPLES.as_bytes()), SAMPLES.len() as u64);
    assert!(refusal(Import::new().decompressed_size(size - 1), &packed).contains("raise the decompressed size limit"));
    assert_eq!(add_with(Import::new().decompressed_size(size), &mut Graph::new(), &packed).records().len(), 9);
    assert_eq!(add_with(Import::new().decompressed_size(0), &mut Graph::new(), SAMPLES).records().len(), 9);
}
