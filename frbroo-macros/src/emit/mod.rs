//! Emitters, one to a concept. They cannot fail: the generator has checked the ontology.

mod class;
mod methods;
mod misuse;
mod modules;
mod property;
mod qualifier;
mod tables;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use self::modules::Modules;
use crate::parse::{Ontology, Path};

pub fn ontology(ontology: &Ontology) -> TokenStream {
    let mut modules = Modules::default();
    modules.add(&ontology.tables.item.value, tables::emit(ontology));
    for class in &ontology.classes {
        modules.add(&class.item.value, class::emit(class));
    }
    for (method_trait, tokens) in methods::emit(ontology) {
        modules.add(&method_trait.item.value, tokens);
    }
    for property in &ontology.properties {
        modules.add(&property.item.value, property::emit(property));
    }
    let (bindings, misuse) = (modules.emit(ontology), misuse::emit(ontology));
    quote!(#bindings #misuse)
}

/// The module that an item is emitted in, from which all paths are relative: the bindings do not
/// know where they are included, nor what `frbroo-types` is called there.
struct Scope {
    own: TokenStream,
    library: TokenStream,
}

impl Scope {
    fn of(item: &Path) -> Self {
        let span = item.name.span();
        let up = item.modules.iter().map(|_| quote_spanned!(span=> super));
        let own = if item.modules.is_empty() { quote_spanned!(span=> self) } else { quote_spanned!(span=> #(#up)::*) };
        Self { library: quote_spanned!(span=> #own::__frbroo), own }
    }

    fn path(&self, path: &Path) -> TokenStream {
        let Path { in_library, modules, name } = path;
        let root = if *in_library { &self.library } else { &self.own };
        // With the root at the path's own place, a compiler note quotes one line and not the whole file.
        let root = root.clone().into_iter().map(|mut token| {
            token.set_span(name.span());
            token
        });
        quote_spanned!(name.span()=> #(#root)* #(::#modules)* ::#name)
    }

    /// The path of one of the library's items, placed at `span`.
    fn in_library(&self, name: &str, span: Span) -> TokenStream {
        self.path(&Path { in_library: true, modules: Vec::new(), name: Ident::new(name, span) })
    }

    /// The bound on the values of a property.
    fn accepted(&self, range: &Path, marker: Option<&Path>) -> TokenStream {
        marker.map(|marker| self.path(marker)).unwrap_or_else(|| {
            let (kind, span) = (self.path(range), range.name.span());
            let value_of = self.in_library("ValueOf", span);
            quote_spanned!(span=> #value_of<#kind>)
        })
    }

    fn paths(&self, paths: &[Path]) -> Vec<TokenStream> {
        paths.iter().map(|path| self.path(path)).collect()
    }
}

impl<T> crate::parse::Documented<T> {
    fn docs(&self) -> impl ToTokens {
        let attributes = &self.attributes;
        quote!(#(#attributes)*)
    }
}
