//! The names that MARCMaker text gives to characters, as in `{acute}`.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::text::push_as_marc8;

static TABLE: LazyLock<HashMap<&str, Vec<u8>>> = LazyLock::new(|| {
    let byte = |digits| u8::from_str_radix(digits, 16).expect("the table is in hexadecimal");
    let lines = include_str!("../../data/mnemonics.txt").lines().filter(|line| !line.starts_with('#'));
    let rows = lines.filter_map(|line| line.split_once(' '));
    rows.map(|(name, bytes)| (name, bytes.split(' ').map(byte).collect())).collect()
});

/// Appends what a name stands for, as MARC-8, and says whether it is known.
pub(super) fn push_named(name: &str, bytes: &mut Vec<u8>) -> bool {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    if let Some(named) = TABLE.get(name) {
        bytes.extend(named);
    } else if let Some(code) = hex(name).filter(|&code| name.len() == 2 && code != 0x1f) {
        bytes.push(code as u8);
    } else if let Some(character) = name.strip_prefix("U+").and_then(hex).and_then(char::from_u32) {
        push_as_marc8(character.encode_utf8(&mut [0; 4]), bytes);
    } else if let Some((letter, mark)) = name.split_at_checked(1)
        && letter.as_bytes()[0].is_ascii_alphabetic()
        && let Some(&[mark @ 0xe0..=0xff]) = TABLE.get(mark).map(Vec::as_slice)
    {
        // The table has only the commoner letters with a mark, and lacks `{gbreve}`, say.
        bytes.extend([mark, letter.as_bytes()[0]]);
    } else {
        return false;
    }
    true
}
