//! Contributions, plain strings and the search index, in the types of one model.

/// Declares them for the model whose prelude is in scope, beside `__browse_levels!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __browse_types {
    (titled: $Titled:ident) => {
        use $crate::browse::__shared as shared;
        use $crate::cataloguing::__shared::{Sort, identifiers_of_type, set_identifiers_of_type};
        use $crate::kind::Text;
        use $crate::{Changes, ValueOf};

        /// What one person or group did for a work or for one of its expressions.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct Contribution<'g> {
            /// The person or group.
            pub actor: E39,
            /// The work or expression: a translator contributes to one expression alone.
            pub to: E28,
            /// The roles, if the data gives any: types such as a relator term, or bare text.
            ///
            /// First come the actor's own, by P14.1 in the role of. Then come those of the part of the event that the
            /// actor carried out, else of the nearest part above it: its P2 types, and its U31 functions in DOREMUS.
            pub roles: Vec<Value<'g>>,
        }

        impl<'g> Contribution<'g> {
            /// Its roles as text: for each its label, else its name, else its IRI. Languages count [as for a
            /// title](BrowseWork::display_title).
            #[track_caller]
            pub fn role_names(&self, graph: &'g Graph, languages: &[&str]) -> Found<Literal<'g>> {
                shared::role_names(graph, &self.roles, languages)
            }
        }

        #[track_caller]
        fn makings(g: &Graph, thing: impl Class, with_publishing: bool) -> Vec<Making> {
            let mut makings = Vec::new();
            shared::add_makings(g, thing.entity(), with_publishing, &mut makings);
            makings
        }

        /// The conceptions of a work and its members, then the creations of their expressions.
        #[track_caller]
        fn makings_of_work(g: &Graph, work: F1) -> [Vec<Making>; 2] {
            let (works, with_publishing) = (with_members(g, work), is_publication_work(g, work));
            let (mut conceptions, mut creations) = (Vec::new(), Vec::new());
            for expression in &expressions_of(g, &works) {
                shared::add_makings(g, expression.entity(), with_publishing, &mut creations);
            }
            for work in &works {
                shared::add_makings(g, work.entity(), with_publishing, &mut conceptions);
                shared::add_realisations(g, work.entity(), with_publishing, &mut creations);
            }
            [conceptions, creations]
        }

        fn contributions<'g>(graph: &'g Graph, makings: &[Making]) -> Found<Contribution<'g>> {
            let mut all = Vec::new();
            for (actor, to, roles) in shared::contributions(graph, makings) {
                if let (Some(actor), Some(to)) = (graph.cast(actor), graph.cast(to)) {
                    all.push(Contribution { actor, to, roles });
                }
            }
            found(all)
        }

        /// A work or the works of an expression, and those that have them as members.
        fn works_above(g: &Graph, entity: Entity) -> Vec<F1> {
            match (g.cast(entity), g.cast(entity)) {
                (_, Some(expression)) => works_of(g, &[expression]),
                (Some(work), _) => with_wholes(g, work),
                _ => Vec::new(),
            }
        }

        /// A title as a plain string.
        pub trait TitleText: $Titled {
            /// The text of its first title, borrowed from the graph, so that a function can return it.
            #[track_caller]
            fn title_str(self, graph: &Graph) -> Option<&str> {
                self.title(graph)?.as_borrowed()
            }
        }

        impl<T: $Titled> TitleText for T {}

        /// A name as a plain string.
        pub trait NameText: IsE1CrmEntity {
            /// The text of its first name, borrowed from the graph, so that a function can return it.
            #[track_caller]
            fn name_str(self, graph: &Graph) -> Option<&str> {
                Named::name(self, graph)?.as_borrowed()
            }

            /// Makes this its only name, in place of those in any language. Its titles and identifiers stay.
            #[track_caller]
            fn set_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Name.set(graph, self.entity(), &text);
                self
            }
        }

        impl<T: IsE1CrmEntity> NameText for T {}

        /// The identifiers of one type, such as barcodes, call numbers or ISBNs.
        ///
        /// `kind` is the IRI, a label or a name of their P2 type. Labels and names match in any ASCII case.
        ///
        /// ```
        #[doc = ::core::concat!("use ", ::core::env!("CARGO_CRATE_NAME"), "::{ONTOLOGY, browse::*, prelude::*};")]
        ///
        /// let mut g = Graph::with_ontology(&ONTOLOGY);
        /// let copy: F5 = g.create_blank();
        /// copy.set_identifiers_of_type(&mut g, "barcode", ["30001"]);
        /// copy.set_identifiers_of_type(&mut g, "call number", ["823.7 SHE"]);
        /// assert!(copy.identifiers_of_type(&g, "barcode").eq(["30001"]));
        /// ```
        pub trait TypedIdentifiers: IsE1CrmEntity {
            /// Their text.
            #[track_caller]
            fn identifiers_of_type<'g>(self, graph: &'g Graph, kind: &str) -> Found<Literal<'g>> {
                identifiers_of_type(graph, self.entity(), kind)
            }

            /// Makes these the only ones. An `Option` sets or clears a single one.
            ///
            /// The type is made if the graph has none. An identifier that has another type too loses only this one.
            #[track_caller]
            fn set_identifiers_of_type(
                self,
                graph: &mut Graph,
                kind: &str,
                texts: impl IntoIterator<Item = impl ValueOf<Text>>,
            ) -> Self {
                let texts: Vec<_> = texts.into_iter().collect();
                let operands: Vec<_> = texts.iter().map(|text| text.operand()).collect();
                set_identifiers_of_type(graph, self.entity(), kind, &operands);
                self
            }
        }

        impl<T: IsE1CrmEntity> TypedIdentifiers for T {}

        /// An index of the titles, names and identifiers in a graph, which ignores case and accents.
        ///
        /// A work is also found by the titles of its expressions, an entity by the alternative forms (P139) of
        /// its appellations, and one with neither title nor name by its labels. An identifier is found with or
        /// without its hyphens. In Chinese and Japanese each character counts as a word.
        ///
        /// Tell it of later edits, by their changes with [`follow`](Self::follow) or by entity with [`update`](Self::update).
        ///
        /// ```
        #[doc = ::core::concat!("use ", ::core::env!("CARGO_CRATE_NAME"), "::{ONTOLOGY, browse::*, prelude::*};")]
        ///
        /// let mut g = Graph::with_ontology(&ONTOLOGY);
        /// let work = g.create_blank::<F1>().add_title(&mut g, "Les Misérables");
        /// let mut index = SearchIndex::new(&g);
        /// assert!(index.find::<F1>(&g, "MISER les").eq([work]));
        ///
        /// work.set_title(&mut g, "Notre-Dame de Paris");
        /// index.update(&g, work);
        /// assert!(index.find::<F1>(&g, "dame").eq([work]) && index.find::<F1>(&g, "miser").next().is_none());
        /// ```
        #[derive(Clone, Debug)]
        pub struct SearchIndex(shared::WordIndex);

        impl SearchIndex {
            /// Indexes everything in the graph that has a title, a name, an identifier or a label.
            #[track_caller]
            pub fn new(graph: &Graph) -> Self {
                let expressions = |graph: &Graph, entity: Entity| {
                    let mut found = Vec::new();
                    if let Some(work) = graph.cast(entity) {
                        for expression in &expressions_of(graph, &with_members(graph, work)) {
                            found.push(expression.entity());
                        }
                    }
                    found
                };
                Self(shared::WordIndex::new(graph, E1::info(), expressions))
            }

            /// Reads a new or changed entity again, with the works above it. A deleted one needs no call.
            ///
            /// # Panics
            ///
            /// If the index is of another graph.
            #[track_caller]
            pub fn update(&mut self, graph: &Graph, entity: impl Class) {
                self.update_all(graph, vec![entity.entity()]);
            }

            /// Takes in changes that were made to the graph, or [undone](Graph::undo), now or some edits ago.
            ///
            /// # Panics
            ///
            /// If the index is of another graph.
            #[track_caller]
            pub fn follow(&mut self, graph: &Graph, changes: &Changes) {
                self.update_all(graph, shared::affected(graph, changes));
            }

            #[track_caller]
            fn update_all(&mut self, graph: &Graph, mut entities: Vec<Entity>) {
                for position in 0..entities.len() {
                    for work in &works_above(graph, entities[position]) {
                        entities.push(work.entity());
                    }
                }
                self.0.update(graph, &entities);
            }

            /// Every `C` that has, for each word of the query, a word that begins with it.
            ///
            /// Those that have the very words come first, and otherwise the order is that of [`Graph::all`].
            /// A query with no word finds nothing.
            ///
            /// # Panics
            ///
            /// If the index is of another graph.
            #[track_caller]
            pub fn find<'a, C: Class>(&'a self, graph: &'a Graph, query: &str) -> impl Iterator<Item = C> + use<'a, C> {
                self.0.find(graph, query)
            }
        }
    };
}
