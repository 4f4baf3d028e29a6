//! Sorts items into their modules, and gathers the prelude.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::declarations::{Import, Ontology, Path};

#[derive(Default)]
pub struct Modules(HashMap<Vec<String>, TokenStream>);

fn key<'a>(modules: impl IntoIterator<Item = &'a Ident>) -> Vec<String> {
    modules.into_iter().map(Ident::to_string).collect()
}

impl Modules {
    pub fn add(&mut self, path: &Path, item: TokenStream) {
        self.0.entry(key(&path.modules)).or_default().extend(item);
    }

    pub fn emit(mut self, ontology: &Ontology) -> TokenStream {
        // A module is declared before those inside it, so going backwards closes the inner first.
        for module in ontology.modules.iter().rev() {
            let (docs, Path { modules, name, .. }) = (module.docs(), &module.value);
            let items = self.0.remove(&key(modules.iter().chain([name])));
            self.add(&module.value, quote!(#docs pub mod #name { #items }));
        }
        let (top, prelude) = (self.0.remove(&key([])), prelude(ontology));
        let later = later(ontology);
        quote!(#top #prelude #later)
    }
}

/// The classes and the traits of methods that one module brings into scope.
fn imports(ontology: &Ontology, import: Import) -> Vec<TokenStream> {
    let is_later = import == Import::Later;
    let classes = ontology.classes.iter().filter(|class| class.is_opt_in == is_later).map(|class| {
        let Path { modules, name, .. } = &class.item.value;
        let (marker, alias) = (&class.marker.value, class.alias.as_ref().map(|alias| &alias.value));
        quote_spanned!(name.span()=> #(#modules::)* { #name, #marker, #alias })
    });
    let traits = ontology.method_traits.iter().filter(|methods| (methods.import == Import::Later) == is_later);
    let traits = traits.map(|methods| {
        let Path { modules, name, .. } = &methods.item.value;
        let unnamed = (methods.import == Import::Unnamed).then(|| quote!(as _));
        quote!(#(#modules::)* #name #unnamed)
    });
    classes.chain(traits).collect()
}

fn later(ontology: &Ontology) -> Option<TokenStream> {
    let (imports, misused) = (imports(ontology, Import::Later), super::misuse::methods_trait(Import::Later));
    (!imports.is_empty()).then(|| {
        quote! {
            /// The classes and methods that came after the model proper: `use {later::*, prelude::*}`.
            ///
            /// The prelude leaves them out, so that their names cannot collide with those of an ontology that
            /// declares such terms itself. The page of each term says which version has it.
            #[allow(unreachable_pub, unused_imports)]
            pub mod later {
                #[doc(hidden)]
                pub use super::{#(#imports,)* #misused as _};
            }
        }
    })
}

fn prelude(ontology: &Ontology) -> TokenStream {
    let (imports, misused) = (imports(ontology, Import::Prelude), super::misuse::methods_trait(Import::Prelude));
    let conveniences = ontology.tables.is_library.then(|| {
        quote!(
            pub use super::cataloguing::{Created, Dated, Named, Titled};
        )
    });
    quote! {
        /// Everything needed to work with a graph: `use prelude::*`.
        ///
        /// It holds the graph and its values, and each class with its short name, its marker and
        /// its methods.
        #[allow(unreachable_pub, unused_imports)]
        pub mod prelude {
            #[doc(no_inline)]
            pub use super::__frbroo::{Class, Entity, Graph, Literal, NamedClass, Number, Property, Time, Value};
            #[doc(hidden)]
            pub use super::{#(#imports,)* #misused as _};
            #conveniences
        }
    }
}
