//! What single statements become.

use lrmoo_types::migration::{Migration, Outcome, rule_for};
use lrmoo_types::{TermInfo, frbroo_types, migrate};

use crate::support::{brief, errors, frbroo, migrated};

/// `wanted` has statements with commas between. One that starts with `!` must be absent.
#[track_caller]
fn gives_with(choices: &str, old: &str, wanted: &str) {
    let choices = choices.split_whitespace().map(|choice| choice.split_once('=').unwrap());
    let migration = choices.fold(Migration::new(), |it, (term, option)| it.choose(term, option).unwrap());
    let new = brief(&migrated(&migration, &frbroo(old)));
    for statement in wanted.split(',').map(str::trim) {
        let bare = statement.trim_start_matches('!');
        assert!(new.contains(bare) == (bare == statement), "expected {statement} in {new:#?}");
    }
}

#[track_caller]
fn gives(old: &str, wanted: &str) {
    gives_with("", old, wanted);
}

#[test]
fn every_term_has_a_rule() {
    let old = &frbroo_types::ONTOLOGY;
    let properties = old.properties().flat_map(|it| [Some(it), it.inverse()]).flatten().map(TermInfo::Property);
    let terms: Vec<_> = old.classes().map(TermInfo::Class).chain(properties).collect();
    assert!(terms.len() > 600);
    assert_eq!(terms.iter().filter(|&&term| rule_for(term).is_none()).collect::<Vec<_>>(), [&terms[0]; 0]);
    let phrase = |id| rule_for(old.find(id)[0]).unwrap().to_string();
    assert_eq!(phrase("R4i"), "is reversed, to R4i is embodied in");
    assert_eq!(phrase("F25"), "is merged into F2 Expression and E29 Design or Procedure");
    assert_eq!(phrase("R30"), "becomes the path R24 created, R7i is exemplified by");
    assert!(rule_for(lrmoo_types::ONTOLOGY.find("R4")[0]).is_none());
}

#[test]
fn ids_that_changed_their_meaning_are_not_copied() {
    gives(":x a f:F22 ; f:R4 :m . :m a f:F3 .", "x R4i m, !x R4 m, m a F3, m a E99, x a F2, x P2 type:F22");
    gives(":m f:R4i :x .", "m R4 x");
    gives(":all a f:F15 ; f:R10 :one . :two f:R10i :all .", "all R10i one, two R10 all, !all R10 one");
    gives(
        ":scan a f:F33 ; f:R29 :book ; f:R30 :film . :book a c:E84 . :film a c:E84 ; f:R31 :book .",
        "!scan R30 film, scan R24 film.manifestation, film R7 film.manifestation, film a F5, scan R29 book, book a F5",
    );
}

#[test]
fn a_publication_and_its_own_content_become_one() {
    gives(
        ":m a f:F3 ; f:CLR6 :c . :c a f:F24 ; c:P165 :x ; rdfs:label 'c' ; f:R4 :m . :x a f:F22 .
         :i a f:F5 ; f:R7 :m ; f:R6 :c . :e a f:F30 ; f:R24 :c . :shop <urn:sells> :c .",
        "m sameAs c, m R4 x, m label \"c\", i R7 m, e R24 m, shop urn:sells m, !c a F3, !m a F2, !m R4 m, !m R4i m",
    );
    gives("[ a f:F3 ; f:CLR6 :c ] . :c a f:F24 .", "c a F3, c a E99");
    gives(":c a f:F24 .", "c a F3, !c a E99");
    gives(
        ":m a f:F3 ; f:CLR6 :c . :c a f:F24 . :w a f:F19 ; f:R3 :c .",
        "w R3 m.expression, m R4 m.expression, m.expression a F2, !m a F2, w P2 type:F19",
    );
}

#[test]
fn shared_content_stays_an_expression() {
    let rest = ":c a f:F24 . :i a f:F5 ; f:R6 :c . :e a f:F30 ; f:R24 :c . :run a f:F32 ; f:R27 :c .";
    let wanted = "hard R4 c, c a F2, !c a F3, i P128 c, e P94 c, run P16 c";
    gives(&format!(":hard a f:F3 ; f:CLR6 :c . :soft a f:F3 ; f:CLR6 :c . {rest}"), wanted);
    gives_with("CLR6=R4", &format!(":hard a f:F3 ; f:CLR6 :c . {rest}"), wanted);
}

#[test]
fn what_no_longer_follows_is_stated() {
    gives(
        ":m f:CLP104 :right ; f:CLP105 :heir . :a f:R7 :m . :run f:R26 :m ; f:R28 :b . :b a f:F5 .",
        "m P104 right, a P104 right, b P104 right, a P105 heir, b R7 m",
    );
    gives(":w a f:F14 . :e f:R19 :w ; f:R17 :x . :x a f:F22 .", "w R3 x");
    gives(":n a q:PCR3 ; c:P01 :w ; c:P02 :x ; q:R3.1 :draft . :w a f:F1 . :x a f:F22 .", "w R3 x, n R3.1 draft");
}

#[test]
fn an_entity_keeps_a_class_that_it_needs() {
    gives(":i a f:F5 ; c:P55 :shelf . :j a f:F5 .", "i a E22, !j a E22");
    gives(":k a f:F34 ; c:P71 :term .", "k a F2, k a E32");
    gives(":p c:P1 :h . :h a f:F50 ; f:R33 'Twain' .", "h a F12, h a E42, h R33 \"Twain\"");
    gives(":i a c:E22 ; c:P160 :span .", "i P196 i.volume, i.volume P160 span");
    gives(":m a f:F3 . :e a c:E16 ; c:P39 :m ; c:P40 :d .", "e a E13, e P140 m, e P141 d, e P177 P43, !e a E16");
    gives(":g a c:E74 . :e a c:E81 ; c:P123 :g .", "e a E66, e P95 g");
}

#[test]
fn paths_get_their_nodes() {
    gives(
        ":e a f:F28 ; f:R17 :x ; f:R18 :ms . :x a f:F22 . :ms a f:F4 .",
        "ms a F5, ms R7 ms.manifestation, ms.manifestation R4 x",
    );
    gives(":m a f:F3 ; f:CLP57 'two' .", "m R70 m.parts, m.parts P90 \"two\"");
    gives(":t c:P83 :a ; c:P84 :b . :a c:P90 '1' . :b c:P90 '2' .", "t.duration P90a \"1\", t.duration P90b \"2\"");
    gives(":t c:P83 :a ; c:P84 :b . :a c:P91 :day . :b c:P91 :year .", "t P83 a, t P84 b");
    gives(":a c:P114 :b . :b c:P4 :t .", "a P4 t");
    gives(":a c:P117i :b .", "a P176 b, a P185i b");
    gives(":gig f:R66 :one . :one a f:F1 .", "gig R80 one");
    gives(":gig f:R66 :one, :two . :one a f:F1 . :two a f:F1 .", "!gig R80 one, gig P16 one");
}

#[test]
fn the_user_can_choose() {
    let name = ":p c:P1 :n . :n a f:F12 ; f:R33 'Mary' .";
    gives(name, "n a E41, n P190 \"Mary\", !n a F12");
    gives_with("F12=F12", name, "n a F12, n R33 \"Mary\", n a E41");
    let works = ":all a f:F15 ; f:R10 :one . :one a f:F14 ; f:R9 :x ; c:P129 :whales . :x a f:F22 .";
    gives(works, "one a F1, one R3 x");
    gives_with("r9=drop", works, "all R3 x, all P129 whales, all sameAs one, !one a F1, !all R10i all");
    let date = ":t c:P78 :d, :e . :d a c:E50 ; rdfs:label '1818' . :e a c:E50 ; rdfs:label '1819' ; c:P2 :julian .";
    gives(date, "t P1 d, d a E41");
    gives_with("P78=P170i", date, "t P170i \"1818\", !d a E41, t P1 e");

    let refusal = |term, option| Migration::new().choose(term, option).unwrap_err().to_string();
    assert_eq!(refusal("F12", "F1"), "F12 cannot become `F1`; its options are E41, F12");
    assert!(refusal("F1", "drop").starts_with("`F1` offers no choice; those that do are F12, F13"));
}

#[test]
fn every_statement_is_accounted_for() {
    let old = frbroo(":a c:P3 'note' ; f:R58 :b ; f:R99 :b ; <urn:other> 1 . :x f:R4 :m . :w a l:F1_Work .");
    let (new, report) = migrate(&old);
    let told = report.outcomes().map(|it| format!("{it} {}", it.rule().map_or("", |rule| rule.term())));
    assert!(told.eq(["unchanged ", "kept R58", "kept unknown", "unchanged ", "rewritten R4", "unchanged "]));
    assert_eq!(report.counts()[0], (Outcome::Unchanged, 3));
    assert_eq!(old.statements().filter(|&it| new.is_stated(it)).count(), 5);
}

#[test]
fn a_mistake_stays_a_mistake_and_nothing_is_built_on_it() {
    let old = frbroo(":p a c:E21 ; c:P131 'Mary' ; f:R4 :m ; f:R30 :m ; f:R3i 'text' ; f:R18i 'text' . :m a f:F3 .");
    let new = migrated(&Migration::new(), &old);
    assert!(["p P1 \"Mary\"", "p R4i m", "p f:R30 m", "p f:R18i \"text\""].iter().all(|it| brief(&new).contains(*it)));
    assert_eq!(errors(&new).len(), 4, "{:#?}", errors(&new));
}

#[test]
fn graph_names_and_the_spelling_of_the_crm_come_through() {
    let old = frbroo(
        "@prefix e: <http://erlangen-crm.org/current/> .
         :g { :i a e:E22_Man-Made_Object ; e:P3_has_note 'x' . :w a f:F15 } :h { :w a f:F15 }",
    );
    let quads: Vec<_> = migrated(&Migration::new(), &old).quads().map(|quad| quad.to_string()).collect();
    for end in ["current/E22_Human-Made_Object> <urn:x:g>", "F1_Work> <urn:x:g>", "F1_Work> <urn:x:h>"] {
        assert!(quads.iter().any(|quad| quad.ends_with(end)), "{end} in {quads:#?}");
    }
    assert!(quads.iter().all(|quad| !quad.contains("cidoc-crm.org") && quad.rsplit(' ').next().unwrap().len() == 9));
}
