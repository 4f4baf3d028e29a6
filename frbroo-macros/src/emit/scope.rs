//! Paths, as they are written in one module of the bindings.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use crate::declarations::Path;

/// The module that an item is emitted in, from which all paths are relative: the bindings do not
/// know where they are included, nor what `frbroo-types` is called there.
pub(super) struct Scope {
    pub own: TokenStream,
    pub library: TokenStream,
}

impl Scope {
    pub(super) fn of(item: &Path) -> Self {
        let span = item.name.span();
        let up = item.modules.iter().map(|_| quote_spanned!(span=> super));
        let own = if item.modules.is_empty() { quote_spanned!(span=> self) } else { quote_spanned!(span=> #(#up)::*) };
        Self { library: quote_spanned!(span=> #own::__frbroo), own }
    }

    pub(super) fn path(&self, path: &Path) -> TokenStream {
        let Path { in_library, modules, name } = path;
        let root = if *in_library { &self.library } else { &self.own };
        // With the root at the path's own place, a compiler note quotes one line and not the whole file.
        let root = root.clone().into_iter().map(|mut token| {
            token.set_span(name.span());
            token
        });
        quote_spanned!(name.span()=> #(#root)* #(::#modules)* ::#name)
    }

    /// The path of one of the library's items, placed at `span`.
    pub(super) fn in_library(&self, name: &str, span: Span) -> TokenStream {
        self.path(&Path { in_library: true, modules: Vec::new(), name: Ident::new(name, span) })
    }

    /// The bound on the values of a property.
    pub(super) fn accepted(&self, range: &Path, marker: Option<&Path>) -> TokenStream {
        marker.map(|marker| self.path(marker)).unwrap_or_else(|| {
            let (kind, span) = (self.path(range), range.name.span());
            let value_of = self.in_library("ValueOf", span);
            quote_spanned!(span=> #value_of<#kind>)
        })
    }

    pub(super) fn paths(&self, paths: &[Path]) -> Vec<TokenStream> {
        paths.iter().map(|path| self.path(path)).collect()
    }
}
