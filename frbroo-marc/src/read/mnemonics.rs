//! The names that MARCMaker text gives to characters, as in `{acute}`.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::fields::Reading;
use crate::text::push_as_marc8;

struct Named {
    bytes: Vec<u8>,
    is_read_for_keys: bool,
}

static TABLE: LazyLock<HashMap<&str, Named>> = LazyLock::new(|| {
    let byte = |digits| u8::from_str_radix(digits, 16).expect("the table is in hexadecimal");
    let text = include_str!("../../data/mnemonics.txt");
    let (first, rest) = text.split_at(text.find("# The rest").expect("the table has two parts"));
    let mut table = HashMap::new();
    for (part, is_read_for_keys) in [(first, true), (rest, false)] {
        for (name, bytes) in part.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '))
        {
            table.insert(name, Named { bytes: bytes.split(' ').map(byte).collect(), is_read_for_keys });
        }
    }
    table
});

fn look_up(name: &str, reading: Reading) -> Option<&'static [u8]> {
    TABLE.get(name).filter(|named| named.is_read_for_keys || reading == Reading::Best).map(|named| &*named.bytes)
}

/// Appends what a name stands for, as MARC-8, and says whether it is known.
pub(super) fn push_named(name: &str, reading: Reading, bytes: &mut Vec<u8>) -> bool {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    if let Some(named) = look_up(name, reading) {
        bytes.extend(named);
    } else if let Some(code) = hex(name).filter(|&code| name.len() == 2 && code != 0x1f) {
        bytes.push(code as u8);
    } else if let Some(character) = name.strip_prefix("U+").and_then(hex).and_then(char::from_u32) {
        push_as_marc8(character.encode_utf8(&mut [0; 4]), bytes);
    } else if let Some((letter, mark)) = name.split_at_checked(1)
        && letter.as_bytes()[0].is_ascii_alphabetic()
        && let Some(&[mark @ 0xe0..=0xff]) = look_up(mark, reading)
    {
        // The table has only the commoner letters with a mark, and lacks `{gbreve}`, say.
        bytes.extend([mark, letter.as_bytes()[0]]);
    } else {
        return false;
    }
    true
}
