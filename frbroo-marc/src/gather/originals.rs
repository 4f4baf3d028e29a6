//! The other titles under which a record says that its work has appeared.

use super::names::{main_entry, surname};
use super::publication::first;
use super::spelled::{Spelled, filed};
use super::text::normalise;
use super::words::{ORIGINALS, RETITLING, TRANSLATING};
use crate::{Field, Record};

/// No label, such as "Originally published under the title", is longer.
const LONGEST_LABEL: usize = 48;

/// The original titles that a translation gives in links, else in added entries, a variant title or a note.
///
/// Two are enough to tell that it holds several works.
pub(super) fn original_titles(record: &Record) -> Vec<Spelled> {
    let linked = record.fields_tagged("765").filter_map(|link| link.subfield('s').or(link.subfield('t')));
    let mut titles: Vec<Spelled> = linked.take(2).map(Spelled::of).collect();
    if titles.is_empty() {
        titles.extend(own_entries(record).filter(is_labelled(names_original)).take(2).map(Spelled::entered));
    }
    if titles.is_empty() {
        titles.extend(in_two_languages(record).or_else(|| stated(record, names_original)));
    }
    titles
}

/// The title of the earlier edition that the record revises or reissues.
pub(super) fn earlier_title(record: &Record) -> Option<Spelled> {
    let entered = own_entries(record).find(is_labelled(names_earlier)).map(Spelled::entered);
    entered.or_else(|| stated(record, names_earlier))
}

/// The title proper in another language. With a subtitle anywhere, it might be only half of the work's title.
pub(super) fn parallel_title(record: &Record) -> Option<Spelled> {
    let field = record.field("245")?;
    let (proper, rest) = (field.subfield('a')?.trim_end(), field.subfield('b')?);
    let is_parallel = proper.ends_with('=') || rest.starts_with('=');
    let is_plain = ![proper, rest].iter().any(|text| text.contains([':', ';']));
    (is_parallel && is_plain).then(|| Spelled::of(rest.trim_start_matches(['=', ' '])))
}

/// The added entries for works of the record's own creator, or for anonymous ones if it has none.
fn own_entries(record: &Record) -> impl Iterator<Item = Field<'_>> {
    record.fields().filter(|field| match field.tag() {
        "700" | "710" | "711" => {
            field.subfield('t').is_some() && surname(*field) == main_entry(record).and_then(surname)
        }
        "730" => main_entry(record).is_none(),
        _ => false,
    })
}

/// A bilingual edition has no uniform title, but an analytical entry for the work in each language.
fn in_two_languages(record: &Record) -> Option<Spelled> {
    let contents: Vec<_> = own_entries(record).filter(|field| field.indicators()[1] == '2').take(3).collect();
    let &[one, other] = &contents[..] else { return None };
    let (this, that) = (Spelled::entered(one), Spelled::entered(other));
    let is_one_work = filed(&this.display(true)) == filed(&that.display(true));
    (is_one_work && one.subfield('l') != other.subfield('l')).then_some(this)
}

fn is_labelled(introduces: fn(&str) -> bool) -> impl Fn(&Field<'_>) -> bool {
    move |field| {
        field.subfield('i').is_some_and(|label| introduces(&normalise(label.split('(').next().unwrap_or(label))))
    }
}

/// The title that follows such a label in a variant title or a note.
fn stated(record: &Record, introduces: fn(&str) -> bool) -> Option<Spelled> {
    let text = record.fields().find_map(|field| match field.tag() {
        "246" => field.subfield('a').filter(|_| is_labelled(introduces)(&field)),
        "500" => {
            let (label, text) = field.subfield('a')?.split_once(':')?;
            (label.len() <= LONGEST_LABEL && introduces(&normalise(label))).then(|| first_sentence(text))
        }
        _ => None,
    })?;
    let title = text.trim_start_matches([':', ' ', '"']).split('"').next()?.split(" / ").next()?;
    // "Traducción de" may as well introduce the translator.
    let is_credit = first(record, &["245"], 'c').contains(&normalise(title));
    (!is_credit).then(|| Spelled::of(title))
}

/// Without the edition or imprint that follows a cited title.
fn first_sentence(text: &str) -> &str {
    let ends_title = |&at: &usize| {
        let next = text[at + 2..].split(' ').take(2).collect::<Vec<_>>();
        let is_edition = next.last().is_some_and(|word| word.starts_with("ed.") || word.starts_with("edition"));
        let is_date = next[0].trim_matches(['c', '©', '.']).parse::<u16>().is_ok_and(|year| year > 1400);
        let is_imprint = next.last().is_some_and(|word| *word == ":");
        is_edition || is_date || is_imprint
    };
    text.match_indices(". ").map(|(at, _)| at).find(ends_title).map_or(text, |at| &text[..at])
}

/// "Translation of", "Original title", "Originaltitel". "Original" alone introduces the source of a reproduction.
fn names_original(label: &str) -> bool {
    match label.split(' ').collect::<Vec<_>>()[..] {
        [word, "of" | "de" | "di" | "von" | "van" | "av" | "af"] if TRANSLATING.has(word) => true,
        [word] => ORIGINALS.has(word) && !matches!(word, "original" | "orig" | "originale"),
        [_, _] | [_, _, _] => {
            ORIGINALS.occur_in(label) && ["tit", "tyt"].iter().any(|it| label.contains(it)) && !label.contains("seri")
        }
        _ => false,
    }
}

/// "Rev. ed. of", "Originally published as". "Originally published" alone introduces an imprint.
fn names_earlier(label: &str) -> bool {
    label.contains(' ')
        && label.split(' ').all(|word| RETITLING.has(word))
        && [" as", " title", " of"].iter().any(|end| label.ends_with(end))
}
