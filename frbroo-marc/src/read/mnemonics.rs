//! The names that MARCMaker text gives to characters, as in `{acute}`.

use crate::text::push_as_marc8;

/// The names of MARC-8's extended Latin from 0xA1 on, with a dash where it has no character.
const EXTENDED_LATIN: &str = "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring - \
    mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth - ohorn uhorn - - \
    deg scriptl phono copy sharp iquest iexcl eszett euro - - - - - - - - - - - - - - - - - - - - - - - \
    hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra \
    cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil - - commaa";

fn byte_named(name: &str) -> Option<u8> {
    Some(match name {
        "dollar" | "curren" => b'$',
        "bsol" => b'\\',
        "lcub" => b'{',
        "rcub" => b'}',
        "esc" => 0x1b,
        "joiner" => 0x8d,
        "nonjoin" => 0x8e,
        "szlig" => 0xc7,
        "diaer" => 0xe8,
        "-" => return None,
        _ => return EXTENDED_LATIN.split(' ').zip(0xa1..=0xfe).find(|entry| entry.0 == name).map(|entry| entry.1),
    })
}

/// Appends what a name stands for, as MARC-8, and says whether it is known.
pub(super) fn push_named(name: &str, bytes: &mut Vec<u8>) -> bool {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    let by_code = || hex(name).filter(|&code| name.len() == 2 && code != 0x1f).map(|code| code as u8);
    if let Some(byte) = byte_named(name).or_else(by_code) {
        bytes.push(byte);
    } else if let Some(character) = name.strip_prefix("U+").and_then(hex).and_then(char::from_u32) {
        push_as_marc8(character.encode_utf8(&mut [0; 4]), bytes);
    } else if let Some((letter, mark)) = name.split_at_checked(1)
        && letter.as_bytes()[0].is_ascii_alphabetic()
        && let Some(mark @ 0xe0..) = byte_named(mark)
    {
        // A letter with its mark, as in `{eacute}`.
        bytes.extend([mark, letter.as_bytes()[0]]);
    } else {
        return false;
    }
    true
}
