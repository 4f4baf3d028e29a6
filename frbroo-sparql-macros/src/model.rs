//! Finds the ontology of a query, and the Rust types of its classes.

use std::collections::BTreeMap;
use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use frbroo_build::Config;
use frbroo_types::{ClassInfo, Ontology};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Error;

use crate::input::Input;

/// The ontologies that come as crates, each with that crate's name and its name in `frbroo_sparql::__private`.
static SHIPPED: &[(&Ontology, &str, &str)] = &[
    (&frbroo_types::ONTOLOGY, "frbroo_types", "types"),
    #[cfg(feature = "lrmoo")]
    (&lrmoo_types::ONTOLOGY, "lrmoo_types", "lrmoo"),
];

pub struct Model {
    pub ontology: &'static Ontology,
    /// The module of its bindings.
    pub module: TokenStream,
    library: TokenStream,
}

impl Model {
    pub fn of(Input { library, bindings, .. }: &Input) -> syn::Result<Self> {
        let library = library.clone();
        let Some((module, name)) = bindings else {
            return Ok(Self { ontology: &frbroo_types::ONTOLOGY, module: quote!(#library::__private::types), library });
        };
        let last = module.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default();
        let name = name.as_ref().map(|name| name.value());
        let is_shipped =
            |own: &Ontology, package: &str| name.as_deref().map_or(package == last, |name| name == own.name());
        let ontology = match SHIPPED.iter().find(|it| is_shipped(it.0, it.1)) {
            Some(shipped) => shipped.0,
            None => generated(name.clone(), &last).map_err(|message| Error::new_spanned(module, message))?,
        };
        Ok(Self { ontology, module: quote!(#module), library })
    }

    pub fn class(&self, class: ClassInfo, span: Span) -> TokenStream {
        let (library, name) = (&self.library, format_ident!("{}", class.type_name(), span = span));
        let module = match SHIPPED.iter().find(|it| it.0.classes().any(|own| own == class)) {
            Some(&(.., module)) => format_ident!("{module}"),
            None => {
                let module = &self.module;
                return quote!(#module::prelude::#name);
            }
        };
        quote!(#library::__private::#module::prelude::#name)
    }
}

/// The ontology that the package's build script generated: the one named, else the module's, else the only one.
fn generated(name: Option<String>, module: &str) -> Result<&'static Ontology, String> {
    let announced = |(variable, file): (OsString, OsString)| {
        let (library, name) = variable.to_str()?.split_once("_ONTOLOGY_")?;
        ["FRBROO", "LRMOO"].contains(&library).then(|| (name.to_owned(), file))
    };
    let files: BTreeMap<_, _> = env::vars_os().filter_map(announced).collect();
    let names: Vec<_> = files.keys().cloned().collect();
    let name = match (name, &names[..]) {
        (Some(name), _) => name,
        (None, _) if module == "lrmoo_types" => {
            return Err("queries about LRMoo need frbroo-sparql's feature `lrmoo`".into());
        }
        (None, _) if names.iter().any(|name| name == module) => module.to_owned(),
        (None, [only]) => only.clone(),
        (None, []) => {
            return Err(
                "this package's build script generates no ontology: call `frbroo_build::Config::compile` there, \
                 as the package with these bindings does"
                    .into(),
            );
        }
        (None, _) => {
            return Err(format!("say which ontology this is: add `as \"name\"`, with one of {}", names.join(", ")));
        }
    };
    let bases: Vec<_> = SHIPPED.iter().map(|it| it.0).collect();
    let config = Config::generated(&name, &bases)
        .map_err(|error| format!("{error}; one that extends LRMoo needs frbroo-sparql's feature `lrmoo`"))?;

    // An editor keeps this process while the build script runs again, which changes the time of its output.
    static LOADED: Mutex<BTreeMap<String, &'static Ontology>> = Mutex::new(BTreeMap::new());
    let output =
        Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join(files.get(&name).cloned().unwrap_or_default());
    let key = format!("{output:?} {:?}", std::fs::metadata(&output).and_then(|it| it.modified()).ok());
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(ontology) = loaded.get(&key) {
        return Ok(ontology);
    }
    let (ontology, _) = config.load().map_err(|error| error.to_string())?;
    loaded.insert(key, ontology);
    Ok(ontology)
}
