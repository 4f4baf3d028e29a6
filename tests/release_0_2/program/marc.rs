//! Reading and importing MARC.

use frbroo_marc::{Change, CopyField, Import, Reader, Record, Rulings};
use frbroo_types::{browse::*, prelude::*};

use crate::support::{Outcome, saved_file};

#[test]
fn records_are_read_one_at_a_time() -> Outcome {
    let records: Vec<Record> = Reader::open(saved_file("records.mrk"))?.collect::<Result<_, _>>()?;
    assert_eq!((records.len(), records[0].control("001")), (4, Some("1")));
    let author = records[0].field("100").unwrap();
    assert_eq!((author.tag(), author.indicators(), author.subfield('d')), ("100", ['1', ' '], Some("1775-1817,")));
    assert_eq!(records[1].fields_tagged("700").flat_map(|field| field.values('a')).count(), 2);
    Ok(())
}

#[test]
fn an_import_gathers_works_unless_a_ruling_forbids_it() -> Outcome {
    for (rulings, works) in [("", 1), ("alone 2", 2)] {
        let mut import = Import::new().base("https://example.org/")?.rulings(rulings.parse::<Rulings>()?);
        import.read_path(saved_file("records.mrk"))?;
        let g = &mut Graph::new();
        let report = import.add_to(g);
        assert_eq!((all_works(g).count(), report.holdings_record_count(), report.problems().len()), (works, 1, 0));
        assert!(report.records().iter().all(|record| record.change() == Change::Added));
        let first = &report.records()[0];
        assert_eq!((first.control_number(), first.work().title_str(g)), (Some("1"), Some("Pride and prejudice")));
    }
    Ok(())
}

#[test]
fn a_local_field_gives_copies() -> Outcome {
    let mut record = Record::new("00000nam a2200000 i 4500");
    record.push_control("001", "7");
    record.push_data("245", ['0', '0'], [('a', "Beowulf.")]);
    record.push_data("952", [' ', ' '], [('p', "30007")]);
    let mut import = Import::new().copy_field("952:barcode=p".parse::<CopyField>()?).keep_source(true);
    import.push(record);
    let g = &mut Graph::new();
    let work = import.add_to(g).records()[0].work();
    assert!(work.copies(g).flat_map(|copy| copy.identifiers_of_type(g, "barcode")).eq(["30007"]));
    Ok(())
}
