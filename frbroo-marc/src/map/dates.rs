//! Years, from codes and from text.

/// The first and the last year, where they are known.
pub(super) type Years = [Option<u16>; 2];

/// The years of publication in field 008.
pub(super) fn coded(fixed: &str) -> Years {
    let (first, second) = (bounds(fixed.get(7..11)), bounds(fixed.get(11..15)));
    match fixed.as_bytes().get(6) {
        Some(b'b') => [None; 2],
        Some(b'c' | b'u') => [first[0], None],
        Some(b'm') if fixed.get(11..15) == Some("    ") => first,
        Some(b'd' | b'i' | b'k' | b'm' | b'q') => [first[0], second[1].filter(|_| second[1] >= first[0])],
        _ => first,
    }
}

/// In `19uu`, the unknown digits may be any.
fn bounds(year: Option<&str>) -> Years {
    let is_known = |year: &&str| year.starts_with(|it: char| it.is_ascii_digit()) && !["0000", "9999"].contains(year);
    ["0", "9"].map(|digit| year.filter(is_known)?.replace(['u', '-', '?'], digit).parse().ok())
}

/// The years in a statement such as `c1996`, `[189-?]` or `1990-1995`.
pub(super) fn written(text: &str) -> Years {
    let mut years = text.match_indices(['1', '2']).filter_map(|(at, _)| {
        let (year, before, after) = (text.get(at..at + 4)?, &text[..at], &text[at + 4..]);
        let is_digit = |it: char| it.is_ascii_digit();
        let stands_alone = !before.ends_with(is_digit) && !after.starts_with(is_digit) && year < "2100";
        let has_century =
            year.as_bytes()[1].is_ascii_digit() && !(year.as_bytes()[2] == b'-' && year.ends_with(is_digit));
        Some((bounds(Some(year)), before, after)).filter(|it| stands_alone && has_century && it.0[0].is_some())
    });
    let Some((mut first, _, mut after)) = years.next() else { return [None; 2] };
    for (next, before, rest) in years {
        let before = before.trim_end_matches([' ', '[', 'c', '©']);
        if before.ends_with("i.e.") {
            (first, after) = (next, rest);
        } else if (before.ends_with('-') || before.ends_with("and") || before.ends_with("or")) && next[1] >= first[0] {
            return [first[0], next[1]];
        }
    }
    [first[0], first[1].filter(|_| !after.trim_start_matches(']').starts_with('-'))]
}

/// The years of birth and death in a heading. Those that are uncertain, or are years of activity, are left in the name.
pub(super) fn life(text: &str) -> Years {
    let text = text.trim().trim_end_matches(['.', ',', ' ']);
    let year = |text: &str| Some(text.trim()).filter(|it| it.len() >= 3)?.parse().ok().filter(|year| *year < 2100);
    match text.split_once('-') {
        _ if text.contains("B.C") || text.starts_with("fl") || text.starts_with("active") => [None; 2],
        Some((born, died)) if year(died).is_some() && year(died) < year(born) => [None; 2],
        Some((born, died)) => [year(born), year(died)],
        None => ["b.", "d."].map(|sign| year(text.strip_prefix(sign)?)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coded_dates_follow_their_type() {
        assert_eq!(coded("850101s19uu    "), [Some(1900), Some(1999)]);
        assert_eq!(coded("850101r19721813"), [Some(1972); 2]);
        assert_eq!(coded("850101m19909999"), [Some(1990), None]);
        assert_eq!(coded("850101d18501859"), [Some(1850), Some(1859)]);
        assert_eq!(coded("850101nuuuuuuuu"), [None; 2]);
    }

    #[test]
    fn written_dates_give_their_years() {
        assert_eq!(written("1972, c1813."), [Some(1972); 2]);
        assert_eq!(written("[189-?]"), [Some(1890), Some(1899)]);
        assert_eq!(written("1990-c1995"), [Some(1990), Some(1995)]);
        assert_eq!(written("1697 [i.e. 1967]"), [Some(1967); 2]);
        assert_eq!(written("1990-"), [Some(1990), None]);
        assert_eq!(written("[n.d.]"), [None; 2]);
    }

    #[test]
    fn only_certain_years_are_those_of_a_life() {
        assert_eq!(life("1775-1817."), [Some(1775), Some(1817)]);
        assert_eq!(life("1660?-1731"), [None, Some(1731)]);
        assert_eq!(life("d. 1400"), [None, Some(1400)]);
        assert_eq!(life("active 1600-1627"), [None; 2]);
        assert_eq!(life("384-322 B.C."), [None; 2]);
    }
}
