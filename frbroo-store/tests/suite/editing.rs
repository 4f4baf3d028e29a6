//! Edits, the history, and several catalogues on one file.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, SystemTime};

use frbroo_store::{Catalogue, Error, FileErrorKind, Options};
use frbroo_types::prelude::*;

use crate::support::{Folder, add_copy, iri, kind, lines, query};

#[test]
fn a_catalogue_can_be_shared_between_threads() {
    let folder = Folder::new();
    let catalogue = std::sync::RwLock::new(folder.open());
    std::thread::scope(|scope| {
        for number in 0..4 {
            let catalogue = &catalogue;
            scope.spawn(move || add_copy(&mut catalogue.write().unwrap(), number).unwrap());
        }
    });
    assert_eq!(folder.open().graph().len(), 4);
}

#[test]
fn the_history_has_time_author_note_and_changes() {
    let (folder, start) = (Folder::new(), SystemTime::now() - Duration::from_millis(1));
    let mut catalogue = folder.open();
    let note = "'); DROP TABLE edit; --\u{1b}[2J";
    let copy = catalogue.draft().author("desk 2").note(note).edit(|g| g.create::<F5>(iri("a"))).unwrap();
    catalogue.edit(|g| g.set_iri(copy, iri("b"))).unwrap();
    catalogue.update(|g| g.infer()).unwrap();

    let reopened = folder.open();
    assert_eq!(reopened.history(), catalogue.history());
    let [first, second] = reopened.history() else { panic!("{:?}", reopened.history()) };
    assert_eq!((first.number(), first.author(), first.note()), (1, Some("desk 2"), Some(note)));
    assert_eq!((second.number(), second.author(), second.note()), (2, None, None));
    assert!((start..=SystemTime::now()).contains(&first.time()));
    assert!(first.to_string().contains("Z by desk 2: ');") && !first.to_string().contains('\u{1b}'));
    assert!(reopened.changes(1).unwrap().to_string().starts_with("+ <https://example.org/a> "));
    let brief = "SELECT edit || ' ' || action || substr(subject, -2) || substr(object, -2) FROM history";
    assert_eq!(query(&folder.path(), brief), ["1 add/aF5", "2 rename/a/b"]);
    for number in [0, 3, u64::MAX] {
        assert_eq!(kind(catalogue.revert(number)), FileErrorKind::NoSuchEdit);
    }
}

#[test]
fn reverting_leaves_later_edits_and_refuses_to_harm_them() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    let copy = catalogue.edit(|g| g.create::<F5>(iri("a")).map(|it| it.add_label(g, "1").add_label(g, "2"))).unwrap();
    catalogue.update(|g| copy.remove_label(g, "1")).unwrap();
    catalogue.update(|g| copy.add_label(g, "3")).unwrap();

    let mut catalogue = folder.open();
    assert!(matches!(catalogue.revert(1), Err(Error::Edit(frbroo_types::Error::Conflict { .. }))));
    catalogue.draft().author("desk 1").revert(2).unwrap();

    let catalogue = folder.open();
    let g = catalogue.graph();
    assert!(g.get::<F5>(iri("a")).unwrap().labels(g).eq(["1", "2", "3"]));
    assert!(catalogue.history()[3].to_string().ends_with("by desk 1, reverting edit 2"));
}

#[test]
fn an_edit_is_reverted_once_unless_that_is_reverted_too() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    let copy = catalogue.edit(|g| g.create::<F5>(iri("a")).map(|it| it.add_title(g, "Odes"))).unwrap();
    catalogue.update(|g| copy.remove_title(g, "Odes")).unwrap();

    // The new title gets the label that the old one had.
    let mut catalogue = folder.open();
    let copy: F5 = catalogue.graph().get(iri("a")).unwrap();
    catalogue.update(|g| copy.add_title(g, "Poems")).unwrap();
    catalogue.revert(2).unwrap();
    assert!(catalogue.revert(2).unwrap_err().to_string().contains("edit 4 has reverted it already"));
    [4, 2].into_iter().for_each(|number| catalogue.revert(number).unwrap());
    assert!(copy.titles(catalogue.graph()).eq(["Poems", "Odes"]));
}

#[test]
fn reverting_follows_an_entity_whose_name_went_to_another() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    let copy = catalogue.edit(|g| g.create::<F5>(iri("a")).map(|it| it.add_label(g, "Foxed"))).unwrap();
    catalogue.update(|g| copy.remove_label(g, "Foxed").add_label(g, "Clean")).unwrap();
    catalogue.edit(|g| g.set_iri(copy, iri("b"))).unwrap();
    catalogue.edit(|g| g.set_iri(copy, iri("c"))).unwrap();
    let other = catalogue.edit(|g| g.create::<F5>(iri("a")).map(|it| it.add_label(g, "Clean"))).unwrap();

    catalogue.revert(2).unwrap();
    assert!(copy.labels(catalogue.graph()).eq(["Foxed"]) && other.labels(catalogue.graph()).eq(["Clean"]));
    assert!(catalogue.revert(3).unwrap_err().to_string().contains("was renamed again"));
    [5, 4, 3].into_iter().for_each(|number| catalogue.revert(number).unwrap());
    assert_eq!(catalogue.graph().iri(copy), Some(&*iri("a")));
}

#[test]
fn reverting_spares_a_blank_node_that_got_the_label_of_a_deleted_one() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    let copy = catalogue.update(|g| g.create_blank::<F5>().add_label(g, "Foxed")).unwrap();
    let label = catalogue.graph().node(copy).into_owned();
    catalogue.update(|g| copy.remove_label(g, "Foxed")).unwrap();
    let delete = |g: &mut Graph| g.get_node::<F5>(&label).map(|copy| g.delete(copy)).ok_or("it is gone");
    catalogue.edit(delete).unwrap();

    let mut catalogue = folder.open();
    let other = catalogue.update(|g| g.create_blank::<F5>()).unwrap();
    assert_eq!(catalogue.graph().node(other), label.as_ref());
    for number in [1, 2] {
        assert!(catalogue.revert(number).unwrap_err().to_string().contains("was deleted by edit 3"));
    }
    [4, 3, 2].into_iter().for_each(|number| catalogue.revert(number).unwrap());
    assert_eq!(catalogue.graph().len(), 2);
}

#[test]
fn an_edit_sees_those_of_others_and_keeps_its_handles() {
    let folder = Folder::new();
    let (mut one, mut other) = (folder.open(), folder.open());
    let copy = add_copy(&mut one, "a").unwrap();
    other.edit(|g| g.set_iri(g.get::<F5>(iri("a")).unwrap(), iri("b"))).unwrap();
    assert_eq!(one.graph().iri(copy), Some(&*iri("a")));

    assert_eq!(one.draft().replace(&Graph::new()).unwrap_err().kind(), FileErrorKind::Outdated);
    one.update(|g| copy.add_label(g, "Foxed")).unwrap();
    assert_eq!(one.graph().iri(copy), Some(&*iri("b")));
    assert_eq!((other.refresh().unwrap(), other.refresh().unwrap()), (1, 0));
    assert_eq!(lines(other.graph()), lines(one.graph()));
}

#[test]
fn a_writer_blocks_no_reader_and_no_reader_a_writer() {
    let folder = Folder::new();
    let impatient = Options::new().busy_timeout(Duration::ZERO);
    let [mut one, mut other] = [(); 2].map(|()| impatient.open(folder.path()).unwrap());
    let tool = rusqlite::Connection::open(folder.path()).unwrap();
    tool.execute_batch("BEGIN; SELECT count(*) FROM statements").unwrap();
    add_copy(&mut one, "a").unwrap();

    let edit = |g: &mut Graph| {
        assert_eq!(kind(add_copy(&mut other, "c")), FileErrorKind::Busy);
        assert_eq!(other.refresh().unwrap(), 1);
        assert_eq!(impatient.open(folder.path()).unwrap().graph().len(), 1);
        assert_eq!(impatient.read(folder.path()).unwrap().len(), 1);
        other.back_up(folder.join("copy.sqlite")).unwrap();
        g.create::<F5>(iri("b"))
    };
    one.edit(edit).unwrap();
    add_copy(&mut other, "c").unwrap();
    assert_eq!(other.graph().len(), 3);
}

#[test]
fn a_failed_write_rolls_the_graph_back() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    let copy = add_copy(&mut catalogue, "a").unwrap();
    let before = lines(catalogue.graph());
    let edit = |g: &mut Graph| g.set_iri(copy, iri("b")).map(|()| copy.add_label(g, "Foxed"));

    // A row in the way of the next one.
    crate::support::tamper(&folder.path(), "INSERT INTO change VALUES (2, 0, 1, 1, 1, NULL, NULL)");
    assert_eq!(kind(catalogue.edit(edit)), FileErrorKind::Damaged);
    assert_eq!((lines(catalogue.graph()), catalogue.history().len()), (before, 1));

    crate::support::tamper(&folder.path(), "DELETE FROM change WHERE id = 2");
    catalogue.edit(edit).unwrap();
    assert_eq!(lines(folder.open().graph()), lines(catalogue.graph()));
}

#[test]
fn putting_another_graph_in_its_place_harms_no_file() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    add_copy(&mut catalogue, "a").unwrap();
    let edit = |g: &mut Graph| {
        *g = Graph::new();
        g.create::<F5>(iri("b"))
    };
    assert!(panic::catch_unwind(AssertUnwindSafe(|| catalogue.edit(edit))).is_err());
    assert_eq!(kind(add_copy(&mut catalogue, "c")), FileErrorKind::Outdated);
    assert!(folder.open().graph().get::<F5>(iri("a")).is_some());
}

#[test]
#[cfg(unix)]
fn no_edit_goes_to_a_file_that_was_deleted() {
    let folder = Folder::new();
    let mut catalogue = folder.open();
    std::fs::remove_file(folder.path()).unwrap();
    assert_eq!(kind(add_copy(&mut catalogue, "a")), FileErrorKind::Outdated);
}

#[test]
#[cfg(unix)]
fn a_write_protected_catalogue_can_be_read_and_followed() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new();
    add_copy(&mut folder.open(), "a").unwrap();
    let set_mode = |mode| std::fs::set_permissions(folder.path(), std::fs::Permissions::from_mode(mode)).unwrap();
    set_mode(0o444);
    // Permissions do not bind root.
    let is_protected = std::fs::File::options().write(true).open(folder.path()).is_err();
    let mut reader = folder.open();
    assert_eq!(reader.graph().len(), 1);
    if is_protected {
        assert!(add_copy(&mut reader, "b").unwrap_err().to_string().contains("read-only"));
        assert_eq!(folder.contents().len(), 1);
    }
    set_mode(0o644);
    add_copy(&mut folder.open(), "c").unwrap();
    assert_eq!(reader.refresh().unwrap(), 1);
}

#[test]
#[cfg(unix)]
fn any_name_is_that_of_a_file() {
    let folder = Folder::new();
    for name in [":memory:", "file:a?mode=ro#%41", "Bibliothèque 'ancienne'.db"] {
        add_copy(&mut Catalogue::open(folder.join(name)).unwrap(), "a").unwrap();
        assert_eq!(Options::new().read(folder.join(name)).unwrap().len(), 1);
    }
    assert_eq!(folder.contents().len(), 3);
}

#[test]
fn a_later_ontology_understands_what_an_earlier_one_only_kept() {
    let folder = Folder::new();
    let turtle = "<urn:x:Score> a <http://www.w3.org/2000/01/rdf-schema#Class> ; \
        <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://iflastandards.info/ns/fr/frbr/frbroo/F5> .";
    std::fs::write(folder.join("own.ttl"), turtle.replace("urn:x:", "https://example.org/own/")).unwrap();
    let config = frbroo_build::Config::new("own").base(&frbroo_types::ONTOLOGY).file(folder.join("own.ttl"));
    let (ontology, _) = config.load().unwrap();

    let mut plain = folder.open();
    let score = "<urn:x:1> a <https://example.org/own/Score> .";
    plain.edit(|g| frbroo_types::Reader::new().read(g, score.as_bytes())).unwrap();
    let mut extended = Options::new().ontology(ontology).open(folder.path()).unwrap();
    assert_eq!([&plain, &extended].map(|it| it.graph().all::<F5>().count()), [0, 1]);

    add_copy(&mut extended, "a").unwrap();
    plain.refresh().unwrap();
    assert_eq!(lines(plain.graph()), lines(extended.graph()));
}

#[test]
fn an_edit_gives_its_own_number_and_never_anothers() {
    let folder = Folder::new();
    let (mut one, mut other) = (folder.open(), folder.open());
    add_copy(&mut other, "a").unwrap();
    assert_eq!(one.draft().edit_numbered(|g| Ok::<_, Error>(g.len())).unwrap(), (1, None));
    add_copy(&mut other, "b").unwrap();
    assert_eq!(one.draft().edit_numbered(|g| g.create::<F5>(iri("c"))).unwrap().1, Some(3));
}
