//! The anatomy of IRIs and term names.

/// Splits an IRI into its namespace and its local name.
pub fn split_iri(iri: &str) -> (&str, &str) {
    let end = iri.rfind('#').or_else(|| iri.rfind('/')).or_else(|| iri.rfind(':'));
    iri.split_at(end.map_or(0, |at| at + 1))
}

/// What the forms of one namespace share: no scheme, `www.`, letter case or trailing version.
pub fn namespace_key(namespace: &str) -> String {
    let lower = namespace.to_lowercase();
    let rest = lower.strip_prefix("https://").or_else(|| lower.strip_prefix("http://")).unwrap_or(&lower);
    let rest = rest.strip_prefix("www.").unwrap_or(rest);
    let rest = rest.trim_end_matches(['/', '#']);
    match rest.rsplit_once('/') {
        Some((stem, last)) if is_version(last) => stem.to_owned(),
        _ => rest.to_owned(),
    }
}

fn is_version(segment: &str) -> bool {
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_date = matches!(segment.len(), 6 | 8) && digits(segment);
    segment == "current" || is_date || (segment.contains('.') && segment.split('.').all(digits))
}

/// What the forms of one name share: no letter case, and one kind of separator.
pub fn name_key(name: &str) -> String {
    name.to_lowercase().replace(['-', '.', ' '], "_")
}

/// The words of a label that carry no meaning of their own.
pub const AUXILIARIES: [&str; 10] = ["is", "was", "has", "had", "have", "be", "should", "may", "a", "the"];

/// The words of a name or a label, whether separators or capitals part them.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(['_', '-', '.', ' ']);
        let ends_word =
            |pair: &[u8]| b"_-. ".contains(&pair[1]) || (pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase());
        let word;
        (word, rest) = rest.split_at(rest.as_bytes().windows(2).position(ends_word).map_or(rest.len(), |at| at + 1));
        (!word.is_empty()).then_some(word)
    })
}

/// The length of a leading id such as `R7i` or `P14.1`, in any letter case.
fn id_length(name: &str) -> Option<usize> {
    let word = name.split('_').next()?;
    let after_letters = word.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let mut suffix = after_letters.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_digit_after_dot = matches!(suffix.as_bytes(), [b'.', b'0'..=b'9']) && suffix.len() < after_letters.len();
    if is_digit_after_dot {
        suffix = "";
    }
    let is_id = (1..=4).contains(&(word.len() - after_letters.len()))
        && suffix.len() < after_letters.len()
        && suffix.len() <= 2
        && suffix.bytes().all(|byte| byte.is_ascii_alphabetic());
    is_id.then_some(word.len())
}

/// Splits `R6_carries` into its id and its words. `E33_E41` is one id; a name may have none.
pub fn split_id<'a>(name: &'a str) -> (&'a str, &'a str) {
    let Some(mut end) = id_length(name) else {
        return ("", name);
    };
    let series = |text: &'a str| text.split(|c: char| c.is_ascii_digit()).next();
    let same_series = |rest: &'a str| series(rest) == series(name);
    while let Some(more) = name.get(end + 1..).filter(|rest| same_series(rest)).and_then(id_length) {
        end += 1 + more;
    }
    (&name[..end], name.get(end + 1..).unwrap_or(""))
}

/// Rewrites the old direction suffixes in a name key: `p2f` is `p2` and `p2b` is `p2i`.
pub(crate) fn without_direction_suffix(key: &str) -> Option<String> {
    let (id, rest) = key.split_at(id_length(key)?);
    let forward = id.strip_suffix('f').map(|stem| format!("{stem}{rest}"));
    forward.or_else(|| id.strip_suffix('b').map(|stem| format!("{stem}i{rest}")))
}

/// The indefinite article and a space, unless the title has an article: "an F5 Item", "a P3 has note", "an incunable".
pub fn article(title: &str) -> &'static str {
    let first_word = title.split(' ').next().unwrap_or(title);
    if first_word != title && ["a", "an", "the"].contains(&&*first_word.to_lowercase()) {
        return "";
    }
    let spoken_as_letters = id_length(first_word).is_some();
    let vowel_sounds = if spoken_as_letters { "AEFHILMNORSX" } else { "AEIOU" };
    match title.chars().next() {
        Some(first) if vowel_sounds.contains(first.to_ascii_uppercase()) => "an ",
        _ => "a ",
    }
}

/// Puts the indefinite article before a term's title, unless that starts with an article.
pub fn with_article(title: impl ToString) -> String {
    let title = title.to_string();
    format!("{}{title}", article(&title))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_are_split_from_words() {
        assert_eq!(split_id("R7i_has_example"), ("R7i", "has_example"));
        assert_eq!(split_id("E33_E41_Linguistic_Appellation"), ("E33_E41", "Linguistic_Appellation"));
        assert_eq!(split_id("M7_MP3_File"), ("M7", "MP3_File"));
        assert_eq!(split_id("P14.1_in_the_role_of"), ("P14.1", "in_the_role_of"));
        assert_eq!(split_id("CLP104"), ("CLP104", ""));
        assert_eq!(split_id("3D_Scan"), ("", "3D_Scan"));
        assert_eq!(split_id("é1_x"), ("", "é1_x"));
    }

    #[test]
    fn words_are_parted_by_separators_and_capitals() {
        assert!(words("_has_time-span").eq(["has", "time", "span"]));
        assert!(words("P102hasTitle é.").eq(["P102has", "Title", "é"]));
    }

    #[test]
    fn versions_are_no_part_of_a_namespace() {
        let key = namespace_key("http://erlangen-crm.org/current/");
        assert_eq!(namespace_key("https://www.erlangen-crm.org/160714/"), key);
        assert_ne!(namespace_key("http://erlangen-crm.org/efrbroo/"), key);
        assert_ne!(namespace_key("http://example.org/1/"), namespace_key("http://example.org/2/"));
    }
}
