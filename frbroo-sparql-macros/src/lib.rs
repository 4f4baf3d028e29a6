#![doc = include_str!("../README.md")]

mod emit;
mod input;
mod model;

use frbroo_types::Severity;
use proc_macro2::TokenStream;
use syn::Error;

use self::input::Input;
use self::model::Model;

/// Takes the path of `frbroo-sparql`, and then what its `query!` takes.
#[proc_macro]
pub fn query(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let expanded = syn::parse(input).and_then(|input| expand(&input));
    // In a block, since there may be several errors where an expression belongs.
    let expanded = expanded.unwrap_or_else(Error::into_compile_error);
    quote::quote!({ #expanded }).into()
}

fn expand(input: &Input) -> syn::Result<TokenStream> {
    let model = Model::of(input)?;
    let at_text = |problem| Error::new(input.text.span(), problem);
    let checked = frbroo_sparql_check::check(&input.text.value(), model.ontology, &[]).map_err(at_text)?;
    let errors = checked.problems.iter().filter(|problem| problem.severity() == Severity::Error).cloned().map(at_text);
    let all = errors.reduce(|mut all, error| {
        all.combine(error);
        all
    });
    all.map_or_else(|| emit::query(input, &model, &checked), Err)
}
