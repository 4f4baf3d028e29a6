//! A class: its handle, its short name and its marker.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::misuse;
use super::scope::Scope;
use crate::declarations::{Class, MarkerSource};

pub fn emit(class: &Class) -> TokenStream {
    let scope = Scope::of(&class.item.value);
    let Scope { own, library } = &scope;
    let (docs, name, number) = (class.item.docs(), &class.item.value.name, &class.number);
    let span = name.span();
    let (marker, markers) = (&class.marker.value, scope.paths(&class.is));
    let marker_item = self::marker(class, &scope);
    let named = class.named.then(|| quote_spanned!(span=> impl #library::NamedClass for self::#name {}));
    let alias = class.alias.as_ref().map(|alias| {
        let (docs, alias) = (alias.docs(), &alias.value);
        quote_spanned!(span=> #docs #[allow(dead_code)] pub type #alias = self::#name;)
    });
    quote_spanned! {span=>
        #docs
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        pub struct #name(#library::__private::Handle);

        impl #library::__private::ClassImpl for self::#name {
            const ONTOLOGY: &'static #library::Ontology = &#own::ONTOLOGY;
            const ID: ::core::primitive::u16 = #number;
            #[inline]
            fn from_handle(handle: #library::__private::Handle) -> Self {
                Self(handle)
            }
            #[inline]
            fn into_handle(self) -> #library::__private::Handle {
                self.0
            }
        }
        impl #library::Class for self::#name {}
        #[doc(hidden)]
        impl ::core::ops::Deref for self::#name {
            type Target = #library::__private::Misuse<Self>;
            #[inline]
            fn deref(&self) -> &Self::Target {
                &Self::Target::NEW
            }
        }
        impl<T: self::#marker> #library::Includes<T> for self::#name {}
        #(impl #markers for self::#name {})*
        #named
        #alias
        #marker_item
    }
}

fn marker(class: &Class, scope: &Scope) -> TokenStream {
    let (docs, name, library) = (class.marker.docs(), &class.marker.value, &scope.library);
    let span = class.item.value.name.span();
    match &class.marker_source {
        MarkerSource::Shared(shared) => {
            let shared = scope.path(shared);
            quote_spanned!(span=> #[doc(no_inline)] #[allow(unreachable_pub, unused_imports)] pub use #shared as #name;)
        }
        MarkerSource::Own { advice, extends, adopts } => {
            let advice = misuse::on_unimplemented(advice, span);
            let (extends, adopts) = (scope.paths(extends), scope.paths(adopts));
            quote_spanned! {span=>
                #docs
                #advice
                pub trait #name: #library::Class #(+ #extends)* {}
                #(impl self::#name for #adopts {})*
            }
        }
    }
}
