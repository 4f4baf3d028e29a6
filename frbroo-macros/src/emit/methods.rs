//! The trait that holds the methods of a class.
//!
//! It has one blanket impl over the marker. That compiles fast, lets other crates add methods, and
//! makes a wrong domain fail with the marker's message, not with "no method named".

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::scope::Scope;
use super::{misuse, qualifier};
use crate::declarations::{MethodTrait, Ontology, Property};

pub fn emit(ontology: &Ontology) -> Vec<(&MethodTrait, TokenStream)> {
    let mut by_trait: HashMap<String, Vec<&Property>> = HashMap::new();
    for property in &ontology.properties {
        by_trait.entry(property.methods.name.to_string()).or_default().push(property);
    }
    let emit = |method_trait: &MethodTrait| {
        let scope = Scope::of(&method_trait.item.value);
        let (docs, name, marker) =
            (method_trait.item.docs(), &method_trait.item.value.name, scope.path(&method_trait.on));
        let methods = by_trait.get(&name.to_string()).into_iter().flatten().map(|property| methods(property, &scope));
        quote_spanned! {name.span()=>
            #docs
            #[allow(dead_code, clippy::all, clippy::pedantic)]
            pub trait #name: #marker { #(#methods)* }
            impl<T: #marker> self::#name for T {}
        }
    };
    ontology.method_traits.iter().map(|method_trait| (method_trait, emit(method_trait))).collect()
}

fn methods(property: &Property, scope: &Scope) -> TokenStream {
    let library = &scope.library;
    let span = property.item.value.name.span();
    let this = scope.path(&property.item.value);
    if let Some(link) = &property.qualifies {
        return qualifier::methods(property, link, scope);
    }
    let value = misuse::value_parameter(property, "value", scope);
    let changes = property.changes().map(|(method, verb)| {
        let (docs, name, verb) = (method.docs(), &method.value, Ident::new(verb, span));
        quote_spanned! {span=>
            #docs
            #[inline]
            #[track_caller]
            fn #name(self, graph: &mut #library::Graph, #value) -> Self {
                #library::__private::#verb::<#this, _, _>(graph, self, value)
            }
        }
    });
    let (docs, get) = (property.get.docs(), &property.get.value);
    quote_spanned! {span=>
        #docs
        #[inline]
        #[track_caller]
        fn #get(self, graph: &#library::Graph) -> #library::Links<'_, #this> {
            #library::__private::get(graph, self)
        }
        #(#changes)*
    }
}
