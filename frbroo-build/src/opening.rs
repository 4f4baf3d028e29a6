//! Where the opening sentence of a description ends.

/// In bytes. A longer opening is no summary.
const LONGEST_OPENING: usize = 320;

/// Splits a description after its first sentence. The first part is empty if that is too long.
pub(crate) fn split_opening(description: &str) -> (&str, &str) {
    let ends_here = |at: usize| {
        let (before, after) = description.split_at(at);
        let next = after.trim_start();
        let gap = &after[..after.len() - next.len()];
        let last_word = before.strip_suffix('.').and_then(|before| before.split_whitespace().next_back());
        let is_abbreviation =
            |word: &str| word.contains('.') || (word.len() <= 3 && word.starts_with(char::is_uppercase));
        let is_full_stop = last_word.is_some_and(|word| !is_abbreviation(word)) && next.starts_with(char::is_uppercase);
        next.is_empty() || gap.matches('\n').count() > 1 || is_full_stop
    };
    let head = &description.as_bytes()[..description.len().min(LONGEST_OPENING)];
    let breaks = (1..head.len()).filter(|&at| head[at] == b'\n' || head[at - 1..=at] == *b". ");
    let whole = (description.len() <= LONGEST_OPENING).then_some(description.len());
    description.split_at(breaks.chain(whole).find(|&at| ends_here(at)).unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_opening_is_one_sentence_or_paragraph() {
        assert_eq!(split_opening("One copy. Record it."), ("One copy.", " Record it."));
        assert_eq!(split_opening("By Dr. Who, e.g. Dune. More."), ("By Dr. Who, e.g. Dune.", " More."));
        assert_eq!(split_opening("No stop\n\nnext"), ("No stop", "\n\nnext"));
        assert_eq!(split_opening("Wrapped\nline"), ("Wrapped\nline", ""));
    }

    #[test]
    fn a_long_sentence_is_no_opening() {
        let long = "é".repeat(LONGEST_OPENING);
        assert_eq!(split_opening(&long), ("", long.as_str()));
    }
}
