use std::io::{self, Read};

use frbroo_marc::{ProblemKind, Reader};

use crate::support::*;

const FIELDS: &str = r#"<leader>00000nam a2200000 a 4500</leader><controlfield tag="001">1</controlfield>
    <datafield tag="245" ind1="1" ind2="0"><subfield code="a">The&#x301;rèse &amp; co</subfield></datafield>"#;
const JSON: &str = r#"{"leader": "00000nam a2200000 a 4500", "fields": [{"001": "1"},
    {"245": {"subfields": [{"a": "The\u0301rèse & co"}], "ind1": "1", "ind2": "0"}}]}"#;

/// One record in each syntax and envelope.
pub fn forms() -> Vec<Vec<u8>> {
    let record = format!(r#"<record xmlns="http://www.loc.gov/MARC21/slim">{FIELDS}</record>"#);
    let prefixed = FIELDS.replace('<', "<mx:").replace("<mx:/", "</mx:");
    let sru = |data: &str| {
        format!("<response><records><record><recordData>{data}</recordData></record></records></response>")
    };
    let texts = [
        format!("<?xml version=\"1.0\"?>\n<!-- <record> --><collection>{record}</collection>"),
        sru(&record),
        sru(&record.replace('&', "&amp;").replace('<', "&lt;")),
        format!(
            r#"<OAI-PMH><ListRecords><record><header/><metadata><mx:record format="MARC21" xmlns:mx="urn:x">
            {prefixed}</mx:record></metadata></record></ListRecords></OAI-PMH>"#
        ),
        JSON.into(),
        format!("\u{feff}[{JSON}]"),
        format!(r#"{{"count": 1, "records": [{JSON}]}}"#),
        "=LDR  00000nam\\\\2200000\\a\\4500\r\n=001  1\r\n=245  10$aTh{acute}er{grave}ese & co\r\n".into(),
        "=LDR  00000nam a2200000 a 4500\n=001  1\n=245  10$aThérèse & co".into(),
    ];
    let utf16 = format!("\u{feff}{record}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let binary = [
        iso('a', &[("001", b"1"), ("245", "10$aThe\u{301}rèse & co".as_bytes())]),
        iso(' ', &[("001", b"1"), ("245", b"10$aTh\xe2er\xe1ese & co")]),
        utf16,
    ];
    texts.map(String::into_bytes).into_iter().chain(binary).collect()
}

#[test]
fn every_syntax_gives_the_same_record_and_the_same_graph() {
    let mut graphs = Vec::new();
    for bytes in forms().into_iter().flat_map(|bytes| [gzip(&bytes), bytes]) {
        let (records, problems) = read(&bytes);
        let fields: Vec<_> = records.iter().flat_map(|record| record.fields()).map(|it| it.to_string()).collect();
        assert_eq!(fields, ["=001  1", "=245  10$aThérèse & co"], "{}", String::from_utf8_lossy(&bytes));
        assert_eq!(problems, []);
        graphs.push(statements(&import(&records[0].to_string()).0));
    }
    assert!(graphs.windows(2).all(|pair| pair[0] == pair[1]));
}

#[test]
fn records_come_before_the_stream_ends() {
    struct Endless(Vec<u8>, usize);
    impl Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = (&self.0[self.1..]).read(buffer)?;
            self.1 = (self.1 + count) % self.0.len();
            Ok(count)
        }
    }
    for at in [0, 4, 7, 9] {
        let reader = Reader::new(Endless(forms().swap_remove(at), 0)).unwrap();
        assert_eq!(reader.take(2000).flatten().count(), 2000);
    }
}

#[test]
fn what_is_no_marc_is_named() {
    for (bytes, name) in [("PK\x03\x04", "ZIP"), ("{\"a\": 1}", "not MARC-in-JSON"), ("title,author", "not MARC")] {
        assert!(Reader::new(bytes.as_bytes()).unwrap_err().to_string().contains(name));
    }
    assert!(read(b"<html></html>").1[0].message().contains("holds no MARC record"));
}

#[test]
fn unimarc_and_authority_records_are_named_and_left_out() {
    let unimarc = book("001 1|100 \\\\$a19900101d1990    m  y0frey50      ba|200 1\\$aEmma");
    let (g, report) = import(&(unimarc + &record("z ", "001 2|100 1\\$aAusten, Jane")));
    let [unimarc, authority] = report.problems() else { panic!("{report:?}") };
    assert!(unimarc.kind() == ProblemKind::OtherFormat && unimarc.message().contains("UNIMARC"));
    assert!(authority.message().contains("authority record") && authority.position().number == 2);
    assert!(g.is_empty());
}

#[test]
fn entities_of_a_dtd_are_not_expanded() {
    let xml = format!("<!DOCTYPE r [<!ENTITY e \"boom\">]><record>{}</record>", FIELDS.replace("&amp;", "&e;"));
    let (records, problems) = read(xml.as_bytes());
    assert_eq!((titles(&records), problems[0].kind()), (vec!["Thérèse &e; co"], ProblemKind::Repaired));
}
