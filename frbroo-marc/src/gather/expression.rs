//! What tells one expression of a work from another.

use super::names::{first_name, in_role, surname};
use super::publication::{Kind, first, material_designation, published, publisher};
use super::text::normalise;
use super::words::{ABRIDGING, ORDINALS, PERFORMING, REVISING, TRANSLATING};
use crate::Record;

/// Whether the record says that it is, or includes, a translation.
pub(super) fn is_translation(record: &Record) -> bool {
    record.fields().any(|field| match field.tag() {
        "041" => field.indicators()[0] == '1' || field.subfield('h').is_some(),
        "130" | "240" => field.subfield('l').is_some(),
        "765" => true,
        _ => false,
    })
}

/// The part of an expression's key that follows its work's: content form, language, translator, version, performance.
pub(super) fn describe(record: &Record, kind: Kind) -> String {
    let content = content_form(record, kind);
    let translator = translator(record);
    let version = version(record, !translator.is_empty());
    let performance = if matches!(content, "spoken" | "performed") {
        performance(record, content == "spoken")
    } else {
        String::new()
    };
    [content, &languages(record), &translator, &version, &performance].join("|")
}

fn content_form(record: &Record, kind: Kind) -> &'static str {
    let designation = material_designation(record);
    let content_type = first(record, &["336"], 'a');
    let is_braille = record.fixed_data().get(23..24) == Some("f");
    match record.leader().as_bytes()[6] {
        b'i' => "spoken",
        b'j' => "performed",
        _ if designation.contains("sound") || content_type == "spoken word" => "spoken",
        _ if kind == Kind::Text && (is_braille || content_type.starts_with("tactile")) => "tactile",
        _ => "",
    }
}

fn languages(record: &Record) -> String {
    let listed = record.fields_tagged("041").flat_map(|field| field.values('a').chain(field.values('d')));
    // Older records run several codes together.
    let listed = listed.flat_map(|codes| (0..codes.len()).step_by(3).filter_map(|at| codes.get(at..at + 3)));
    let fixed = record.fixed_data();
    let coded = fixed.get(35..38);
    let codes = listed.chain(coded).filter(|code| code.bytes().all(|byte| byte.is_ascii_alphabetic()));
    let mut codes: Vec<String> = codes.map(str::to_ascii_lowercase).filter(|it| it != "und" && it != "mul").collect();
    codes.sort_unstable();
    codes.dedup();
    if codes.is_empty() { first(record, &["130", "240"], 'l') } else { codes.join(" ") }
}

fn translator(record: &Record) -> String {
    if let Some(name) = in_role(record, &TRANSLATING) {
        return name;
    }
    // A named version, such as the Vulgate, needs no translator to identify it.
    if !is_translation(record) || !first(record, &["130", "240"], 's').is_empty() {
        return String::new();
    }
    // Two translations that credit nobody are taken for one only under the same title from the same publisher.
    unlabelled_contributor(record).unwrap_or_else(|| format!("{} {}", first(record, &["245"], 'a'), publisher(record)))
}

/// The first added entry for a person with no stated role.
fn unlabelled_contributor(record: &Record) -> Option<String> {
    let mut people = record.fields_tagged("700");
    people.find(|field| field.subfields().all(|(code, _)| !"te4".contains(code))).and_then(surname)
}

fn version(record: &Record, translated: bool) -> String {
    let edition = first(record, &["250"], 'a');
    let mut version = vec![first(record, &["130", "240"], 's')];
    let notes = record.fields_tagged("500").filter_map(|note| note.subfield('a')?.split_whitespace().next());
    let mut statements = notes.map(normalise).chain([edition.clone(), first(record, &["245"], 'c')]);
    let arranged = !first(record, &["130", "240"], 'o').is_empty();
    if arranged || statements.any(|statement| ABRIDGING.occur_in(&statement)) {
        let by = in_role(record, &ABRIDGING).or_else(|| unlabelled_contributor(record));
        version.push(format!(
            "{} {}",
            if arranged { "arranged" } else { "abridged" },
            by.unwrap_or_else(|| publisher(record))
        ));
    }
    // In English an edition's number means a changed text. Elsewhere, as in "22. Aufl.", it often counts printings.
    let is_english = edition.split(' ').any(|word| {
        ORDINALS.has(word)
            || ["st", "nd", "rd", "th", "d"].iter().any(|end| word.strip_suffix(end).is_some_and(is_number))
    });
    let revised = REVISING.occur_in(&edition);
    match edition_number(&edition) {
        Some(number @ 2..) if revised || (is_english && !translated) => version.push(format!("edition {number}")),
        _ if revised => version.push(format!("revised {}", published(record).unwrap_or_default())),
        _ => {}
    }
    version.join(" ")
}

fn is_number(word: &str) -> bool {
    word.parse::<u32>().is_ok()
}

/// Whether the edition statement says that there was an earlier edition.
pub(super) fn is_later_edition(record: &Record) -> bool {
    let edition = first(record, &["250"], 'a');
    REVISING.occur_in(&edition) || edition_number(&edition).is_some_and(|number| number > 1)
}

fn edition_number(statement: &str) -> Option<usize> {
    if statement.contains("printing") || statement.contains("impression") {
        return None;
    }
    let word = statement.split(' ').next()?;
    let ordinals = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    let spelled = ordinals.iter().position(|&ordinal| ordinal == word).map(|position| position + 1);
    spelled.or_else(|| word.trim_end_matches(char::is_alphabetic).parse().ok())
}

/// Who performed, and when if the record says. A recording that credits nobody is known by its issue.
fn performance(record: &Record, is_spoken: bool) -> String {
    let note = record.field("511").and_then(|note| note.subfield('a'));
    let performer = if is_spoken {
        in_role(record, &PERFORMING).or_else(|| first_name(note?.split_whitespace()))
    } else {
        note.map(normalise).or_else(|| in_role(record, &PERFORMING))
    };
    match performer.or_else(|| unlabelled_contributor(record).filter(|_| is_spoken)) {
        Some(performer) => format!("{performer} {}", first(record, &["033", "518"], 'a')),
        None => format!("{} {}", publisher(record), published(record).unwrap_or_default()),
    }
}
