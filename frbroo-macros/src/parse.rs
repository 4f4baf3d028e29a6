//! The declarations.
//!
//! Each is `attributes keyword path { attributes key: value, … }`, with its fields in a fixed
//! order. A path starts with `own`, the module that the bindings are included in, or `library`,
//! the crate `frbroo-types`. A `row` holds the fields of a table row, which pass through unread.

use proc_macro2::{Group, Literal, Span};
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Ident, LitBool, LitInt, Result, Token, braced, bracketed};

pub struct Ontology {
    pub tables: Tables,
    pub modules: Vec<Documented<Path>>,
    pub classes: Vec<Class>,
    pub method_traits: Vec<MethodTrait>,
    pub properties: Vec<Property>,
}

pub struct Documented<T> {
    pub attributes: Vec<Attribute>,
    pub value: T,
}

pub struct Path {
    pub in_library: bool,
    pub modules: Vec<Ident>,
    pub name: Ident,
}

pub struct Tables {
    pub item: Documented<Path>,
    /// Whether these are the bindings of `frbroo-types` itself.
    pub is_library: bool,
    pub row: Group,
}

pub struct Class {
    pub item: Documented<Path>,
    pub number: LitInt,
    /// False for a union or an intersection, which has no IRI to declare an entity with.
    pub named: bool,
    /// Whether it is imported from `later`, and not from the prelude.
    pub is_opt_in: bool,
    pub alias: Option<Documented<Ident>>,
    pub marker: Documented<Ident>,
    pub marker_source: MarkerSource,
    /// The markers that the class implements.
    pub is: Vec<Path>,
    pub row: Group,
}

pub enum MarkerSource {
    /// The marker of an equivalent class.
    Shared(Path),
    Own {
        advice: Advice,
        extends: Vec<Path>,
        /// The library's classes that implement it.
        adopts: Vec<Path>,
    },
}

pub struct MethodTrait {
    pub item: Documented<Path>,
    pub on: Path,
    pub import: Import,
}

/// What brings a trait of methods into scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Import {
    Prelude,
    /// The prelude, without the trait's name.
    Unnamed,
    Later,
}

/// The property that a qualifier describes.
pub struct Link {
    pub property: Path,
    pub range: Path,
    pub accepts: Option<Path>,
    pub wrong_value: Advice,
}

pub struct Property {
    pub item: Documented<Path>,
    pub step: LitInt,
    pub methods: Path,
    pub domain: Path,
    pub range: Path,
    /// The marker of a range that is a class.
    pub accepts: Option<Path>,
    pub qualifies: Option<Link>,
    pub get: Documented<Ident>,
    pub add: Documented<Ident>,
    pub remove: Documented<Ident>,
    pub set: Option<Documented<Ident>>,
    /// The name of the setter that it does not have.
    pub no_set: Option<(Ident, Advice)>,
    /// There is none if any entity can be its subject.
    pub wrong_subject: Option<Advice>,
    /// There is none if the advice of the range says it all.
    pub wrong_value: Option<Advice>,
    /// Only the forward direction has one.
    pub row: Option<Group>,
}

impl Property {
    /// The methods that change it, each with the function that it calls.
    pub fn changes(&self) -> impl Iterator<Item = (&Documented<Ident>, &'static str)> {
        [(&self.add, "add"), (&self.remove, "remove")].into_iter().chain(self.set.as_ref().map(|set| (set, "set")))
    }
}

/// The words of a compiler error, as format strings: `[message, label, notes…]`.
pub struct Advice {
    pub message: Literal,
    pub label: Literal,
    pub notes: Vec<Literal>,
}

impl Parse for Ontology {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (keyword, item, mut fields) = declaration(input)?;
        if keyword != "tables" {
            return Err(Error::new(keyword.span(), "expected `tables`"));
        }
        let tables = Tables { item, is_library: fields.value::<LitBool>("library")?.value, row: fields.value("row")? };
        let mut ontology = Self {
            tables,
            modules: Vec::new(),
            classes: Vec::new(),
            method_traits: Vec::new(),
            properties: Vec::new(),
        };
        while !input.is_empty() {
            let (keyword, item, mut fields) = declaration(input)?;
            match keyword.to_string().as_str() {
                "module" => ontology.modules.push(item),
                "class" => ontology.classes.push(class(item, &mut fields)?),
                "methods" => ontology.method_traits.push(MethodTrait {
                    item,
                    on: fields.value("on")?,
                    import: fields.value("import")?,
                }),
                "property" => ontology.properties.push(property(item, &mut fields)?),
                _ => return Err(Error::new(keyword.span(), "expected `module`, `class`, `methods` or `property`")),
            }
        }
        Ok(ontology)
    }
}

fn class(item: Documented<Path>, fields: &mut Fields<'_>) -> Result<Class> {
    Ok(Class {
        item,
        number: fields.value("number")?,
        named: fields.value::<LitBool>("named")?.value,
        is_opt_in: fields.value::<LitBool>("opt_in")?.value,
        alias: fields.optional("alias")?,
        marker: fields.required("marker")?,
        marker_source: match fields.optional("shares")? {
            Some(shared) => MarkerSource::Shared(shared.value),
            None => MarkerSource::Own {
                advice: fields.value("advice")?,
                extends: fields.paths("extends")?,
                adopts: fields.paths("adopts")?,
            },
        },
        is: fields.paths("is")?,
        row: fields.value("row")?,
    })
}

fn property(item: Documented<Path>, fields: &mut Fields<'_>) -> Result<Property> {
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

fn declaration<'a>(input: ParseStream<'a>) -> Result<(Ident, Documented<Path>, Fields<'a>)> {
    let attributes = input.call(Attribute::parse_outer)?;
    let keyword = input.parse()?;
    let item = Documented { attributes, value: input.parse()? };
    let fields;
    braced!(fields in input);
    Ok((keyword, item, Fields(fields)))
}

struct Fields<'a>(syn::parse::ParseBuffer<'a>);

impl Fields<'_> {
    fn optional<T: Parse>(&mut self, key: &str) -> Result<Option<Documented<T>>> {
        let ahead = self.0.fork();
        let attributes = ahead.call(Attribute::parse_outer)?;
        if ahead.parse::<Option<Ident>>()?.is_none_or(|found| found != key) {
            return Ok(None);
        }
        self.0.advance_to(&ahead);
        self.0.parse::<Token![:]>()?;
        let value = self.0.parse()?;
        self.0.parse::<Token![,]>()?;
        Ok(Some(Documented { attributes, value }))
    }

    fn required<T: Parse>(&mut self, key: &str) -> Result<Documented<T>> {
        self.optional(key)?.ok_or_else(|| self.0.error(format_args!("expected `{key}`")))
    }

    fn value<T: Parse>(&mut self, key: &str) -> Result<T> {
        Ok(self.required(key)?.value)
    }

    fn paths(&mut self, key: &str) -> Result<Vec<Path>> {
        Ok(self.value::<Paths>(key)?.0)
    }
}

struct Paths(Vec<Path>);

impl Parse for Paths {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let paths;
        bracketed!(paths in input);
        Ok(Self(Punctuated::<Path, Token![,]>::parse_terminated(&paths)?.into_iter().collect()))
    }
}

impl Parse for Import {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        match input.parse::<Ident>()?.to_string().as_str() {
            "prelude" => Ok(Self::Prelude),
            "unnamed" => Ok(Self::Unnamed),
            "later" => Ok(Self::Later),
            _ => Err(input.error("expected `prelude`, `unnamed` or `later`")),
        }
    }
}

impl Parse for Advice {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let texts;
        bracketed!(texts in input);
        let mut texts = Punctuated::<Literal, Token![,]>::parse_terminated(&texts)?.into_iter();
        let (message, label) = texts.next().zip(texts.next()).ok_or_else(|| input.error("expected two texts"))?;
        Ok(Self { message, label, notes: texts.collect() })
    }
}

impl Parse for Path {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let root: Ident = input.parse()?;
        let mut modules = Vec::new();
        while input.parse::<Option<Token![::]>>()?.is_some() {
            let mut segment: Ident = input.parse()?;
            // Marked as macro output, so that the user's lints pass over it, but still in its place.
            segment.set_span(Span::call_site().located_at(segment.span()));
            modules.push(segment);
        }
        let name = modules.pop().ok_or_else(|| Error::new(root.span(), "expected a path"))?;
        Ok(Self { in_library: root == "library", modules, name })
    }
}
