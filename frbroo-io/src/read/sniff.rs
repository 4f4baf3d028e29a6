//! Chooses the syntax: the caller's, else the extension's unless the content plainly says otherwise.

use super::turtle::tokens::{Kind, Token, is_directive};
use super::window::Window;
use super::{foreign, lines};
use crate::{ReadError, Syntax};
use oxrdf::{Quad, TermRef};
use oxttl::{NQuadsParser, TriGParser};

/// Gives the syntax, and whether named graphs are allowed: they may start after the part that is looked at.
pub(super) fn choose(
    window: &Window<'_>,
    given: Option<Syntax>,
    extension: Option<Syntax>,
) -> Result<(Syntax, bool), ReadError> {
    let head = String::from_utf8_lossy(&window.text);
    let first = Token::all(head.as_bytes()).find(|token| !token.is_aside());
    let content = first.map_or("", |token| &head[token.start..]);
    foreign::refuse_text(content)?;
    let is_markup = is_markup(content) && !opens_with_statement(content, window.is_last);
    if is_markup {
        foreign::refuse_markup(content, given == Some(Syntax::RdfXml))?;
    }
    let syntax = match (given, extension) {
        (Some(given), _) => given,
        _ if is_markup => Syntax::RdfXml,
        (_, Some(extension)) if content.is_empty() => extension,
        _ if is_json(content) => Syntax::JsonLd,
        (_, None | Some(Syntax::RdfXml | Syntax::JsonLd)) if !may_be_turtle(content) => match extension {
            Some(Syntax::RdfXml) if content.contains(crate::RDF_NAMESPACE) => Syntax::RdfXml,
            _ => {
                let start = String::from_iter(content.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(40));
                return Err(foreign::refusal(&format!("in no known syntax, and starts with `{start}`")));
            }
        },
        (_, Some(Syntax::JsonLd)) if content.starts_with('{') && !content.contains(" .") => Syntax::JsonLd,
        (_, Some(Syntax::RdfXml)) if content.starts_with("<rdf:") => Syntax::RdfXml,
        _ => among_turtle_kin(content, extension, window.is_last),
    };
    if window.is_last && first.is_none() && matches!(syntax, Syntax::RdfXml | Syntax::JsonLd) {
        return Err(foreign::refusal("empty"));
    }
    let allows_graphs = cfg!(feature = "all-syntaxes")
        && match syntax {
            Syntax::Turtle => given.is_none(),
            // In a file that is known to be N-Triples, a fourth term is more likely a mistake.
            Syntax::NTriples => given.is_none() && extension != Some(Syntax::NTriples),
            _ => true,
        };
    Ok((syntax, allows_graphs))
}

/// Tells `<record>` and `<rdf:RDF xmlns…>` from the IRIs `<record>` and `<urn:x>`.
fn is_markup(content: &str) -> bool {
    let Some(rest) = content.strip_prefix('<') else { return false };
    let tag = rest.split('>').next().unwrap_or(rest);
    let name = foreign::tag_name(tag);
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "-_.:".contains(c));
    let has_attribute = tag[name.len()..].contains('=');
    let is_instruction = tag.starts_with('?') && (tag.ends_with('?') || name.len() < tag.len());
    name == "?xml"
        || is_instruction
        || tag.starts_with('!')
        || (is_name && (has_attribute || name.eq_ignore_ascii_case("html") || rest.contains(&format!("</{name}>"))))
}

/// Whether Turtle or its kin start here, even as in `<html> <label> "</html>" .`
fn opens_with_statement(content: &str, is_whole: bool) -> bool {
    let text = content.as_bytes();
    let first_line = text.split(|byte| b"\n\r".contains(byte)).next().unwrap_or(text);
    let mut parser = TriGParser::new().with_base_iri("x:/").expect("the base is an IRI").low_level();
    let dot = Token::all(text).find(|token| token.kind == Kind::Punctuation(b'.'));
    parser.extend_from_slice(text);
    if is_whole {
        parser.end();
    }
    let mistake = std::iter::from_fn(|| parser.parse_next()).find_map(Result::err);
    let is_after_dot = |offset| dot.is_some_and(|dot| offset >= dot.end as u64);
    Token::find(text, 0).is_some_and(|first| first.kind == Kind::Iri)
        && (mistake.is_none_or(|mistake| is_after_dot(mistake.location().start.offset))
            || lines::only_statement(NQuadsParser::new(), first_line).is_ok())
}

fn is_json(content: &str) -> bool {
    let mut marks = content.bytes().filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        [marks.next(), marks.next(), marks.next()],
        [Some(b'{' | b'['), Some(b'"'), _]
            | [Some(b'['), Some(b'{' | b'[' | b'0'..=b'9'), _]
            | [Some(b'['), Some(b'n'), Some(b'u')]
            | [Some(b'{'), Some(b'}'), None]
            | [Some(b'['), Some(b']'), None]
    )
}

fn may_be_turtle(content: &str) -> bool {
    let text = content.as_bytes();
    Token::find(text, 0).is_none_or(|first| match (first.kind, first.of(text)) {
        (Kind::Word, word) => is_directive(word) || word.eq_ignore_ascii_case(b"graph") || word.contains(&b':'),
        (Kind::Unclosed, source) => source[0] == b'<',
        (kind, _) => matches!(kind, Kind::Iri | Kind::Punctuation(b'[' | b'(' | b'{')),
    })
}

fn among_turtle_kin(content: &str, extension: Option<Syntax>, is_whole: bool) -> Syntax {
    const LINES_LOOKED_AT: usize = 200;
    let whole_lines = if is_whole { content } else { &content[..content.rfind(['\n', '\r']).unwrap_or(0)] };
    let (mut triples, mut quads, mut others) = (0, 0, 0);
    for line in whole_lines.split(['\n', '\r']).take(LINES_LOOKED_AT) {
        match lines::only_statement(NQuadsParser::new().lenient(), line.as_bytes()) {
            Ok(None) => {}
            Ok(Some(quad)) if !quad.graph_name.is_default_graph() => quads += 1,
            Ok(Some(quad)) if !has_relative_iri(&quad) => triples += 1,
            _ => others += 1,
        }
    }
    let text = content.as_bytes();
    let has = |wanted: &dyn Fn(Token) -> bool| Token::all(text).any(wanted);
    match extension {
        // The lines may be those of a long text.
        _ if quads > triples + others
            && !has(&|token| matches!(token.of(text), [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..])) =>
        {
            Syntax::NQuads
        }
        Some(by_line @ (Syntax::NTriples | Syntax::NQuads))
            if others <= triples + quads && !starts_with_directive(text) =>
        {
            by_line
        }
        Some(by_line @ (Syntax::NTriples | Syntax::NQuads))
            if !has(&|token| is_directive(token.of(text)) || matches!(token.of(text), b";" | b"a" | b"{")) =>
        {
            by_line
        }
        Some(Syntax::TriG) => Syntax::TriG,
        _ if has(&|token| token.kind == Kind::Punctuation(b'{')) && extension != Some(Syntax::Turtle) => Syntax::TriG,
        Some(Syntax::Turtle) => Syntax::Turtle,
        _ if others == 0 && quads > 0 => Syntax::NQuads,
        _ if others == 0 && triples > 0 && !has(&|token| is_directive(token.of(text)) || token.of(text) == b";") => {
            Syntax::NTriples
        }
        _ => Syntax::Turtle,
    }
}

fn starts_with_directive(text: &[u8]) -> bool {
    Token::find(text, 0).is_some_and(|token| is_directive(token.of(text)))
}

fn has_relative_iri(quad: &Quad) -> bool {
    [quad.subject.as_ref().into(), quad.predicate.as_ref().into(), quad.object.as_ref()]
        .iter()
        .any(|term| matches!(term, TermRef::NamedNode(iri) if !iri.as_str().contains(':')))
}
