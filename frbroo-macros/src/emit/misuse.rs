//! Methods that exist only to be refused, in their own property's words.
//!
//! A trait has one message, and a class's methods share one trait. So each handle dereferences to
//! `Misuse`, which has every method again, bounded by a trait of that property that no
//! handle implements. rustc looks there only after it has found no method on the handle, so no program
//! that would compile without them reaches them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::Scope;
use crate::parse::{Advice, Ontology, Path, Property};

/// No module of an ontology starts with an underscore.
const MODULE: &str = "__misuse";

/// Methods whose bound no handle meets.
struct Refusal<'a> {
    bound: Ident,
    advice: &'a Advice,
    methods: TokenStream,
}

pub fn emit(ontology: &Ontology) -> TokenStream {
    let module = Ident::new(MODULE, Span::call_site());
    let (mut traits, mut methods) = (TokenStream::new(), TokenStream::new());
    for property in &ontology.properties {
        traits.extend(value_trait(property));
        for Refusal { bound, advice, methods: refused } in
            [wrong_subject(property), missing_setter(property)].into_iter().flatten()
        {
            let (span, advice) = (bound.span(), on_unimplemented(advice, bound.span()));
            traits.extend(quote_spanned!(span=> #advice pub trait #bound {}));
            // For a trait of the same crate that has no impl, rustc would advise adding one.
            if !ontology.tables.is_library {
                traits.extend(quote_spanned!(span=> #[diagnostic::do_not_recommend] impl #bound for () {}));
            }
            methods.extend(refused);
        }
    }
    quote! {
        #[doc(hidden)]
        #[allow(dead_code, missing_docs, unreachable_pub, unused_imports, clippy::all, clippy::pedantic)]
        pub mod #module {
            use super::__frbroo::{Graph, Links};
            #traits
            pub trait OnlyForMessages<Handle> { #methods }
            impl<Handle> OnlyForMessages<Handle> for super::__frbroo::__private::Misuse<Handle> {}
        }
    }
}

/// The trait that the prelude must bring into scope.
pub fn methods_trait() -> TokenStream {
    let module = Ident::new(MODULE, Span::call_site());
    quote!(#module::OnlyForMessages)
}

/// The trait that words the refusal of a property's value. Whatever the property takes has it.
pub fn value_trait_path(property: &Property) -> Path {
    let name = named("ValueOf", property);
    Path { in_library: false, modules: vec![Ident::new(MODULE, name.span())], name }
}

fn named(prefix: &str, property: &Property) -> Ident {
    let name = &property.item.value.name;
    format_ident!("{prefix}{name}", span = name.span())
}

fn value_trait(property: &Property) -> Option<TokenStream> {
    let path = value_trait_path(property);
    let (name, span) = (&path.name, path.name.span());
    let advice = on_unimplemented(property.wrong_value.as_ref()?, span);
    let accepted = Scope::of(&path).accepted(property);
    Some(quote_spanned! {span=>
        #advice
        pub trait #name: #accepted {}
        #[diagnostic::do_not_recommend]
        impl<T: #accepted> #name for T {}
    })
}

fn wrong_subject(property: &Property) -> Option<Refusal<'_>> {
    let bound = named("SubjectOf", property);
    let (span, get) = (bound.span(), &property.get.value);
    let advice = property.wrong_subject.as_ref()?;
    let this = Scope::of(&value_trait_path(property)).path(&property.item.value);
    let changes = [Some(&property.add), Some(&property.remove), property.set.as_ref()];
    let changes = changes.into_iter().flatten().map(|method| change(&method.value, &bound));
    let methods = quote_spanned! {span=>
        fn #get(&self, _: &Graph) -> Links<'static, #this> where Handle: #bound { loop {} }
        #(#changes)*
    };
    Some(Refusal { bound, advice, methods })
}

fn missing_setter(property: &Property) -> Option<Refusal<'_>> {
    let (method, advice) = property.no_set.as_ref()?;
    let bound = named("Sets", property);
    Some(Refusal { methods: change(method, &bound), bound, advice })
}

fn change(method: &Ident, bound: &Ident) -> TokenStream {
    quote_spanned!(bound.span()=> fn #method<V>(&self, _: &mut Graph, _: V) -> Handle where Handle: #bound { loop {} })
}

pub fn on_unimplemented(advice: &Advice, span: Span) -> TokenStream {
    // rustc copies the source under these texts, which by default is the whole macro call.
    let placed = |text: &proc_macro2::Literal| {
        let mut text = text.clone();
        text.set_span(span);
        text
    };
    let (message, label, notes) = (placed(&advice.message), placed(&advice.label), advice.notes.iter().map(placed));
    quote_spanned!(span=> #[diagnostic::on_unimplemented(message = #message, label = #label #(, note = #notes)*)])
}
