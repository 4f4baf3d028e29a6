//! Contributions, plain strings and the search index, in the types of one model.

/// Declares them for the model whose prelude is in scope, beside `__browse_levels!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __browse_types {
    (titled: $Titled:ident) => {
        use $crate::ValueOf;
        use $crate::browse::__shared as shared;
        use $crate::cataloguing::__shared::Sort;
        use $crate::kind::Text;

        /// What one person or group did for a work or for one of its expressions.
        #[derive(Clone, Debug, PartialEq, Eq)]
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

        /// The events that created a thing. Publishing creates only a publication.
        fn makings(g: &Graph, thing: E28, with_publishing: bool) -> impl Iterator<Item = (E28, E4)> {
            let counts = move |&event: &E65| with_publishing || g.cast::<F30>(event).is_none();
            let events = thing.p94i_was_created_by(g).filter(counts);
            events.map(move |event| (thing, event.upcast()))
        }

        /// The conceptions of a work and its members, then the creations of their expressions.
        #[track_caller]
        fn makings_of_work(g: &Graph, work: F1) -> [Vec<(E28, E4)>; 2] {
            let (works, with_publishing) = (with_members(g, work), is_publication_work(g, work));
            let conceptions = works.iter().flat_map(|work| makings(g, work.upcast(), with_publishing)).collect();
            let expressions = expressions_of(g, &works).into_iter();
            let mut creations: Vec<_> = expressions.flat_map(|it| makings(g, it.upcast(), with_publishing)).collect();
            for &work in &works {
                let is_alone = |&event: &F28| event.r17_created(g).next().is_none();
                let events = work.r19i_was_realised_through(g).filter(is_alone);
                let events = events.filter(|&event| with_publishing || g.cast::<F30>(event).is_none());
                creations.extend(events.map(|event| (work.upcast(), event.upcast())));
            }
            [conceptions, creations]
        }

        fn contributions(graph: &Graph, makings: impl IntoIterator<Item = (E28, E4)>) -> Found<Contribution<'_>> {
            let all = shared::contributions(graph, makings).into_iter();
            found(all.map(|(actor, to, roles)| Contribution { actor, to, roles }).collect())
        }

        /// A title as a plain string.
        pub trait TitleText: $Titled {
            /// The text of its first title, borrowed from the graph, so that a function can return it.
            #[track_caller]
            fn title_str(self, graph: &Graph) -> Option<&str> {
                self.title(graph).and_then(shared::borrowed)
            }
        }

        impl<T: $Titled> TitleText for T {}

        /// A name as a plain string.
        pub trait NameText: IsE1CrmEntity {
            /// The text of its first name, borrowed from the graph, so that a function can return it.
            #[track_caller]
            fn name_str(self, graph: &Graph) -> Option<&str> {
                Named::name(self, graph).and_then(shared::borrowed)
            }

            /// Makes this its only name, in place of those in any language. Its titles and identifiers stay.
            #[track_caller]
            fn set_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Name.set(graph, self.entity(), &text);
                self
            }
        }

        impl<T: IsE1CrmEntity> NameText for T {}

        /// An index of the titles, names and identifiers in a graph, which ignores case and accents.
        ///
        /// A work is also found by the titles of its expressions, an entity by the alternative forms (P139) of
        /// its appellations, and one with neither title nor name by its labels. An identifier is found with or
        /// without its hyphens. In Chinese and Japanese each character counts as a word.
        ///
        /// It does not follow later edits: call [`update`](Self::update) for each entity changed.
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
                    let found = graph.cast::<F1>(entity).map(|work| BrowseWork::expressions(work, graph));
                    found.into_iter().flatten().map(Class::entity).collect()
                };
                Self(shared::WordIndex::new::<E1>(graph, expressions))
            }

            /// Reads a new or changed entity again, and for an expression its works. A deleted one needs no call.
            #[track_caller]
            pub fn update(&mut self, graph: &Graph, entity: impl Class) {
                let works = graph.cast::<F2>(entity).into_iter().flat_map(|it| BrowseExpression::works(it, graph));
                self.0.update::<E1>(graph, works.map(Class::entity).chain([entity.entity()]));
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
