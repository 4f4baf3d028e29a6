//! Text, numbers and times.

use std::borrow::Borrow;
use std::rc::Rc;

use frbroo_types::frbroo::properties::R4CarriersProvidedBy;
use frbroo_types::prelude::*;
use frbroo_types::{Error, ValueOf, kind};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn labels_keep_their_language() -> Result<(), Error> {
    let mut g = Graph::new();
    let copy = g.create_blank::<F5>().add_label(&mut g, "Copy").add_label(&mut g, Literal::tagged("Copy", "en-GB")?);
    assert!(copy.labels(&g).map(|label| label.language().map(str::to_owned)).eq([None, Some("en-gb".to_owned())]));
    copy.remove_label(&mut g, String::from("Copy"));
    assert_eq!(copy.label(&g), Some(Literal::tagged("Copy", "EN-gb")?));
    assert!(matches!(Literal::tagged("x", "en_GB"), Err(Error::InvalidLanguage { .. })));
    assert!(matches!(Literal::typed("x", "date"), Err(Error::InvalidIri { .. })));
    Ok(())
}

#[test]
fn a_number_is_one_value_under_any_datatype() -> Result<(), Error> {
    let mut g = graph(r#":edition frbroo:CLP57 "03"^^xsd:int, "several" ."#);
    let edition: F3 = the(&g, "edition");
    assert_eq!(edition.clp57_should_have_number_of_parts(&g).one()?.unwrap(), 3);
    edition.add_clp57_should_have_number_of_parts(&mut g, 3.0);
    assert_eq!(g.len(), 2);
    edition.remove_clp57_should_have_number_of_parts(&mut g, 3_u8);
    assert_eq!((edition.clp57_should_have_number_of_parts(&g).count(), g.len()), (0, 1));
    edition.set_clp57_should_have_number_of_parts(&mut g, 2);
    assert_eq!(g.len(), 1);
    Ok(())
}

#[test]
fn a_sub_property_gives_its_literals_to_its_parent() {
    let mut g = Graph::new();
    let span = g.create_blank::<E52>().add_p82a_begin_of_the_begin(&mut g, Time::from_year(-43));
    assert!(span.p82_at_some_time_within(&g).map(|time| time.to_string()).eq(["-0043"]));
    span.remove_p82_at_some_time_within(&mut g, Time::from_year_bce(44).unwrap());
    assert_eq!(span.p82a_begin_of_the_begin(&g).count(), 0);
}

#[test]
fn a_time_has_inclusive_bounds() -> Result<(), Error> {
    let bounds = |time: Time<'_>| format!("{} {}", time.start().unwrap(), time.end().unwrap());
    assert_eq!(bounds(Time::from_year(1972)), "1972-01-01T00:00:00 1972-12-31T23:59:59");
    assert_eq!(bounds(Time::from_month(1900, 2)?), "1900-02-01T00:00:00 1900-02-28T23:59:59");
    assert_eq!(bounds(Time::from_month(0, 2)?), "0000-02-01T00:00:00 0000-02-29T23:59:59");
    assert_eq!(bounds(Time::from_day(-43, 3, 15)?), "-0043-03-15T00:00:00 -0043-03-15T23:59:59");
    assert_eq!(bounds("1972-04+02:00".parse()?), "1972-04-01T00:00:00+02:00 1972-04-30T23:59:59+02:00");
    for impossible in
        [Time::from_day(1973, 2, 29), Time::from_month(1972, 13), Time::from_year_bce(0), "15-03-12".parse()]
    {
        assert!(matches!(impossible, Err(Error::InvalidTime { .. })));
    }
    Ok(())
}

#[test]
fn times_and_numbers_compare_by_value() {
    let time = |text: &str| text.parse::<Time<'_>>().unwrap();
    assert!(["-0043", "850", "1972", "1972-02", "19720215", "1972-02-15T09:00", "1972-10"].map(time).is_sorted());
    assert_eq!(time("19720215"), time("1972-02-15"));
    assert!(
        time("2024-01-01").is_before(&time("2024-01-02"))
            && !time("2024-01-01").is_before(&time("2024-01-01T23:59:59.5"))
    );
    assert_eq!(Literal::from("9007199254740993.0").to_number().and_then(Number::as_i64), Some(9_007_199_254_740_993));

    let mut g = graph(r#":size crm:P90_has_value 3, "3", 3.0 ."#);
    let size: E54 = the(&g, "size");
    assert!(size.p90_has_value(&g).one().unwrap().unwrap() < 4);
    size.add_p90_has_value(&mut g, f64::NAN).remove_p90_has_value(&mut g, f64::NAN);
    assert_eq!(g.len(), 3);
}

/// The bounds and methods that word the compiler's messages must never come between a program and its own.
#[test]
fn generic_callers_and_their_own_methods_are_left_alone() {
    trait Replace: IsF2Expression {
        fn set_r4_carriers_provided_by(&mut self, graph: &mut Graph, edition: F3) {
            R4CarriersProvidedBy::clear(graph, self.upcast::<F2>()).add_r4_carriers_provided_by(graph, edition);
        }
    }
    impl Replace for F22 {}

    fn describe<'t>(
        g: &mut Graph,
        event: impl IsE7Activity,
        time: impl Borrow<Time<'t>>,
        note: impl ValueOf<kind::Text>,
    ) -> impl IsE7Activity {
        event.set_time_span(g, time).add_p3_has_note(g, note)
    }

    fn entitle<W: IsF1Work, T: IsE35Title>(g: &mut Graph, work: &mut W, title: T) -> W {
        work.add_p102_has_title(g, title)
    }

    let mut g = Graph::new();
    let (mut text, mut work, title, event): (F22, F1, E35, F28) =
        (g.create_blank(), g.create_blank(), g.create_blank(), g.create_blank());
    let [old, new]: [F3; 2] = [g.create_blank(), g.create_blank()];
    text.add_r4_carriers_provided_by(&mut g, old);
    text.set_r4_carriers_provided_by(&mut g, new);
    assert!(text.r4_carriers_provided_by(&g).eq([new]));
    assert!(entitle(&mut g, &mut work, title).p102_has_title(&g).eq([title]));
    describe(&mut g, event, Rc::new(Time::from_year(1818)), "First draft");
    assert_eq!(event.time_span(&g).unwrap().unwrap().end, Time::from_year(1818).end());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_number_comes_back(whole: i64, float in prop::num::f64::NORMAL | prop::num::f64::INFINITE | prop::num::f64::ZERO) {
        let mut g = Graph::new();
        let [a, b] = [Number::from(whole), Number::from(float)].map(|it| g.create_blank::<E54>().set_p90_has_value(&mut g, it));
        prop_assert_eq!(a.p90_has_value(&g).next().and_then(Number::as_i64), Some(whole));
        prop_assert_eq!(b.p90_has_value(&g).next().map(Number::as_f64), Some(float));
    }

    #[test]
    fn any_day_comes_back(year in prop_oneof![-3000..3000, any::<i32>()], month in 1..=12_u8, day in 1..=28_u8) {
        let time = Time::from_day(year, month, day).unwrap();
        prop_assert_eq!((time.year(), time.month(), time.day()), (Some(year.into()), Some(month), Some(day)));
        prop_assert_eq!(Time::from_year(year).end().and_then(|end| end.year()), Some(year.into()));
    }

    #[test]
    fn odd_text_is_a_time_only_if_it_has_bounds(text in "-?[0-9]{0,12}([-T:Z+.é ][0-9]{0,3}){0,7}") {
        if let Ok(time) = text.parse::<Time<'_>>() {
            prop_assert!(time.start().is_some() && time.end().is_some() && !time.is_before(&time));
        }
    }
}
