use crate::support::Desk;

#[test]
fn the_centre_is_named_in_full_or_with_a_prefix() {
    let desk = Desk::new();
    let diagram =
        desk.run("draw clean.ttl --around https://example.org/catalogue/copy").ends(0).prints("R6 carries").out;
    for name in [":copy", "<https://example.org/catalogue/copy>"] {
        assert_eq!(desk.run(&format!("draw clean.ttl --around {name}")).out, diagram);
    }
}

#[test]
fn depth_reaches_further_and_draws_each_link_once() {
    let desk = Desk::new();
    let links =
        |depth: u64| desk.run(&format!("draw clean.ttl --around :copy --depth {depth}")).out.matches("-->").count();
    assert_eq!([0, 1, 2, 4_000_000_000].map(links), [0, 3, 8, 9]);
}

#[test]
fn a_hub_keeps_its_rare_links_and_counts_the_rest() {
    let copies: String = (0..5000).map(|n| format!(":c{n} frbroo:R7 :edition .\n")).collect();
    let desk = Desk::new().with_turtle("a.ttl", &(copies + ":edition frbroo:CLR6 :content ."));
    let run = desk.run("draw a.ttl --around :edition").ends(0).prints("CLR6 should carry").prints("4,951 more links");
    assert_eq!(run.tells("--max-links").out.matches("-->").count(), 50);
}

#[test]
fn a_missing_entity_gets_near_matches() {
    let desk = Desk::new();
    desk.run("draw clean.ttl --around :editon").refuses("perhaps https://example.org/catalogue/edition");
    desk.run("draw clean.ttl --around poèmes").refuses("catalogue/poems (Poèmes choisis)");
}

#[test]
fn a_title_stands_in_for_a_label() {
    let desk = Desk::new().with_turtle("a.ttl", ":w crm:P102_has_title [ crm:P190_has_symbolic_content 'Hiver' ] .");
    desk.run("draw a.ttl --around :w --format dot").prints(r#"n0 [label="Hiver\n:w""#).prints(r#"n1 [label="Hiver"]"#);
}

#[test]
fn labels_cannot_leave_their_quotes() {
    let desk = Desk::new();
    let mermaid = desk.run("draw hostile-labels.ttl --around :centre").ends(0).out;
    for line in mermaid.lines().filter(|line| line.contains('"')) {
        let parts: Vec<_> = line.split('"').collect();
        assert!(parts.len() == 3 && !parts[1].replace("<br>", "").contains(['<', '`', '$', '%', '&', '\\']), "{line}");
    }
    let dot = desk.run("draw hostile-labels.ttl --around :centre --format dot").ends(0);
    dot.prints(r#"n0 [label="\"]; n0 -> forged; x [label=\"\n"#).prints(r"\\N \\G").prints("&amp;amp;");
}

#[test]
fn a_role_is_drawn_on_its_link() {
    let node = ":event crm:P01i_is_domain_of :n . :n crm:P02_has_range :ann ; crm:P14.1_in_the_role_of :trl .
        :trl <http://www.w3.org/2000/01/rdf-schema#label> 'translator' .";
    for (stated, property) in [("", "P14 carried out by"), (":ann crm:P14i_performed :event .", "P14i performed")] {
        let desk = Desk::new().with_turtle("a.ttl", &format!("{node}{stated}"));
        for centre in [":event", ":ann"] {
            let run = desk.run(&format!("draw a.ttl --around {centre} --depth 2 --format dot"));
            let run = run.prints(&format!(r#"[label="{property}\nP14.1 in the role of: translator"]"#));
            assert_eq!(run.out.matches("->").count(), 1);
        }
        desk.run("draw a.ttl --around :n").prints("P02 has range");
    }
}
