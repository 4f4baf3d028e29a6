//! Reads the declarations.
//!
//! Each is `attributes keyword path { attributes key: value, … }`, with its fields in a fixed
//! order. A path starts with `own`, the module that the bindings are included in, or `library`,
//! the crate `frbroo-types`. A `row` holds the fields of a table row.
//!
//! Rows and attributes are most of the tokens, and pass through unopened. syn would open them all, and a macro runs
//! unoptimised.

use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};

use crate::declarations::*;

/// What should have come next.
pub struct Expected(pub &'static str);

type Result<T> = std::result::Result<T, Expected>;

pub fn ontology(input: TokenStream) -> Result<Ontology> {
    let mut input = Tokens::new(input);
    let (keyword, item, mut fields) = declaration(&mut input)?;
    if keyword != "tables" {
        return Err(Expected("tables"));
    }
    let tables = Tables { item, is_library: fields.value("library")?, row: fields.value("row")? };
    let mut ontology = Ontology {
        tables,
        modules: Vec::new(),
        classes: Vec::new(),
        method_traits: Vec::new(),
        properties: Vec::new(),
    };
    while !input.is_empty() {
        let (keyword, item, mut fields) = declaration(&mut input)?;
        match keyword.to_string().as_str() {
            "module" => ontology.modules.push(item),
            "class" => ontology.classes.push(class(item, &mut fields)?),
            "methods" => ontology.method_traits.push(MethodTrait {
                item,
                on: fields.value("on")?,
                import: fields.value("import")?,
            }),
            "property" => ontology.properties.push(property(item, &mut fields)?),
            _ => return Err(Expected("a module, a class, methods or a property")),
        }
    }
    Ok(ontology)
}

fn class(item: Documented<Path>, fields: &mut Tokens) -> Result<Class> {
    Ok(Class {
        item,
        number: fields.value("number")?,
        named: fields.value("named")?,
        is_opt_in: fields.value("opt_in")?,
        alias: fields.optional("alias")?,
        marker: fields.required("marker")?,
        marker_source: match fields.optional("shares")? {
            Some(shared) => MarkerSource::Shared(shared.value),
            None => MarkerSource::Own {
                advice: fields.value("advice")?,
                extends: fields.value("extends")?,
                adopts: fields.value("adopts")?,
            },
        },
        is: fields.value("is")?,
        row: fields.value("row")?,
    })
}

fn property(item: Documented<Path>, fields: &mut Tokens) -> Result<Property> {
    Ok(Property {
        item,
        step: fields.value("step")?,
        methods: fields.value("methods")?,
        domain: fields.value("domain")?,
        range: fields.value("range")?,
        accepts: fields.optional("accepts")?.map(|field| field.value),
        qualifies: match fields.optional("qualifies")? {
            Some(property) => Some(Link {
                property: property.value,
                range: fields.value("range")?,
                accepts: fields.optional("accepts")?.map(|field| field.value),
                wrong_value: fields.value("wrong_link_value")?,
            }),
            None => None,
        },
        get: fields.required("get")?,
        add: fields.required("add")?,
        remove: fields.required("remove")?,
        set: fields.optional("set")?,
        no_set: match fields.optional("no_set")? {
            Some(name) => Some((name.value, fields.value("instead")?)),
            None => None,
        },
        wrong_subject: fields.optional("wrong_subject")?.map(|field| field.value),
        wrong_value: fields.optional("wrong_value")?.map(|field| field.value),
        row: fields.optional("row")?.map(|field| field.value),
    })
}

fn declaration(input: &mut Tokens) -> Result<(Ident, Documented<Path>, Tokens)> {
    let attributes = input.attributes();
    let keyword = Ident::parse(input)?;
    let item = Documented { attributes, value: Path::parse(input)? };
    Ok((keyword, item, Tokens::new(Group::parse(input)?.stream())))
}

struct Tokens(std::vec::IntoIter<TokenTree>);

impl Tokens {
    fn new(stream: TokenStream) -> Self {
        Self(Vec::from_iter(stream).into_iter())
    }

    fn is_empty(&self) -> bool {
        self.0.as_slice().is_empty()
    }

    fn has_mark(&self, at: usize, mark: char) -> bool {
        matches!(self.0.as_slice().get(at), Some(TokenTree::Punct(next)) if next.as_char() == mark)
    }

    /// Passes over a punctuation mark, if it comes next.
    fn skip(&mut self, mark: char) -> bool {
        self.has_mark(0, mark) && self.0.next().is_some()
    }

    /// The number of tokens in the attributes that come next.
    fn attributes_length(&self) -> usize {
        let mut length = 0;
        while self.has_mark(length, '#') {
            length += 2;
        }
        length
    }

    fn attributes(&mut self) -> TokenStream {
        let length = self.attributes_length();
        self.0.by_ref().take(length).collect()
    }

    /// Passes over the key of a field, if it comes next, and gives its attributes.
    fn key(&mut self, key: &str) -> Option<TokenStream> {
        if !matches!(self.0.as_slice().get(self.attributes_length())?, TokenTree::Ident(next) if next == key) {
            return None;
        }
        let attributes = self.attributes();
        self.0.next();
        self.skip(':').then_some(attributes)
    }

    fn optional<T: Parse>(&mut self, key: &str) -> Result<Option<Documented<T>>> {
        let Some(attributes) = self.key(key) else { return Ok(None) };
        let value = T::parse(self)?;
        self.skip(',');
        Ok(Some(Documented { attributes, value }))
    }

    fn required<T: Parse>(&mut self, key: &'static str) -> Result<Documented<T>> {
        self.optional(key)?.ok_or(Expected(key))
    }

    fn value<T: Parse>(&mut self, key: &'static str) -> Result<T> {
        Ok(self.required(key)?.value)
    }
}

trait Parse: Sized {
    fn parse(input: &mut Tokens) -> Result<Self>;
}

macro_rules! parse_token {
    ($($kind:ident),*) => {
        $(impl Parse for $kind {
            fn parse(input: &mut Tokens) -> Result<Self> {
                if let Some(TokenTree::$kind(token)) = input.0.next() { Ok(token) } else { Err(Expected(stringify!($kind))) }
            }
        })*
    };
}

parse_token!(Group, Ident, Literal);

impl Parse for bool {
    fn parse(input: &mut Tokens) -> Result<Self> {
        Ok(Ident::parse(input)? == "true")
    }
}

impl<T: Parse> Parse for Vec<T> {
    fn parse(input: &mut Tokens) -> Result<Self> {
        let (mut inside, mut items) = (Tokens::new(Group::parse(input)?.stream()), Self::new());
        while !inside.is_empty() {
            items.push(T::parse(&mut inside)?);
            inside.skip(',');
        }
        Ok(items)
    }
}

impl Parse for Import {
    fn parse(input: &mut Tokens) -> Result<Self> {
        match Ident::parse(input)?.to_string().as_str() {
            "prelude" => Ok(Self::Prelude),
            "unnamed" => Ok(Self::Unnamed),
            "later" => Ok(Self::Later),
            _ => Err(Expected("prelude, unnamed or later")),
        }
    }
}

impl Parse for Advice {
    fn parse(input: &mut Tokens) -> Result<Self> {
        let mut texts = Vec::<Literal>::parse(input)?.into_iter();
        let (message, label) = texts.next().zip(texts.next()).ok_or(Expected("two texts"))?;
        Ok(Self { message, label, notes: texts.collect() })
    }
}

impl Parse for Path {
    fn parse(input: &mut Tokens) -> Result<Self> {
        let root = Ident::parse(input)?;
        let mut modules = Vec::new();
        while input.skip(':') && input.skip(':') {
            let mut segment = Ident::parse(input)?;
            // Marked as macro output, so that the user's lints pass over it, but still in its place.
            segment.set_span(Span::call_site().located_at(segment.span()));
            modules.push(segment);
        }
        let name = modules.pop().ok_or(Expected("a path"))?;
        Ok(Self { in_library: root == "library", modules, name })
    }
}
