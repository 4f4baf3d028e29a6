//! The same graph from bytes that were saved in other ways.

use crate::support::*;
use frbroo_io::ReadErrorKind::{Encoding, InvalidOption, Io};
use frbroo_io::{Options, parse};
use std::io::{self, Read};

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn marks_utf_16_and_line_ends_change_nothing() {
    for &syntax in SYNTAXES {
        let text = write(&sample(), syntax, &[]).unwrap();
        let marked = format!("\u{FEFF}{text}");
        let variants = [
            ("a mark", marked.clone().into_bytes()),
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("UTF-16LE", utf_16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("UTF-16BE", utf_16(&marked, u16::to_be_bytes)),
            ("unmarked UTF-16LE", utf_16(&text, u16::to_le_bytes)),
            ("unmarked UTF-16BE", utf_16(&text, u16::to_be_bytes)),
            ("compressed UTF-16", gzip(utf_16(&marked, u16::to_le_bytes))),
        ];
        let clean = read(&text, &with_lines("a"));
        for (variant, bytes) in variants {
            assert_eq!(read(&bytes, &named("a")).triples, sample(), "{syntax} with {variant}");
            assert_eq!(read(&bytes, &with_lines("a")).lines, clean.lines, "{syntax} with {variant}");
        }
    }
}

#[test]
fn a_long_text_gets_lf_for_the_files_line_ends_and_keeps_other_crs() {
    for options in every_mode("a.ttl") {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = "<x:s> <x:p> '''a\nb\\r''' .\n".replace('\n', line_end);
            assert_eq!(read(text, &options).objects(), [r#""a\nb\r""#]);
        }
        assert_eq!(read("<x:s> <x:p> '''a\r\nb''' .\n", &options).objects(), [r#""a\r\nb""#]);
    }
}

#[test]
fn joined_files_may_keep_their_marks_and_gzip_headers() {
    let part = "\u{FEFF}<x:s> <x:p> \"\u{FEFF}\" .\n";
    for options in every_mode("a.ttl").iter().chain(&every_mode("a.nt")) {
        assert_eq!(read(part.repeat(2), options).objects(), ["\"\u{FEFF}\""; 2]);
        assert_eq!(read(gzip(part).repeat(2), options).objects(), ["\"\u{FEFF}\""; 2]);
    }
}

#[test]
fn undeclared_legacy_bytes_name_the_option_that_reads_them() {
    let bytes = b"<x:s> <x:p> \"a\" .\n<x:s> <x:p> \"Mis\xE9rables\" .\n";
    for name in ["a.ttl", "a.nt"] {
        let error = refused(bytes, &named(name), Encoding, "set the encoding option");
        assert_eq!(place(&error), (2, 17));
        for label in ["windows-1252", "Latin-1", "ISO_8859_1"] {
            let options = Options { encoding: Some(label.into()), ..named(name) };
            assert_eq!(read(bytes, &options).objects()[1], "\"Misérables\"");
        }
        let reading = read(bytes, &lenient(name));
        assert_eq!((reading.objects()[1].as_str(), reading.problem_lines()), ("\"Mis\u{FFFD}rables\"", vec![2]));
    }
}

#[test]
fn a_mark_overrides_the_encoding_option() {
    let options = Options { encoding: Some("windows-1252".into()), ..named("a.ttl") };
    assert_eq!(read("\u{FEFF}<x:s> <x:p> 'é' .", &options).objects(), ["\"é\""]);
}

#[test]
fn unknown_encodings_are_named() {
    refused("", &Options { encoding: Some("marc-8".into()), ..named("a.ttl") }, InvalidOption, "`marc-8`");
    refused("<?xml version='1.0' encoding='marc-8'?>", &named("a.rdf"), Encoding, "`marc-8`");
    refused(b"\xFF\xFE\0\0<\0\0\0", &named("a.ttl"), Encoding, "UTF-32");
}

#[test]
fn gzip_that_is_cut_short_is_an_error_even_in_lenient_reading() {
    let bytes = gzip("<x:s> <x:p> <x:o> .\n");
    refused(&bytes[..bytes.len() - 4], &lenient("a.nt.gz"), Io, "damaged or cut short");
}

/// Gives one byte at a time, with an interruption before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::Interrupted.into()) } else { (&mut self.0).take(1).read(buffer) }
    }
}

#[test]
fn a_slow_and_interrupted_stream_reads_the_same() {
    for &syntax in SYNTAXES {
        let text = write(&sample(), syntax, &[]).unwrap();
        for bytes in [gzip(&text), utf_16(&text, u16::to_le_bytes)] {
            let mut count = 0;
            parse(&mut Trickle(&bytes, false), &Options::default(), &mut |_, _| count += 1).unwrap();
            assert_eq!(count, sample().len());
        }
    }
}

#[test]
fn every_byte_may_be_the_last_of_a_chunk() {
    let mut cases = vec![
        ("a.ttl", "#", "\r\n@prefix x: <x:> .\r\nx:a.b x:p 1.5, '''é\r\n''', ''@en, x:c\\..\r\n".to_owned()),
        ("a.nt", "#", "\r\n<x:s> <x:p> \"é\" .\r\n<x:s> <x:p> _:b .\r\n".to_owned()),
    ];
    if cfg!(feature = "all-syntaxes") {
        let body = "--><x:C><x:p>é\r\n<![CDATA[a]]><!-- b -->&amp;</x:p></x:C>";
        cases.push(("a.rdf", "<!--", body.replacen("<x:C>", "<x:C xmlns:x='x:' x:about=''>", 1)));
    }
    for (name, opening, tail) in cases {
        let expected = read(format!("{opening}{tail}"), &with_lines(name));
        for inside in 0..tail.len() {
            let text = format!("{opening}{}{tail}", " ".repeat((64 << 10) - opening.len() - inside));
            assert_eq!(read(&text, &named(name)).triples, expected.triples, "{name} at {inside}");
            let reading = read(&text, &with_lines(name));
            assert_eq!((&reading.triples, &reading.lines), (&expected.triples, &expected.lines), "{name} at {inside}");
        }
    }
}
