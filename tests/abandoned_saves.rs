//! Abandoning saves holds for a whole process, so this test has one to itself.

use std::fs;

use frbroo_types::prelude::*;

#[test]
fn a_save_after_abandoning_fails_and_leaves_only_the_old_file() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("a.nt");
    let mut g = Graph::new();
    g.write_path(&path).unwrap();

    frbroo_types::abandon_saves();
    g.create_blank::<F5>();
    assert!(g.write_path(&path).unwrap_err().to_string().contains("abandoned"));
    assert_eq!((fs::read(&path).unwrap().len(), fs::read_dir(&directory).unwrap().count()), (0, 1));
}
