//! A quick test for the commonest IRIs, since a full check is most of the cost of parsing N-Triples.

const IN_PATH: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric()
            || matches!(byte, b'!' | b'$' | b'&'..=b'/' | b':' | b';' | b'=' | b'?' | b'@' | b'_' | b'~');
        byte += 1;
    }
    table
};

/// Whether the text is an ASCII web address with no port and no escapes. If so it is a valid IRI; if not it may be.
#[inline]
pub fn is_plain_iri(text: &str) -> bool {
    let Some(rest) = text.strip_prefix("http://").or_else(|| text.strip_prefix("https://")) else {
        return false;
    };
    let host = rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-')).count();
    let path = &rest.as_bytes()[host..];
    let mut odd = path.iter().filter(|&&byte| !IN_PATH[usize::from(byte)]);
    path.starts_with(b"/") && matches!((odd.next(), odd.next()), (None | Some(b'#'), None))
}

#[cfg(test)]
mod tests {
    use super::is_plain_iri;

    #[test]
    fn whatever_passes_is_valid() {
        let characters = || (0..=0xA0_u8).map(char::from);
        let mut passed = 0;
        for (a, b) in characters().flat_map(|a| characters().map(move |b| (a, b))) {
            for text in [format!("http://{a}{b}/x"), format!("https://x{a}y{b}"), format!("http://x/{a}y{b}")] {
                if is_plain_iri(&text) {
                    assert!(oxiri::Iri::parse(text.as_str()).is_ok(), "{text}");
                    passed += 1;
                }
            }
        }
        assert!(passed > 10_000 && is_plain_iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"));
    }
}
