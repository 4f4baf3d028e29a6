//! What scripts for release 0.1 rely on. That release's command passes these tests, so their records are never edited.

use serde_json::Value;

use crate::support::Desk;

const RELATIVE: &str = "<copy> a <http://erlangen-crm.org/efrbroo/F5_Item> .";
const LEGACY: &[u8] = b"<urn:x:a> <urn:x:title> \"Mis\xE9rables\" .";
const REMOTE: &str = r#"{"@context": "https://example.org/context", "@id": "urn:x:a", "@type": "Item"}"#;
const CONTEXT: &str = r#"{"@context": {"Item": "http://erlangen-crm.org/efrbroo/F5_Item"}}"#;

fn desk() -> Desk {
    let desk = Desk::new().with("empty.ttl", "").with("relative.ttl", RELATIVE).with("legacy.ttl", LEGACY);
    desk.with("remote.jsonld", REMOTE).with("context.json", CONTEXT)
}

#[test]
fn every_flag_does_its_work_and_gives_its_status() {
    let desk = desk();
    for line in include_str!("runs.txt").lines().filter(|line| line.starts_with(char::is_numeric)) {
        let mut cells = line.split('|').map(str::trim);
        let [status, arguments, has, lacks] = [(); 4].map(|()| cells.next().unwrap_or_default());
        let run = desk.run(arguments);
        let output = run.out + &run.err;
        let is_as_recorded = output.contains(has) && (lacks.is_empty() || !output.contains(lacks));
        assert!(run.status == status.parse().ok() && is_as_recorded, "{line}\ngave {:?}:\n{output}", run.status);
    }
}

#[test]
fn the_json_report_has_every_key_and_value() {
    let recorded: Value = serde_json::from_str(include_str!("report.json")).unwrap();
    let report = desk().run("check mistakes.ttl one-bad-iri.nt empty.ttl --lenient --format json").ends(1).json();
    assert_eq!(report["statements"], recorded["statements"]);
    let [findings, recorded] = [&report, &recorded].map(|it| it["findings"].as_array().unwrap());
    assert_eq!(findings.len(), recorded.len());
    for (finding, recorded) in findings.iter().zip(recorded) {
        for (key, old) in recorded.as_object().unwrap() {
            let new = finding.get(key).unwrap_or_else(|| panic!("{finding} has no {key}"));
            // Words may get better, and a suggestion may come or go.
            let is_reworded =
                (key == "message" && new.is_string()) || (key == "suggestion" && (new.is_string() || new.is_null()));
            assert!(new == old || is_reworded, "{key} was {old} in {finding}");
        }
    }
}
