//! What servers of OAI-PMH and SRU send beside records.

use frbroo_marc::ProblemKind::{self, NotImported, Notice, Unreadable};

use crate::support::*;

#[track_caller]
fn check(reply: &[u8], count: usize, kind: ProblemKind, text: &str) {
    let (records, problems) = read(reply);
    assert_eq!((records.len(), kinds(&problems)), (count, vec![kind]), "{problems:?}");
    assert_eq!(problems[0].to_string(), text);
}

#[test]
fn an_error_is_named_with_its_message() {
    let text = "the OAI-PMH server sent no record, but the error badResumptionToken (The token has expired)";
    check(&case("oai-error.xml"), 0, Unreadable, text);
    let text = "the SRU server sent no record, but the diagnostic info:srw/diagnostic/1/10 (Query syntax error)";
    check(&case("sru-diagnostic.xml"), 0, Unreadable, text);
    let two = br#"<o:OAI-PMH xmlns:o="x"><o:error code="badVerb"/><o:error code="badArgument">a &amp; b</o:error></o:OAI-PMH>"#;
    check(
        two,
        0,
        Unreadable,
        "the OAI-PMH server sent no record, but the error badVerb; the error badArgument (a & b)",
    );
}

#[test]
fn an_empty_reply_is_no_damage() {
    let text = "nothing matched: the OAI-PMH server sent the error noRecordsMatch (Nothing changed)";
    check(&case("oai-no-records.xml"), 0, Notice, text);
    check(&case("sru-zero.xml"), 0, Notice, "nothing matched: the SRU server found no record");
    check(b"<OAI-PMH><ListRecords/></OAI-PMH>", 0, Notice, "the OAI-PMH reply holds no record");
    let counted = b"<searchRetrieveResponse><numberOfRecords> 7 </numberOfRecords></searchRetrieveResponse>";
    check(counted, 0, Notice, "the SRU reply holds no record, though 7 matched");
}

#[test]
fn a_diagnostic_beside_records_or_in_place_of_one_is_named() {
    let text = "the SRU reply may be partial, since the server sent the diagnostic info:srw/diagnostic/1/59 \
        (Result set created with valid partial results available)";
    check(&case("sru-diagnostic-partial.xml"), 1, Notice, text);
    let text = "record 2 at byte 542: in its place the SRU server sent the diagnostic info:srw/diagnostic/1/64 \
        (Record temporarily unavailable)";
    check(&case("sru-surrogate.xml"), 1, NotImported, text);
}

#[test]
fn each_of_several_joined_replies_has_its_say() {
    let (records, problems) =
        read(&["sru-charref.xml", "oai-error.xml", "sru-zero.xml", "sru-charref.xml"].map(case).concat());
    assert_eq!((records.len(), kinds(&problems)), (2, vec![Unreadable, Notice]));
}

#[test]
fn a_record_that_is_packed_as_a_string_is_read_with_any_reference() {
    let reply = String::from_utf8(case("sru-charref.xml")).unwrap();
    for reference in ["&#60;", "&#x3c;", "&lt;"] {
        let (records, problems) = read(reply.replace("&#60;", reference).as_bytes());
        assert_eq!((titles(&records), problems), (vec!["Salt & kelp 1."], vec![]));
    }
}

#[test]
fn a_deleted_header_leaves_out_its_own_record_alone() {
    let deleted = String::from_utf8(case("oai-deleted-with-metadata.xml")).unwrap();
    let (records, problems) = read((deleted.clone() + &deleted.replace(r#" status="deleted""#, "")).as_bytes());
    assert_eq!((records.len(), kinds(&problems)), (1, vec![NotImported]));
    assert!(problems[0].position().number == 1 && problems[0].message().contains("deleted"));
}
