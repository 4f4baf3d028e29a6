use frbroo_marc::ProblemKind;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::support::*;
use crate::{invariants, syntaxes};

pub fn binary(title: &str) -> Vec<u8> {
    iso('a', &[("001", b"1"), ("245", format!("10$a{title}").as_bytes())])
}

pub fn xml(title: &str) -> Vec<u8> {
    let field = format!(r#"<datafield tag="245" ind1="1" ind2="0"><subfield code="a">{title}</subfield></datafield>"#);
    format!("<record><leader>00000nam a2200000 a 4500</leader>{field}</record>\n").into()
}

pub fn json(title: &str) -> Vec<u8> {
    let field = format!(r#"{{"245":{{"ind1":"1","ind2":"0","subfields":[{{"a":"{title}"}}]}}}}"#);
    format!("{{\"leader\":\"00000nam a2200000 a 4500\",\"fields\":[{field}]}}\n").into()
}

#[test]
fn a_record_that_is_cut_short_costs_only_itself() {
    for write in [binary, xml, json] {
        let (first, second) = (write("A"), write("B"));
        for length in 40..second.len() - 3 {
            let (records, problems) = read(&[&first, &second[..length], &write("C")].concat());
            assert_eq!(titles(&records), ["A", "C"], "{}", String::from_utf8_lossy(&second[..length]));
            let [problem] = &problems[..] else {
                panic!("{problems:?} for {}", String::from_utf8_lossy(&second[..length]))
            };
            assert_eq!(problem.kind(), ProblemKind::Damaged);
            assert_eq!((problem.position().number, problem.position().offset), (2, first.len() as u64));
        }
    }
}

#[test]
fn a_line_that_is_no_field_costs_only_its_record() {
    let (records, problems) = read((book("245 10$aA") + &book("245 10$aB\n=24") + &book("245 10$aC")).as_bytes());
    assert_eq!((titles(&records), problems[0].position().number), (vec!["A", "C"], 2));
}

#[test]
fn wrong_lengths_are_repaired() {
    for (at, digits) in [(0, b"00010"), (0, b"99999"), (0, b"     "), (39, b"00990")] {
        let mut second = binary("B");
        second[at..at + 5].copy_from_slice(digits);
        let (records, problems) = read(&[binary("A"), second, b"\r\n".into(), binary("C")].concat());
        assert_eq!(titles(&records), ["A", "B", "C"]);
        assert!(matches!(&problems[..], [it] if it.kind() == ProblemKind::Repaired), "{problems:?}");
    }
}

#[test]
fn a_record_over_the_limit_costs_only_itself() {
    let (records, problems) = read(&[xml("A"), xml(&"x".repeat(9 << 20)), xml("C")].concat());
    assert_eq!(titles(&records), ["A", "C"]);
    assert!(problems[0].message().contains("8 MiB"), "{problems:?}");
}

#[test]
fn xml_or_json_that_is_cut_anywhere_is_reported() {
    let xml = String::from_utf8([xml("A"), xml("B")].concat()).unwrap();
    let json = String::from_utf8([json("A"), b",".into(), json("B")].concat()).unwrap();
    let files = [
        format!("<collection>{xml}</collection>"),
        format!("<?xml version=\"1.0\"?><export><batch size=\"2\"/>{xml}</export>"),
        format!("<OAI-PMH><ListRecords>{xml}</ListRecords></OAI-PMH>"),
        format!("[{json}]"),
        format!(r#"{{"note": "] }}", "records": [{json}], "count": 2}}"#),
    ];
    for file in files {
        assert_eq!(read(file.repeat(2).as_bytes()).1, []);
        for length in file.find("leader").unwrap() + 8..file.len() {
            let problems = kinds(&read(&file.as_bytes()[..length]).1);
            assert!(
                matches!(problems[..], [ProblemKind::Damaged | ProblemKind::Unreadable]),
                "{problems:?} for {}",
                &file[..length]
            );
        }
    }
}

#[test]
fn a_notice_in_html_around_whole_xml_is_no_cut() {
    assert_eq!(read(&[b"<br><b>Notice</b><collection>", &*xml("A"), b"</collection><hr>"].concat()).1, []);
}

#[test]
fn a_cut_file_shows_though_a_whole_one_is_joined_to_it() {
    let whole = [b"<collection>", &*xml("A"), b"</collection>"].concat();
    let (records, problems) = read(&[case("cut-between-records.xml"), whole].concat());
    assert_eq!((records.len(), kinds(&problems)), (2, vec![ProblemKind::Unreadable]));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..Default::default() })]

    #[test]
    fn changed_bytes_break_no_invariant(form: Index, edits in prop::collection::vec(any::<(Index, Index, u8)>(), 1..12)) {
        let mut forms = syntaxes::forms();
        forms.extend([SAMPLES; 6].map(Vec::from));
        let mut bytes = form.get(&forms).clone();
        for (to, from, byte) in edits {
            let (to, from) = (to.index(bytes.len()), from.index(bytes.len()));
            match byte % 3 {
                0 => bytes[to] = byte,
                1 => bytes[to] = bytes[from],
                _ => {
                    let piece: Vec<_> = bytes[from..].iter().copied().take(byte.into()).collect();
                    bytes.splice(to..to, piece);
                }
            }
        }
        invariants::check(&bytes);
    }
}
