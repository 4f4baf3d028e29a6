//! A small lending library.

use std::path::Path;

use frbroo_types::prelude::*;
use frbroo_types::{Error, Rule, Severity};

use crate::{Folder, saved_file};

struct Library {
    g: Graph,
}

impl Library {
    fn open(path: &Path) -> Result<Self, Error> {
        let mut g = Graph::new();
        g.read_path(path)?;
        Ok(Self { g })
    }

    fn save(&self, path: &Path) -> Result<(), Error> {
        self.g.write_path(path)
    }

    fn add_edition(&mut self, iri: &str, title: &str, author: &str, year: i32) -> Result<F3, Error> {
        let g = &mut self.g;
        let edition: F3ManifestationProductType = g.create(iri)?;
        let known = g.all::<F10Person>().find(|person| person.names(g).any(|name| name == author));
        let author = known.unwrap_or_else(|| g.create_blank::<F10>().add_name(g, author));
        let text = g.create_blank::<F22>().add_creator(g, author).add_r4_carriers_provided_by(g, edition);
        let content = g.create_blank::<F24>().add_p165_incorporates(g, text);
        g.create_blank::<F30>().add_r24_created(g, content).set_time_span(g, Time::from_year(year));
        Ok(edition.add_title(g, title).set_clr6_should_carry(g, content))
    }

    fn add_copy(&mut self, number: u32, edition: F3, shelfmark: &str) -> Result<F5, Error> {
        let g = &mut self.g;
        let copy: F5Item = g.create(format!("https://example.org/copy/{number}"))?;
        if let Some(content) = edition.clr6_should_carry(g).one()? {
            copy.set_r6_carries(g, content);
        }
        Ok(copy.set_r7_is_example_of(g, edition).add_identifier(g, shelfmark))
    }

    fn search(&self, words: &str) -> Vec<F3> {
        let (g, words) = (&self.g, words.to_lowercase());
        g.all::<F3>().filter(|it| it.titles(g).any(|title| title.as_str().to_lowercase().contains(&words))).collect()
    }

    fn shelfmarks(&self, edition: F3) -> Vec<String> {
        let copies = edition.r7i_has_example(&self.g);
        copies.flat_map(|copy| copy.identifiers(&self.g)).map(|mark| mark.to_string()).collect()
    }

    fn lend(&mut self, copy: F5, card: u32, day: &Time<'_>) -> Result<(), Error> {
        let g = &mut self.g;
        let borrower: E39Actor = g.create(format!("https://example.org/card/{card}"))?;
        let loan: E10TransferOfCustody = g.create_blank();
        loan.add_p30_transferred_custody_of(g, copy).add_p29_custody_received_by(g, borrower).set_time_span(g, day);
        Ok(())
    }

    fn borrowers(&self, copy: F5) -> Vec<&str> {
        let loans = copy.p30i_custody_transferred_through(&self.g);
        loans.flat_map(|loan| loan.p29_custody_received_by(&self.g)).filter_map(|card| self.g.iri(card)).collect()
    }
}

#[test]
fn a_days_work_survives_saving() -> Result<(), Error> {
    let mut library = Library::open(&saved_file("catalogue.ttl"))?;
    let edition = library.add_edition("https://example.org/edition/last-man", "The Lost Man", "Mary Shelley", 1826)?;
    let first = library.add_copy(11, edition, "823.7 SHE a")?;
    let second = library.add_copy(12, edition, "823.7 SEH b")?;
    library.lend(first, 42, &Time::from_day(2024, 2, 29)?)?;

    edition.remove_title(&mut library.g, "The Lost Man").add_title(&mut library.g, "The Last Man");
    second.remove_identifier(&mut library.g, "823.7 SEH b").add_identifier(&mut library.g, "823.7 SHE b");
    let withdrawn: F5 = library.g.get("https://example.org/copy/2").unwrap();
    library.g.delete_record(withdrawn);

    assert_eq!(library.search("LAST"), [edition]);
    assert!(library.g.validate().iter().all(|finding| finding.severity() < Severity::Warning));
    let folder = Folder::new("lending");
    library.save(&folder.file("catalogue.ttl"))?;

    let reopened = Library::open(&folder.file("catalogue.ttl"))?;
    let g = &reopened.g;
    assert_eq!(g.len(), library.g.len());
    assert!(reopened.search("lost").is_empty());
    assert_eq!(reopened.shelfmarks(reopened.search("last man")[0]), ["823.7 SHE a", "823.7 SHE b"]);
    assert_eq!(reopened.shelfmarks(reopened.search("frankenstein")[0]), ["823.7 SHE 1"]);
    assert_eq!(reopened.borrowers(g.get("https://example.org/copy/11").unwrap()), ["https://example.org/card/42"]);
    assert_eq!(g.all::<F10>().count(), 2);
    assert!(!g.to_turtle().contains("823.7 SHE 2"));
    Ok(())
}

#[test]
fn a_copy_filed_under_two_editions_is_found_and_mended() -> Result<(), Error> {
    let mut library = Library::open(&saved_file("catalogue.ttl"))?;
    let right = library.search("frankenstein")[0];
    let wrong = library.add_edition("https://example.org/edition/emma", "Emma", "Jane Austen", 1815)?;
    let g = &mut library.g;
    let copy = g.get::<F5>("https://example.org/copy/1").unwrap().add_r7_is_example_of(g, wrong);

    assert!(g.validate().iter().any(|finding| finding.rule() == Rule::TooMany && finding.entity().is(copy)));
    assert!(matches!(copy.r7_is_example_of(g).one(), Err(Error::SeveralValues { count: 2, .. })));

    copy.set_r7_is_example_of(g, right);
    assert_eq!(copy.r7_is_example_of(g).one()?, Some(right));
    assert!(library.shelfmarks(wrong).is_empty());
    Ok(())
}
