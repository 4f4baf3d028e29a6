//! Emits the structs, traits and tables of an ontology from the declarations that `frbroo-build`
//! writes. Use it through `frbroo_types::include_ontology!`; the syntax is private.

mod declarations;
mod emit;
mod parse;

use proc_macro::TokenStream;

/// Expands declarations into bindings.
#[proc_macro]
pub fn ontology(input: TokenStream) -> TokenStream {
    match parse::ontology(input.into()) {
        Ok(ontology) => emit::ontology(&ontology).into(),
        Err(parse::Expected(what)) => {
            let message = format!("expected {what}: these declarations are from another version of frbroo-build");
            quote::quote!(::core::compile_error!(#message);).into()
        }
    }
}
