//! Text, numbers and times.

use frbroo_types::kind::{self, Kind};
use frbroo_types::oxrdf::vocab::xsd;
use frbroo_types::prelude::*;
use frbroo_types::{Error, ValueOf, printable};

#[test]
fn literals() -> Result<(), Error> {
    let title = Literal::tagged("Le Corbeau", "FR")?;
    assert_eq!((title.as_str(), title.language()), ("Le Corbeau", Some("fr")));
    assert_eq!(title, "Le Corbeau");
    assert_eq!(title.to_string(), "Le Corbeau");
    assert_ne!(title, Literal::from("Le Corbeau"));
    assert_eq!(Literal::from(title.as_rdf()).into_owned(), title);
    assert!(matches!(Literal::tagged("x", "en_GB"), Err(Error::InvalidLanguage { tag, .. }) if tag == "en_GB"));

    let year = Literal::typed("1845", xsd::G_YEAR.as_str())?;
    assert_eq!(year.datatype(), xsd::G_YEAR.as_str());
    assert_eq!(year.to_time(), Some(Time::from_year(1845)));
    assert_eq!(Literal::from(true).datatype(), xsd::BOOLEAN.as_str());
    assert_eq!(Literal::from(String::from("3")).to_number(), Some(Number::from(3)));
    assert_eq!(title.to_number(), None);
    Ok(())
}

#[test]
fn numbers() {
    assert_eq!(Number::from(3_u8), Number::from(3.0));
    assert!(Number::from(3) == 3_i64 && Number::from(2.5_f32) == 2.5_f64 && Number::from(2.5) < Number::from(3));
    assert_eq!((Number::from(2.5).as_i64(), Number::from(-7).as_i64()), (None, Some(-7)));
    assert_eq!((Number::from(2.5).as_f64(), Number::from(2.5).to_string().as_str()), (2.5, "2.5"));
}

#[test]
fn times() -> Result<(), Error> {
    let day = Time::from_day(1972, 2, 29)?;
    assert_eq!((day.year(), day.month(), day.day()), (Some(1972), Some(2), Some(29)));
    assert_eq!(day, "1972-02-29".parse::<Time<'_>>()?);
    assert_eq!((day.to_string().as_str(), day.as_literal().datatype()), ("1972-02-29", xsd::DATE.as_str()));

    let month = Time::from_month(1972, 2)?.into_owned();
    assert_eq!(month.start().unwrap().as_str(), "1972-02-01T00:00:00");
    assert_eq!(month.end().unwrap().as_str(), "1972-02-29T23:59:59");
    assert!(!month.is_before(&day) && Time::from_year_bce(44)?.is_before(&day));
    assert_eq!(Time::from_year_bce(44)?, Time::from_year(-43));
    assert!(matches!(Time::from_day(1973, 2, 29), Err(Error::InvalidTime { .. })));
    assert!(Time::from_year_bce(0).is_err());
    Ok(())
}

#[test]
fn each_kind_takes_and_gives_its_values() {
    fn pair<K: Kind>(_: impl ValueOf<K>, given: K::Value<'_>) -> K::Value<'_> {
        given
    }

    let (text, year) = (String::from("text"), Time::from_year(1818));
    let copy: F5 = Graph::new().create_blank();
    assert_eq!(pair::<kind::Text>(&text, Literal::from("text")), "text");
    assert_eq!(pair::<kind::Number>(3_usize, Number::from(3)).as_i64(), Some(3));
    assert_eq!(pair::<kind::Time>(&year, year.clone()).year(), Some(1818));
    assert_eq!(pair::<kind::AnyLiteral>(true, Literal::from(true)), "true");
    assert!(matches!(pair::<kind::Anything>(copy, Value::Entity(copy.entity())), Value::Entity(it) if it.is(copy)));
    assert!(matches!(pair::<kind::Anything>(2.5, Value::Literal(Literal::from("x"))), Value::Literal(it) if it == "x"));
}

#[test]
fn control_characters_are_made_printable() {
    assert_eq!(printable("Énéide"), "Énéide");
    assert!(!printable("a\u{1b}[2J").contains('\u{1b}'));
}
