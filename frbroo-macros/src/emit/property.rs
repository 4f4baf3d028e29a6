//! A property as a type.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::scope::Scope;
use crate::declarations::Property;

pub fn emit(property: &Property) -> TokenStream {
    let scope = Scope::of(&property.item.value);
    let Scope { own, library } = &scope;
    let (docs, name, step) = (property.item.docs(), &property.item.value.name, &property.step);
    let (domain, range) = (scope.path(&property.domain), scope.path(&property.range));
    let span = name.span();
    let single = property.set.as_ref().map(|_| quote_spanned!(span=> impl #library::AtMostOne for self::#name {}));
    let qualifier = property.qualifies.as_ref().map(|link| {
        let qualified = scope.path(&link.property);
        quote_spanned!(span=> impl #library::Qualifier for self::#name { type Qualified = #qualified; })
    });
    quote_spanned! {span=>
        #docs
        #[derive(Clone, Copy, Debug)]
        pub struct #name;

        impl #library::Property for self::#name {
            const STEP: (&'static #library::Ontology, ::core::primitive::u16) = (&#own::ONTOLOGY, #step);
            type Domain = #domain;
            type Range = #range;
        }
        #single
        #qualifier
    }
}
