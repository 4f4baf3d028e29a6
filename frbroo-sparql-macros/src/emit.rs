//! Writes the struct of a row, and the expression that gives the query.

use frbroo_sparql_check::{Checked, Column, Sort};
use frbroo_types::oxrdf::Variable;
use frbroo_types::{LiteralKind, Severity};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use spargebra::Query;
use syn::ext::IdentExt;
use syn::{Error, Ident};

use crate::input::Input;
use crate::model::Model;

pub fn query(input: &Input, model: &Model, checked: &Checked) -> syn::Result<TokenStream> {
    let (Input { library, text, arguments, .. }, module) = (input, &model.module);
    let types = quote!(#library::__private::types);
    let mut bindings = Vec::new();
    for (position, (ident, value)) in arguments.iter().enumerate() {
        let name = ident.unraw().to_string();
        if arguments[..position].iter().any(|(other, _)| other == ident) {
            return Err(Error::new(ident.span(), format!("?{name} is given twice")));
        }
        let Some(&sort) = checked.parameters.get(&Variable::new_unchecked(&name)) else {
            return Err(Error::new(
                ident.span(),
                format!("the query has no variable ?{name}, or gives it a value itself"),
            ));
        };
        let kind = match sort {
            Sort::Class(class) => model.class(class, ident.span()),
            Sort::Entity | Sort::Iri | Sort::Resource => quote!(#types::Entity),
            Sort::Literal(LiteralKind::Text) => quote!(#types::kind::Text),
            Sort::Literal(LiteralKind::Number) => quote!(#types::kind::Number),
            Sort::Literal(LiteralKind::Time) => quote!(#types::kind::Time),
            Sort::Literal(_) | Sort::Boolean => quote!(#types::kind::AnyLiteral),
            Sort::Value | Sort::Unknown => quote!(#types::kind::Anything),
        };
        bindings.push(quote!(.__bind::<#kind, _>(#name, #value)));
    }
    let (outcome, row) = match checked.query {
        Query::Select { .. } => (quote!(::std::vec::Vec<Row>), row(input, model, checked)?),
        Query::Ask { .. } => (quote!(::core::primitive::bool), quote!()),
        Query::Construct { .. } | Query::Describe { .. } => (quote!(#types::Graph), quote!()),
    };
    // A macro has no other way to give a warning.
    let warnings = checked.problems.iter().filter(|it| it.severity() != Severity::Error).map(|problem| {
        let note = problem.to_string();
        quote_spanned!(text.span()=> {
            #[deprecated(note = #note)]
            const DOUBTFUL_QUERY: () = ();
            let () = DOUBTFUL_QUERY;
        })
    });
    // The items have a block of their own, which the arguments are outside of.
    Ok(quote! {
        ({
            #(#warnings)*
            #row
            static TEXT: #library::__private::Text = #library::__private::Text::new(#text);
            TEXT.query::<#outcome>(&#module::ONTOLOGY)
        })
        #(#bindings)*
    })
}

fn row(input: &Input, model: &Model, checked: &Checked) -> syn::Result<TokenStream> {
    let (library, span) = (&input.library, input.text.span());
    let types = quote!(#library::__private::types);
    let is_parameter =
        |column: &Column| input.arguments.iter().any(|(name, _)| name.unraw() == column.variable.as_str());
    let (mut fields, mut reads) = (Vec::new(), Vec::new());
    for (position, column) in checked.columns.iter().enumerate().filter(|(_, column)| !is_parameter(column)) {
        let unnameable = || Error::new(span, format!("{} cannot name a field: rename it", column.variable));
        let mut field = field_name(column.variable.as_str()).ok_or_else(unnameable)?;
        field.set_span(span);
        let (kind, method) = match column.sort {
            Sort::Class(class) => (model.class(class, span), quote!(entity)),
            Sort::Entity => (quote!(#types::Entity), quote!(entity)),
            Sort::Iri => (quote!(#types::oxrdf::NamedNode), quote!(iri)),
            Sort::Resource => (quote!(#types::oxrdf::NamedOrBlankNode), quote!(resource)),
            Sort::Literal(LiteralKind::Number) => (quote!(#types::Number), quote!(number)),
            Sort::Literal(LiteralKind::Time) => (quote!(#types::Time<'static>), quote!(time)),
            Sort::Literal(_) => (quote!(#types::Literal<'static>), quote!(literal)),
            Sort::Boolean => (quote!(::core::primitive::bool), quote!(boolean)),
            Sort::Value => (quote!(#types::Value<'static>), quote!(value)),
            Sort::Unknown => (quote!(#types::oxrdf::Term), quote!(term)),
        };
        let (kind, certain) =
            if column.is_certain { (kind, quote!(?)) } else { (quote!(::core::option::Option<#kind>), quote!()) };
        fields.push(quote!(#field: #kind));
        reads.push(quote!(#field: cells.#method(#position) #certain));
    }
    Ok(quote! {
        #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq)]
        #[allow(dead_code, non_snake_case)]
        struct Row { #(#fields),* }

        impl #library::__private::Row for Row {
            #[allow(unused_variables)]
            fn read(cells: &#library::__private::Cells<'_>) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(Self { #(#reads),* })
            }
        }
    })
}

/// `?type` gives `r#type`, `?self` gives `self_`, and `?1` gives `_1`.
fn field_name(name: &str) -> Option<Ident> {
    let name = match name {
        "self" | "Self" | "crate" | "super" | "_" => format!("{name}_"),
        _ if name.starts_with(|first: char| first.is_ascii_digit()) => format!("_{name}"),
        _ => format!("r#{name}"),
    };
    syn::parse_str(&name).ok()
}
