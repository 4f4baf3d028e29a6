//! Emitters, one to a concept. They cannot fail: the generator has checked the ontology.

mod class;
mod methods;
mod misuse;
mod modules;
mod property;
mod qualifier;
mod scope;
mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use self::modules::Modules;
use crate::declarations::Ontology;

pub fn ontology(ontology: &Ontology) -> TokenStream {
    let mut modules = Modules::default();
    modules.add(&ontology.tables.item.value, tables::emit(ontology));
    for class in &ontology.classes {
        modules.add(&class.item.value, class::emit(class));
    }
    for (method_trait, tokens) in methods::emit(ontology) {
        modules.add(&method_trait.item.value, tokens);
    }
    for property in &ontology.properties {
        modules.add(&property.item.value, property::emit(property));
    }
    let (bindings, misuse) = (modules.emit(ontology), misuse::emit(ontology));
    quote!(#bindings #misuse)
}
