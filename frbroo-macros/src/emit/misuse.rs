//! Methods that exist only to be refused, in their own property's words.
//!
//! A trait has one message, and a class's methods share one trait. So each handle dereferences to
//! `Misuse`, which has every method again, bounded by a trait of that property that no
//! handle implements. rustc looks there only after it has found no method on the handle, so no program
//! that would compile without them reaches them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::scope::Scope;
use crate::declarations::{Advice, Import, Link, Ontology, Path, Property};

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
    let [mut traits, mut methods, mut later_methods] = [(); 3].map(|()| TokenStream::new());
    let later = ontology.method_traits.iter().filter(|methods| methods.import == Import::Later);
    let later: Vec<_> = later.map(|methods| &methods.item.value.name).collect();
    for property in &ontology.properties {
        traits.extend(Parameter::value(property).worded_trait());
        traits
            .extend(property.qualifies.as_ref().and_then(|link| Parameter::link_value(property, link).worded_trait()));
        let methods = if later.contains(&&property.methods.name) { &mut later_methods } else { &mut methods };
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
            use super::__frbroo::{Graph, Links, Qualifications};
            #traits
            pub trait OnlyForMessages<Handle> { #methods }
            impl<Handle> OnlyForMessages<Handle> for super::__frbroo::__private::Misuse<Handle> {}
            pub trait OnlyForLaterMessages<Handle> { #later_methods }
            impl<Handle> OnlyForLaterMessages<Handle> for super::__frbroo::__private::Misuse<Handle> {}
        }
    }
}

/// The trait that must come into scope with the methods that are imported in this way.
pub fn methods_trait(import: Import) -> TokenStream {
    let module = Ident::new(MODULE, Span::call_site());
    if import == Import::Later { quote!(#module::OnlyForLaterMessages) } else { quote!(#module::OnlyForMessages) }
}

/// What one parameter takes, and the words for whatever else it is given.
struct Parameter<'a> {
    /// The trait with those words. Whatever the parameter takes has it.
    worded: Path,
    advice: Option<&'a Advice>,
    range: &'a Path,
    marker: Option<&'a Path>,
}

impl<'a> Parameter<'a> {
    fn value(property: &'a Property) -> Self {
        let (advice, marker) = (property.wrong_value.as_ref(), property.accepts.as_ref());
        Self { worded: path_of("ValueOf", property), advice, range: &property.range, marker }
    }

    fn link_value(property: &Property, link: &'a Link) -> Self {
        let worded = path_of("LinkValueOf", property);
        Self { worded, advice: Some(&link.wrong_value), range: &link.range, marker: link.accepts.as_ref() }
    }

    fn declaration(&self, name: &str, scope: &Scope) -> TokenStream {
        let span = self.worded.name.span();
        let (name, accepted) = (Ident::new(name, span), scope.accepted(self.range, self.marker));
        if self.advice.is_none() {
            return quote_spanned!(span=> #name: impl #accepted);
        }
        // Both bounds take the same values. The reference shows the one that a program can name.
        let worded = scope.path(&self.worded);
        quote_spanned!(span=> #[cfg(doc)] #name: impl #accepted, #[cfg(not(doc))] #name: impl #worded)
    }

    fn worded_trait(&self) -> Option<TokenStream> {
        let (name, span) = (&self.worded.name, self.worded.name.span());
        let advice = on_unimplemented(self.advice?, span);
        let accepted = Scope::of(&self.worded).accepted(self.range, self.marker);
        Some(quote_spanned! {span=>
            #advice
            pub trait #name: #accepted {}
            #[diagnostic::do_not_recommend]
            impl<T: #accepted> #name for T {}
        })
    }
}

pub(super) fn value_parameter(property: &Property, name: &str, scope: &Scope) -> TokenStream {
    Parameter::value(property).declaration(name, scope)
}

pub(super) fn link_value_parameter(property: &Property, link: &Link, scope: &Scope) -> TokenStream {
    Parameter::link_value(property, link).declaration("value", scope)
}

fn path_of(prefix: &str, property: &Property) -> Path {
    let name = &property.item.value.name;
    let name = format_ident!("{prefix}{name}", span = name.span());
    Path { in_library: false, modules: vec![Ident::new(MODULE, name.span())], name }
}

fn wrong_subject(property: &Property) -> Option<Refusal<'_>> {
    let path = path_of("SubjectOf", property);
    let (scope, bound) = (Scope::of(&path), path.name);
    let (span, get) = (bound.span(), &property.get.value);
    let advice = property.wrong_subject.as_ref()?;
    let getter = if property.qualifies.is_some() {
        let range = scope.path(&property.range);
        quote_spanned!(span=> fn #get<V>(&self, _: &Graph, _: V) -> Qualifications<'static, #range> where Handle: #bound { loop {} })
    } else {
        let this = scope.path(&property.item.value);
        quote_spanned!(span=> fn #get(&self, _: &Graph) -> Links<'static, #this> where Handle: #bound { loop {} })
    };
    let changes = property.changes().map(|(method, _)| change(property, &method.value, &bound));
    let methods = quote_spanned!(span=> #getter #(#changes)*);
    Some(Refusal { bound, advice, methods })
}

fn missing_setter(property: &Property) -> Option<Refusal<'_>> {
    let (method, advice) = property.no_set.as_ref()?;
    let bound = path_of("Sets", property).name;
    Some(Refusal { methods: change(property, method, &bound), bound, advice })
}

fn change(property: &Property, method: &Ident, bound: &Ident) -> TokenStream {
    let qualifier = property.qualifies.as_ref().map(|_| quote_spanned!(bound.span()=> , _: impl Sized));
    quote_spanned!(bound.span()=> fn #method<V>(&self, _: &mut Graph, _: V #qualifier) -> Handle where Handle: #bound { loop {} })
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
