//! Parses one `record` element.

use quick_xml::events::{BytesStart, Event};

use super::envelope::{Complaint, deleted};
use super::references::unescape;
use crate::read::fields::push_subfield;
use crate::read::syntax::warn;
use crate::{Problem, ProblemKind, Record};

/// The element whose text is being read.
enum Leaf {
    Leader,
    Control,
    Subfield(String),
}

#[derive(Default)]
struct Draft {
    has_leader: bool,
    tag: String,
    is_in_data_field: bool,
    leaf: Option<Leaf>,
    text: String,
}

pub(super) fn parse(xml: &str, warnings: &mut Vec<Problem>) -> Result<Record, Problem> {
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let (mut record, mut draft) = (Record::with_capacity("".chars(), xml.len() / 3, 48), Draft::default());
    loop {
        let start = reader.buffer_position() as usize;
        match reader.read_event().map_err(broken)? {
            Event::Start(element)
                if element.local_name().as_ref() == b"diagnostic" && record.fields().next().is_none() =>
            {
                let complaint = Complaint::parse(xml.get(start..).unwrap_or_default());
                let message = format!("in its place the SRU server sent {complaint}");
                return Err(Problem::new(ProblemKind::NotImported, message));
            }
            Event::Start(element) => draft.start(&element, &mut record, warnings)?,
            Event::Text(text) if draft.leaf.is_some() => draft.text += &unescape(as_text(&text)?, warnings),
            Event::Text(text) if draft.is_in_data_field && !text.trim_ascii().is_empty() => {
                warn(warnings, Problem::repaired(format!("field {} has text outside its subfields", draft.tag)));
                record.push_subfield('a', unescape(as_text(&text)?, warnings).trim());
            }
            Event::CData(text) if draft.leaf.is_some() => draft.text += as_text(&text)?,
            Event::End(element) => draft.end(element.local_name().as_ref(), &mut record, warnings),
            Event::Eof => break,
            _ => {}
        }
    }
    if record.fields().next().is_none() {
        return Err(Problem::new(ProblemKind::OtherFormat, "it has no MARC fields"));
    }
    if !draft.has_leader {
        warn(warnings, Problem::repaired("it has no leader"));
    }
    Ok(record)
}

impl Draft {
    fn start(
        &mut self,
        element: &BytesStart<'_>,
        record: &mut Record,
        warnings: &mut Vec<Problem>,
    ) -> Result<(), Problem> {
        let mut attribute = |name: &str| match element.try_get_attribute(name).map_err(broken)? {
            Some(found) => Ok(unescape(as_text(&found.value)?, warnings).into_owned()),
            None => Ok::<_, Problem>(String::new()),
        };
        match element.local_name().as_ref() {
            b"record" => check_format(&attribute("format")?)?,
            b"header" if attribute("status")? == "deleted" => return Err(deleted()),
            b"leader" => self.leaf = Some(Leaf::Leader),
            name @ (b"controlfield" | b"datafield") => {
                self.tag = attribute("tag")?;
                if self.tag.len() != 3 {
                    return Err(Problem::damaged(format!("a field has the tag “{}”", self.tag)));
                }
                self.is_in_data_field = name == b"datafield";
                if self.is_in_data_field {
                    let indicators = [attribute("ind1")?, attribute("ind2")?];
                    record.push_data(&self.tag, indicators.map(|it| it.chars().next().unwrap_or(' ')), []);
                } else {
                    self.leaf = Some(if self.tag == "LDR" { Leaf::Leader } else { Leaf::Control });
                }
            }
            b"subfield" if self.is_in_data_field => self.leaf = Some(Leaf::Subfield(attribute("code")?)),
            b"subfield" => return Err(Problem::damaged("a subfield stands outside any field")),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, name: &[u8], record: &mut Record, warnings: &mut Vec<Problem>) {
        self.is_in_data_field &= name != b"datafield";
        if !matches!(name, b"leader" | b"controlfield" | b"subfield") {
            return;
        }
        match self.leaf.take() {
            Some(Leaf::Leader) => {
                record.set_leader(if self.text.contains('\n') { self.text.trim_start() } else { &self.text });
                self.has_leader = true;
            }
            Some(Leaf::Control) => record.push_control(&self.tag, &self.text),
            Some(Leaf::Subfield(code)) => push_subfield(record, &self.tag, &code, &self.text, warnings),
            None => {}
        }
        self.text.clear();
    }
}

/// MarcXchange carries any dialect of MARC, and says which.
fn check_format(format: &str) -> Result<(), Problem> {
    let plain: String = format.chars().filter(char::is_ascii_alphanumeric).collect();
    if plain.is_empty() || ["marc", "usmarc"].iter().any(|name| plain.to_ascii_lowercase().starts_with(name)) {
        return Ok(());
    }
    let name = if plain.eq_ignore_ascii_case("unimarc") { "UNIMARC" } else { format };
    Err(Problem::new(ProblemKind::OtherFormat, format!("it is {name}, not MARC 21")))
}

fn broken(error: impl std::fmt::Display) -> Problem {
    Problem::damaged(format!("its XML is broken: {error}"))
}

fn as_text(bytes: &[u8]) -> Result<&str, Problem> {
    str::from_utf8(bytes).map_err(broken)
}
