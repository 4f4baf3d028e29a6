//! Dates of events.

use std::cmp::Ordering;
use std::sync::LazyLock;

use frbroo_types::cataloguing::TimeBounds;
use frbroo_types::oxrdf::TermRef;
use frbroo_types::prelude::*;
use frbroo_types::{Error, ONTOLOGY, shapes};
use proptest::prelude::*;
use regex_lite::Regex;

use crate::support::*;

const EDTF: &str = "http://id.loc.gov/datatypes/edtf/EDTF";

fn time(text: &str) -> Time<'static> {
    text.parse().unwrap()
}

/// Two bounds, without the clock where a day starts or ends.
fn shown(start: Option<Time<'_>>, end: Option<Time<'_>>) -> String {
    let show = |bound: Option<Time<'_>>, clock| bound.map_or("..".to_owned(), |it| it.as_str().replace(clock, ""));
    format!("{} {}", show(start, "T00:00:00"), show(end, "T23:59:59"))
}

fn span_of(statements: &str) -> String {
    let g = graph(&format!(":event a frbroo:F28 ; crm:P4_has_time-span [ {statements} ] ."));
    let TimeBounds { start, end, .. } = the::<F28>(&g, "event").time_span(&g).unwrap().unwrap();
    assert!(end.is_none() || start <= end, "{start:?} {end:?}");
    shown(start, end)
}

#[test]
fn an_impossible_day_is_no_year() {
    for text in ["19720230", "19730229", "19720000", "19720230Z", "197202", "1972021509"] {
        assert!(matches!(text.parse::<Time<'_>>(), Err(Error::InvalidTime { .. })), "{text}");
        assert_eq!(Literal::from(text).to_time(), None);
        assert_eq!(Literal::typed(text, EDTF).unwrap().to_time().unwrap().start(), None);
    }
    let year = Time::from_year(19_720_229);
    assert_eq!(year.as_literal().to_time().unwrap().year(), Some(19_720_229));
}

#[test]
fn a_side_with_an_unknown_year_is_open() {
    for (text, bounds) in [("1972/XXXX", "1972-01-01 .."), ("XXXX-XX/1972", ".. 1972-12-31")] {
        assert_eq!(span_of(&format!("crm:P82 '{text}'^^<{EDTF}>")), bounds);
    }
}

#[test]
fn an_interval_gives_its_two_bounds() {
    assert_eq!(span_of(r#"crm:P82 "1605/1614"^^<http://purl.org/dc/terms/W3CDTF>"#), "1605-01-01 1614-12-31");
}

#[test]
fn each_form_has_its_bounds_with_any_datatype() -> Result<(), Error> {
    for (text, bounds, year) in [
        ("1605/1614", "1605-01-01 1614-12-31", None),
        ("1904-1905", "1904-01-01 1905-12-31", None),
        ("1904 – 1905", "1904-01-01 1905-12-31", None),
        ("850/19720229", "0850-01-01 1972-02-29", None),
        ("2004-06/2004", "2004-06-01 2004-12-31", Some(2004)),
        ("-0028/-0018", "-0028-01-01 -0018-12-31", None),
        ("2004-06-01T10:00Z/2004-06-01T12:00Z", "2004-06-01T10:00:00Z 2004-06-01T12:00:00Z", Some(2004)),
        ("1985-04-12T23:20:30+04", "1985-04-12T23:20:30+04:00 1985-04-12T23:20:30+04:00", Some(1985)),
        ("1985-04/..", "1985-04-01 ..", None),
        ("1985/", "1985-01-01 ..", None),
        ("../1985", ".. 1985-12-31", None),
        ("/1985-04-12", ".. 1985-04-12", None),
        ("1984?", "1984-01-01 1984-12-31", Some(1984)),
        ("2004-02~", "2004-02-01 2004-02-29", Some(2004)),
        ("2004-06-11%", "2004-06-11 2004-06-11", Some(2004)),
        ("1984?/198X", "1984-01-01 1989-12-31", None),
        ("19XX", "1900-01-01 1999-12-31", None),
        ("1985-XX-XX", "1985-01-01 1985-12-31", Some(1985)),
        ("1985-04-XX", "1985-04-01 1985-04-30", Some(1985)),
        ("2001-21", "2001-03-01 2001-05-31", Some(2001)),
        ("2003-24", "2003-12-01 2004-02-29", Some(2003)),
        ("Y-170000002", "-170000002-01-01 -170000002-12-31", Some(-170_000_002)),
        ("-1985~", "-1985-01-01 -1985-12-31", Some(-1985)),
    ] {
        for literal in [text.into(), Literal::typed(text, EDTF)?, time(text).as_literal().clone()] {
            let read = literal.to_time().unwrap();
            assert_eq!((shown(read.start(), read.end()).as_str(), read.year()), (bounds, year), "{literal:?}");
        }
    }
    let fields = |text| (time(text).month(), time(text).day());
    assert_eq!(fields("2004-06-11?"), (Some(6), Some(11)));
    assert_eq!(fields("2004-06-11/2004-06-12"), (Some(6), None));
    assert_eq!([fields("2004-06-11/2004-07-11"), fields("2001-21")], [(None, None); 2]);
    Ok(())
}

#[test]
fn level_two_needs_a_datatype() {
    assert_eq!(Literal::from("[1667,1670..1672]").to_time(), None);
    assert_eq!(span_of(&format!("crm:P82 '[1667,1670..1672]'^^<{EDTF}>")), "1667-01-01 1672-12-31");
    assert_eq!(time("1XXX").as_literal().datatype(), EDTF);
}

#[test]
fn unclear_text_is_no_time() {
    for text in ["03/1972", "1605/14", "1972/02/29", "/", "../..", "XXXX", "1614/1605", "1973-02-29?", "1972-0229"] {
        assert!(matches!(text.parse::<Time<'_>>(), Err(Error::InvalidTime { .. })), "{text}");
    }
    assert!(Time::from_month(2001, 21).is_err());
}

#[test]
fn time_span_keeps_p82_for_the_missing_bound() {
    assert_eq!(span_of("crm:P82 '1972' ; crm:P82a '1972-03-01'"), "1972-03-01 1972-12-31");
    assert_eq!(span_of("crm:P82b '1972-03' ; crm:P82 '1970/1975'"), "1970-01-01 1972-03");
    assert_eq!(span_of("crm:P82a '1972' ; crm:P82 '1972'"), "1972 1972-12-31");
    assert_eq!(span_of("crm:P82a '1972'"), "1972 ..");
    assert_eq!(span_of("crm:P82b '1972' ; crm:P81 '1960'"), ".. 1972");
}

#[test]
fn an_end_bound_is_inclusive() {
    assert_eq!(span_of("crm:P82a '1972-06-01' ; crm:P82b '1972'"), "1972-06-01 1972-12-31");
    assert_eq!(span_of("crm:P82a '1972-06-01T10:00:00' ; crm:P82b '1972-06-01'"), "1972-06-01T10:00:00 1972-06-01");
    assert_eq!(span_of("crm:P82a '196X' ; crm:P82b '197X'"), "1960-01-01 1979-12-31");
    assert_eq!(span_of("crm:P82a '1818' ; crm:P82b '1823'"), "1818 1823");
}

#[test]
fn several_values_give_the_widest_span() {
    assert_eq!(span_of("crm:P82 '1975', '1972', '1973'"), "1972-01-01 1975-12-31");
    assert_eq!(span_of("crm:P82a '1972', '1970' ; crm:P82b '1975-03', '1975'"), "1970 1975");
}

#[test]
fn a_span_stated_backwards_covers_both_dates() {
    assert_eq!(span_of("crm:P82a '1980' ; crm:P82b '1970'"), "1970 1980");
    assert_eq!(span_of("crm:P82a '198X' ; crm:P82 '1972'"), "1972-01-01 1989-12-31");
    assert_eq!(span_of("crm:P82 '1614/1605'"), "1605-01-01 1614-12-31");
}

#[test]
fn a_date_that_cannot_be_read_is_given_only_when_alone() {
    assert_eq!(span_of("crm:P82 'Easter'^^:feast"), "Easter Easter");
    assert_eq!(span_of("crm:P82 'Easter'^^:feast, '1972'"), "1972-01-01 1972-12-31");
}

#[test]
fn a_span_across_zoned_and_unzoned_times_is_not_backwards() {
    let mut g = Graph::new();
    let event: F28 = g.create_blank();
    for (first, last) in [("1972Z", "1971"), ("1972", "1971Z"), ("1972-01-01T12:00Z", "1972-01-01T11:00")] {
        let refused = event.set_time_span_between(&mut g, time(first), time(last));
        assert!(matches!(refused, Err(Error::InvalidTimeSpan { .. })), "{first} {last}");
    }
    assert_eq!(
        span_of("crm:P82a '1972-01-01T22:00:00+05:00' ; crm:P82b '1972-01-01T18:00:00Z'"),
        "1972-01-01T22:00:00+05:00 1972-01-01T23:00:00+05:00"
    );
}

#[test]
fn before_allows_for_zones() {
    let is_before = |a, b| time(a).is_before(&time(b));
    assert!(is_before("1971", "1972Z") && is_before("1971-05:00", "1972"));
    assert!(is_before("1972-01-01T22:00+05:00", "1972-01-01T18:00Z") && !is_before("1971-05:00", "1972Z"));
    assert!(is_before("1972-01-01T10:00", "1972-01-02T01:00Z") && !is_before("1972-01-01T10:00", "1972-01-01T12:00Z"));
    assert!(is_before("../1605", "161X") && !is_before("1605/..", "1900") && !is_before("1605/1614", "1614"));
}

#[test]
fn setting_an_interval_states_its_bounds_and_keeps_its_text() -> Result<(), Error> {
    let mut g = Graph::new();
    let event: F28 = g.create_blank();
    for (text, stated) in [
        ("1605?/1614", &["1605?/1614", "1605-01-01T00:00:00", "1614-12-31T23:59:59"][..]),
        ("1985/..", &["1985/..", "1985-01-01T00:00:00"]),
        ("1985", &["1985-01-01T00:00:00", "1985-12-31T23:59:59"]),
    ] {
        let span = event.set_time_span(&mut g, time(text)).p4_has_time_span(&g).one()?.unwrap();
        assert_eq!(span.p82_at_some_time_within(&g).map(|it| it.to_string()).collect::<Vec<_>>(), stated);
        let bounds = event.time_span(&g)?.unwrap();
        assert_eq!((bounds.start, bounds.end), (time(text).start(), time(text).end()));
    }
    Ok(())
}

#[test]
fn intervals_sort_among_dates() {
    assert!(["1604", "1605", "1605?", "1605/1614", "1605-03", "1605-21", "../1606", "161X"].map(time).is_sorted());
}

/// Times close enough to meet, in every precision and zone.
fn nearby_time() -> impl Strategy<Value = Literal<'static>> {
    let point = "197[12](-(01|12)(-(01|31)(T(00:00|12:00|23:59:59|23:59:59\\.5|24:00))?)?)?(Z|\\+14:00|-05:00)?";
    let date = format!("({point}|{point}|197X|1971-24|1972\\?)");
    let text = prop::string::string_regex(&format!("{date}|{date}|({date}|\\.\\.)/({date})?|soon|later")).unwrap();
    text.prop_map(|text| if text.len() % 3 == 0 { text.into() } else { Literal::typed(text, EDTF).unwrap() })
}

/// Text that is a time, or narrowly is not.
fn almost_a_time() -> impl Strategy<Value = String> {
    let year = "(Y?-?([0-9]{4}|[12][0-9][0-9X]X|[0-9]{2}00|[0-9X]{1,11})|[12][0-9]{3})";
    let clock = "(T(10|24|25):00(:00(\\.5)?)?)?(Z|[+-](05|14|15)(:00|:30)?)?";
    let date = format!("{year}(-(02|04|12|13|21|24|25|XX|1X)(-(01|29|30|31|XX|2X)({clock})?)?)?[?~%Z]?");
    let date = format!("({date}|{year}|[0-9]{{2}}(00|[0-9]{{2}})(02|04|13)(28|29|31))");
    prop::string::string_regex(&format!("{date}|{date}|({date}|\\.\\.)? ?[/–-] ?({date}|\\.\\.)?")).unwrap()
}

fn shape_pattern(part: &str) -> Regex {
    let shapes = shapes(&ONTOLOGY, None);
    let pattern = shapes.statements().find_map(|statement| match statement.object {
        TermRef::Literal(it) if statement.predicate.as_str().ends_with("#pattern") && it.value().contains(part) => {
            Some(it.value())
        }
        _ => None,
    });
    Regex::new(pattern.unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_span_is_backwards_or_depends_on_order(values in prop::collection::vec((0..3_usize, nearby_time()), 1..5)) {
        let mut g = Graph::new();
        let [forward, backward] = [values.clone(), values.into_iter().rev().collect()].map(|values| {
            let span: E52 = g.create_blank();
            for (property, time) in values.iter().filter_map(|(property, it)| Some((property, it.to_time()?))) {
                match property {
                    0 => span.add_p82_at_some_time_within(&mut g, time),
                    1 => span.add_p82a_begin_of_the_begin(&mut g, time),
                    _ => span.add_p82b_end_of_the_end(&mut g, time),
                };
            }
            g.create_blank::<F28>().add_p4_has_time_span(&mut g, span)
        });
        let bounds = forward.time_span(&g).unwrap().unwrap();
        prop_assert_eq!(&bounds, &backward.time_span(&g).unwrap().unwrap());
        if let TimeBounds { start: Some(start), end: Some(end), .. } = bounds {
            prop_assert!(start <= end && !end.is_before(&start), "{start:?} {end:?}");
        }
    }

    #[test]
    fn order_agrees_with_equality(a in nearby_time(), b in nearby_time()) {
        if let Some((a, b)) = a.to_time().zip(b.to_time()) {
            prop_assert_eq!(a.cmp(&b) == Ordering::Equal, a == b);
            prop_assert!(!(a.is_before(&b) && b.is_before(&a)));
            prop_assert!(!a.is_before(&a));
            prop_assert!(a.end().is_none() || a.start() <= a.end());
        }
    }

    #[test]
    fn the_shapes_take_the_same_texts(text in almost_a_time()) {
        static PATTERNS: LazyLock<[Regex; 2]> = LazyLock::new(|| ["XX", "02-29"].map(shape_pattern));
        let [form, no_such_day] = PATTERNS.each_ref().map(|pattern| pattern.is_match(&text));
        prop_assert_eq!(Literal::from(&*text).to_time().is_some(), form && !no_such_day);
    }

    #[test]
    fn any_text_is_read_without_panic(text in prop_oneof![almost_a_time(), "[0-9XYESTZ{}\\[\\],./?~%:+é–-]{0,24}"]) {
        let typed = Literal::typed(&*text, EDTF).unwrap().to_time().unwrap();
        prop_assert!(typed.end().is_none() || typed.start() <= typed.end());
        if let Ok(time) = text.parse::<Time<'_>>() {
            let read = time.as_literal().to_time().unwrap();
            prop_assert!(time.start().or(time.end()).is_some());
            prop_assert_eq!((read.start(), read.end()), (time.start(), time.end()));
        }
    }
}
