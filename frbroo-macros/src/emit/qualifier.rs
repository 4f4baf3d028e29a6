//! The methods of a qualifier, which stand on the subject of the link that it describes.
//!
//! They take `&self`. rustc tries that after `self`, so an extension's method of the same name comes first,
//! and no call is ambiguous.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::misuse;
use super::scope::Scope;
use crate::declarations::{Link, Property};

pub fn methods(property: &Property, link: &Link, scope: &Scope) -> TokenStream {
    let library = &scope.library;
    let span = property.item.value.name.span();
    let (this, range) = (scope.path(&property.item.value), scope.path(&property.range));
    let value = misuse::link_value_parameter(property, link, scope);
    let qualifier = misuse::value_parameter(property, "qualifier", scope);
    let changes = property.changes().map(|(method, verb)| {
        let (docs, name, verb) = (method.docs(), &method.value, Ident::new(verb, span));
        quote_spanned! {span=>
            #docs
            #[inline]
            #[track_caller]
            fn #name(&self, graph: &mut #library::Graph, #value, #qualifier) -> Self {
                #library::__private::qualifier::#verb::<#this>(graph, *self, value, qualifier);
                *self
            }
        }
    });
    let (docs, get) = (property.get.docs(), &property.get.value);
    quote_spanned! {span=>
        #docs
        #[inline]
        #[track_caller]
        fn #get<'g>(&self, graph: &'g #library::Graph, #value) -> #library::Qualifications<'g, #range> {
            #library::__private::qualifier::get::<#this>(graph, *self, value)
        }
        #(#changes)*
    }
}
