//! What is said alike of classes and of properties.

/// The methods and traits that classes and properties share. The type supplies `term` and `notes`.
macro_rules! describes_a_term {
    ($type:ty) => {
        impl $type {
            fn names(self) -> &'static $crate::tables::NameRow {
                self.index.names(self.term())
            }

            /// The id, such as `F5` or `R6i`. A term without one gives its name.
            pub fn id(self) -> &'static str {
                let names = self.names();
                if names.id.is_empty() { names.name } else { names.id }
            }

            /// The name in the definition, such as `F5_Item` or `R6_carries`.
            pub fn name(self) -> &'static str {
                self.names().name
            }

            /// The label without the id, such as `Item` or `carries`.
            pub fn label(self) -> &'static str {
                self.names().label
            }

            /// The name of its Rust type, such as `F5Item` or `R6Carries`.
            pub fn type_name(self) -> &'static str {
                self.names().rust
            }

            /// The official IRI.
            pub fn iri(self) -> &'static str {
                self.names().iri
            }

            /// The IRI in a spelling.
            pub fn iri_in(self, spelling: $crate::Spelling) -> &'static str {
                self.index.iri(self.term(), Some(spelling))
            }

            /// Other published names, which are accepted on reading.
            pub fn other_names(self) -> impl Iterator<Item = &'static str> {
                self.names().other_names.iter().copied()
            }

            /// The later version or the module that has it, such as `CIDOC CRM 7.1.3`, unless it is of the model proper.
            pub fn added_in(self) -> Option<&'static str> {
                Some(self.names().added_in).filter(|name| !name.is_empty())
            }

            /// What the term is for.
            pub fn description(self) -> Option<&'static str> {
                Some(self.notes().description).filter(|text| !text.is_empty())
            }

            /// Which term it is mistaken for, and how to tell them apart.
            pub fn confused_with(self) -> Option<&'static str> {
                Some(self.notes().confused_with).filter(|text| !text.is_empty())
            }

            /// A concrete case.
            pub fn example(self) -> Option<&'static str> {
                Some(self.notes().example).filter(|text| !text.is_empty())
            }

            fn title(self) -> String {
                let names = self.names();
                format!("{} {}", names.id, names.label).trim().to_owned()
            }
        }

        /// A term is the same whether it was found through its own ontology or an extension.
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.term() == other.term() && std::ptr::eq(self.names(), other.names())
            }
        }

        impl Eq for $type {}

        impl std::hash::Hash for $type {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.term().hash(state);
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}
pub(crate) use describes_a_term;
