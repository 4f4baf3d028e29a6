//! The `ONTOLOGY` static.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use crate::declarations::Ontology;

pub fn emit(ontology: &Ontology) -> TokenStream {
    let item = &ontology.tables.item;
    let (docs, name, fields) = (item.docs(), &item.value.name, ontology.tables.row.stream());
    let classes = ontology.classes.iter().map(|class| &class.row);
    let properties = ontology.properties.iter().filter_map(|property| property.row.as_ref());
    quote_spanned! {name.span()=>
        #docs
        #[allow(clippy::all, clippy::pedantic)]
        pub static #name: self::__frbroo::Ontology = {
            // A glob in this block hides any class of the same name around it.
            use self::__frbroo::__private::tables::*;
            ontology(Tables { #fields, classes: &[#(ClassRow #classes),*], properties: &[#(PropertyRow #properties),*] })
        };
    }
}
