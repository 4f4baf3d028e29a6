//! The input as JSON: a token at a time, or a value whole, within the limits.

use super::late_context::Search;
use super::value::{Json, Member, Place, Value, member};
use crate::read::decode::Decoder;
use crate::read::position::Position;
use crate::read::window::Window;
use crate::{Limits, ReadError};
use json_event_parser::{JsonEvent, LowLevelJsonParser};
use memchr::{memchr2, memmem};

/// About what a held key or value takes besides its text, in bytes.
const TOKEN_COST: u64 = 64;

pub(super) enum Token {
    Object,
    Array,
    Key(Box<str>),
    Scalar(Value),
    /// The end of an object, an array or the input. After a mistake there is nothing else.
    End,
}

pub(super) struct Source<'window, 'input> {
    pub window: &'window mut Window<'input>,
    limits: Limits,
    parser: LowLevelJsonParser,
    /// Where the last token ends, in the window and in the input.
    index: usize,
    offset: u64,
    position: Position,
    depth: usize,
    /// The memory that has been taken since the last release.
    held: u64,
    /// Where the text stopped being JSON.
    pub mistake: Option<ReadError>,
    /// Whether any key or string so far starts with `@`.
    pub has_keyword: bool,
    has_context: bool,
    /// The most levels so far, or members of one object. Reading recurses by either.
    pub extent: usize,
    has_places: bool,
}

impl<'window, 'input> Source<'window, 'input> {
    pub fn new(window: &'window mut Window<'input>, limits: Limits) -> Self {
        Self {
            position: window.start,
            window,
            limits,
            parser: LowLevelJsonParser::new(),
            index: 0,
            offset: 0,
            depth: 0,
            held: 0,
            mistake: None,
            has_keyword: false,
            has_context: false,
            extent: 0,
            has_places: true,
        }
    }

    pub fn next(&mut self) -> Result<(Place, Token), ReadError> {
        while self.mistake.is_none() {
            let rest = &self.window.text[self.index..];
            let step = self.parser.parse_next(rest, self.window.is_last);
            if let Some(Err(error)) = &step.event {
                let index = self.index + error.location().start.offset.saturating_sub(self.offset) as usize;
                self.mistake = Some(ReadError::syntax(error.message()).at_position(self.window.position(index)));
                break;
            }
            let consumed = &rest[..step.consumed_bytes];
            let (gap, text) = consumed.split_at(consumed.iter().take_while(|byte| b" \t\r\n,:".contains(byte)).count());
            let start = self.position.after(gap);
            self.position = start.after(text);
            self.index += consumed.len();
            self.offset += consumed.len() as u64;
            let (token, size) = match step.event {
                Some(Ok(event)) => (Some(token(event)), text.len().saturating_sub("\"\"".len())),
                _ => (None, rest.len() - consumed.len()),
            };
            self.check(token.as_ref(), size).map_err(|error| error.at_position(start))?;
            let Some(token) = token else {
                self.window.slide(std::mem::take(&mut self.index))?;
                continue;
            };
            let narrow = |number| u32::try_from(number).ok().filter(|_| self.has_places).unwrap_or(0);
            return Ok((Place(narrow(start.line), narrow(start.column)), token));
        }
        Ok((Place::default(), Token::End))
    }

    fn check(&mut self, token: Option<&Token>, size: usize) -> Result<(), ReadError> {
        match token {
            Some(Token::Object | Token::Array) => self.depth += 1,
            Some(Token::End) => self.depth = self.depth.saturating_sub(1),
            Some(Token::Key(text) | Token::Scalar(Value::String(text))) if text.starts_with('@') => {
                self.has_keyword = true;
                self.has_context |= &**text == "@context";
            }
            _ => {}
        }
        self.extent = self.extent.max(self.depth);
        self.limits.check_token(size)?;
        self.limits.check_nesting(self.depth)?;
        if token.is_some_and(|token| !matches!(token, Token::End)) {
            self.held += size as u64 + TOKEN_COST;
        }
        self.limits.check_held(self.held)
    }

    /// Says that what has been read is no longer held.
    pub fn release(&mut self) {
        self.held = 0;
    }

    /// Holds another text, which has places if it starts somewhere in the input.
    pub fn hold_aside(&mut self, text: &[u8], start: Option<Position>) -> Result<Option<Json>, ReadError> {
        let mut window = Window::new(Decoder::new(Box::new(text), None)?)?;
        window.be_strict();
        window.start = start.unwrap_or(Position::START);
        let mut source = Source { has_places: start.is_some(), ..Source::new(&mut window, self.limits) };
        let first = source.next()?;
        let json = source.hold(first, "")?;
        source.next()?;
        self.extent = self.extent.max(source.extent);
        source.mistake.map_or(Ok(json), Err)
    }

    /// The value that starts with a token. After a mistake, it is what can be kept of the value.
    pub fn hold(&mut self, mut next: (Place, Token), key: &str) -> Result<Option<Json>, ReadError> {
        // Each open bracket, with the key that it is the value of. An array's items have empty keys.
        let mut open = Vec::new();
        let (mut members, mut key) = (Vec::new(), (next.0, Box::from(key)));
        loop {
            let (at, token) = next;
            let finished = match token {
                Token::Key(text) => {
                    key = (at, text);
                    None
                }
                Token::Object | Token::Array => {
                    open.push((at, matches!(token, Token::Array), std::mem::take(&mut key), members.len()));
                    None
                }
                Token::Scalar(value) => Some((std::mem::take(&mut key), Json { at, value })),
                Token::End => {
                    let Some((at, is_array, key, first)) = open.pop() else { return Ok(None) };
                    let inside = members.drain(first..);
                    let json = if is_array {
                        let value = Value::Array(inside.map(|item: Member| item.json).collect());
                        (self.mistake.is_none() || &*key.1 == "@graph").then_some(Json { at, value })
                    } else {
                        self.close(at, inside.collect())?
                    };
                    json.map(|json| (key, json))
                }
            };
            if open.is_empty() {
                return Ok(finished.map(|(_, json)| json));
            }
            members.extend(finished.map(|((at, key), json)| Member { at, key, json }));
            next = self.next()?;
        }
    }

    /// Of an object that a mistake cuts short, only a graph is kept: a node could lack its `@id` and say something else.
    pub fn close(&mut self, at: Place, members: Box<[Member]>) -> Result<Option<Json>, ReadError> {
        self.extent = self.extent.max(members.len());
        // Without a context that comes after the mistake, prefixed names would pass for whole IRIs.
        let is_kept = self.mistake.is_none()
            || (member(&members, "@graph").is_some_and(|graph| !graph.items().is_empty())
                && (self.has_context || !self.skip_to_context()?));
        Ok(is_kept.then_some(Json { at, value: Value::Object(members) }))
    }

    fn skip_to_context(&mut self) -> Result<bool, ReadError> {
        const KEY: &[u8] = b"\"@context\"";
        loop {
            let is_found = memmem::find(&self.window.text, KEY).is_some();
            if is_found || self.window.is_last {
                return Ok(is_found);
            }
            self.window.slide(self.window.text.len().saturating_sub(KEY.len()))?;
        }
    }

    /// Whether the object around the array just opened goes on for more than some bytes.
    pub fn object_goes_on_for(&mut self, bytes: usize) -> Result<bool, ReadError> {
        Ok(self.scan(0, 2, bytes)?.is_some_and(|end| end > bytes))
    }

    /// Whether the object around the array just opened has a `@context` after it, as far as the limit lets us see.
    pub fn context_follows(&mut self) -> Result<bool, ReadError> {
        let mut search = Search::new();
        self.window.peek(self.index, self.limits.held_size, &mut |text| search.take(text))?;
        Ok(search.is_found)
    }

    /// The members that follow the array just opened, unless they have a mistake. The text up to them is held.
    pub fn members_after_array(&mut self) -> Result<Option<Box<[Member]>>, ReadError> {
        let most = usize::try_from(self.limits.held_size).unwrap_or(usize::MAX);
        let Some(from) = self.scan(0, 1, most)? else { return Ok(None) };
        let Some(to) = self.scan(from, 1, most)? else { return Ok(None) };
        let held = self.limits.check_held(to as u64);
        held.map_err(|error| error.at_position(self.window.position(self.index + most)))?;

        let rest = self.window.text[self.index + from..self.index + to].trim_ascii_start();
        let Some(rest) = rest.strip_prefix(b",") else { return Ok(Some(Box::default())) };
        let comma = self.window.position(self.index + to - rest.len() - 1);
        Ok(match self.hold_aside(&[b"{", rest].concat(), Some(comma)) {
            Ok(Some(Json { value: Value::Object(members), .. })) => Some(members),
            _ => None,
        })
    }

    /// Looks ahead until some brackets have closed or some length is passed, and gives the length, unless the input ends.
    fn scan(&mut self, mut length: usize, mut depth: usize, most: usize) -> Result<Option<usize>, ReadError> {
        let mut is_in_string = false;
        while depth > 0 && length <= most {
            let rest = self.window.text.get(self.index + length..).unwrap_or_default();
            let mark = if is_in_string {
                memchr2(b'"', b'\\', rest)
            } else {
                rest.iter().position(|byte| matches!(byte, b'"' | b'[' | b']' | b'{' | b'}'))
            };
            length += mark.map_or(rest.len(), |at| at + 1);
            match mark.map(|at| rest[at]) {
                Some(b'"') => is_in_string = !is_in_string,
                Some(b'\\') => length += 1,
                Some(b'[' | b'{') => depth += 1,
                Some(_) => depth -= 1,
                None if length > most => {}
                None if self.window.is_last => return Ok(None),
                None => self.window.slide_by(std::mem::take(&mut self.index), length.min(most - length))?,
            }
        }
        Ok(Some(length))
    }
}

fn token(event: JsonEvent<'_>) -> Token {
    match event {
        JsonEvent::StartObject => Token::Object,
        JsonEvent::StartArray => Token::Array,
        JsonEvent::EndObject | JsonEvent::EndArray | JsonEvent::Eof => Token::End,
        JsonEvent::ObjectKey(key) => Token::Key(key.into()),
        JsonEvent::String(text) => Token::Scalar(Value::String(text.into())),
        JsonEvent::Number(text) => Token::Scalar(Value::Number(text.into())),
        JsonEvent::Boolean(value) => Token::Scalar(Value::Boolean(value)),
        JsonEvent::Null => Token::Scalar(Value::Null),
    }
}
