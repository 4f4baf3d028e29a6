//! Emits the structs, traits and tables of an ontology from the declarations that `frbroo-build`
//! writes. Use it through `frbroo_types::include_ontology!`; the syntax is private.

mod emit;
mod parse;

use proc_macro::TokenStream;

/// Expands declarations into bindings.
#[proc_macro]
pub fn ontology(input: TokenStream) -> TokenStream {
    emit::ontology(&syn::parse_macro_input!(input as parse::Ontology)).into()
}
