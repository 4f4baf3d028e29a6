//! What the macro is given.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Ident, LitStr, Path, Token};

pub struct Input {
    /// The path of `frbroo-sparql`.
    pub library: TokenStream,
    /// The module of the bindings, and the ontology's name if it is given.
    pub bindings: Option<(Path, Option<LitStr>)>,
    pub text: LitStr,
    pub arguments: Vec<(Ident, Expr)>,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let library = input.parse::<TokenTree>()?.into();
        input.parse::<Token![,]>()?;
        let not_text =
            |input: ParseStream<'_>| input.error("the query must be a string literal; `Query::parse` takes other text");
        let bindings = if input.peek(LitStr) {
            None
        } else {
            let error = not_text(input);
            let module = input.call(Path::parse_mod_style).map_err(|_| error.clone())?;
            let name = input.parse::<Option<Token![as]>>()?.map(|_| input.parse()).transpose()?;
            input.parse::<Token![,]>().map_err(|_| error)?;
            Some((module, name))
        };
        let text = if input.peek(LitStr) { input.parse()? } else { return Err(not_text(input)) };
        let mut arguments = Vec::new();
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                let name = input.call(Ident::parse_any)?;
                let value = match input.parse::<Option<Token![=]>>()? {
                    Some(_) => input.parse()?,
                    None => syn::parse2(quote::quote!(#name))?,
                };
                arguments.push((name, value));
            }
        }
        Ok(Self { library, bindings, text, arguments })
    }
}
