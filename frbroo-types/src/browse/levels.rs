//! The questions, for each of work, expression, edition and copy.

/// Declares the traits for the model whose prelude and links are in scope, beside `__browse_types!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __browse_levels {
    (edition: $Edition:ident, carrier: $Carrier:ident, manuscript: $Manuscript:ident) => {
        use $crate::browse::__shared::{Making, distinct, earliest, found, label_of, title_of};
        use $crate::cataloguing::{Found, TimeBounds};

        /// The works to list in a catalogue: those of [`Graph::all`] but the bare volumes of a series.
        ///
        /// A series has publication works as its members, so an edition in one needs such a work, as after an import of
        /// MARC. One with no title says nothing that its edition does not, and the `works` methods leave it out too.
        #[track_caller]
        pub fn all_works(graph: &Graph) -> impl Iterator<Item = F1> {
            graph.all().filter(|&work| !is_bare_volume(graph, work))
        }

        fn is_bare_volume(g: &Graph, work: F1) -> bool {
            is_publication_work(g, work)
                && g.cast::<F18>(work).is_none()
                && Sort::Title.texts(g, work.entity()).next().is_none()
                && with_wholes(g, work).len() > 1
        }

        #[track_caller]
        fn holders_of_work(g: &Graph, work: F1) -> Vec<Holder> {
            with_holders(g, &expressions_of(g, &with_members(g, work)))
        }

        fn listed(g: &Graph, mut works: Vec<F1>) -> Found<F1> {
            works.retain(|&work| !is_bare_volume(g, work));
            found(works)
        }

        fn actors<'g>(contributions: impl Iterator<Item = Contribution<'g>>) -> Found<E39> {
            found(distinct(contributions.map(|contribution| contribution.actor)))
        }

        fn as_makings(edition: impl Class, events: Vec<E4>) -> Vec<Making> {
            events.into_iter().map(|event| (edition.entity(), event.entity())).collect()
        }

        /// From a work down to its copies.
        pub trait BrowseWork: IsF1Work {
            /// A title to show: its own, else an expression's, else a label, else an edition's.
            ///
            /// The first of those that has any is used. Among its texts, the earliest of `languages` decides;
            /// then comes one with no language, then the first. `en` also takes `en-GB`, and `en-GB` takes `en`.
            /// Representative expressions come before the others, and member works count as expressions do.
            #[track_caller]
            fn display_title<'g>(self, graph: &'g Graph, languages: &[&str]) -> Option<Literal<'g>> {
                let work: F1 = self.upcast();
                title_of(graph, [work], languages).or_else(|| {
                    let works = with_members(graph, work);
                    let representative = works.iter().flat_map(|&work| representatives(graph, work));
                    let members = works.iter().map(|work| work.upcast::<E71>());
                    let expressions = distinct(representative.chain(expressions_of(graph, &works)));
                    title_of(graph, expressions.iter().map(|it| it.upcast()).chain(members), languages)
                        .or_else(|| label_of(graph, work.entity(), languages))
                        .or_else(|| {
                            expressions.iter().find_map(|&expression| label_of(graph, expression.entity(), languages))
                        })
                        .or_else(|| title_of(graph, editions_of(graph, &with_holders(graph, &expressions)), languages))
                })
            }

            /// Its texts, translations, scores and recordings, and those of its member works.
            #[track_caller]
            fn expressions(self, graph: &Graph) -> Found<F2> {
                found(expressions_of(graph, &with_members(graph, self.upcast())))
            }

            /// Every publication that one of its expressions appears in, anthologies included.
            #[track_caller]
            fn editions(self, graph: &Graph) -> Found<F3> {
                found(editions_of(graph, &holders_of_work(graph, self.upcast())))
            }

            /// The copies of its editions, and any other that carries one of its expressions.
            #[track_caller]
            fn copies(self, graph: &Graph) -> Found<F5> {
                found(copies_of(graph, &holders_of_work(graph, self.upcast())))
            }

            /// The unique things that carry one of its expressions. They are copies of no edition.
            #[track_caller]
            fn manuscripts(self, graph: &Graph) -> Found<$Manuscript> {
                found(manuscripts_of(graph, &holders_of_work(graph, self.upcast())))
            }

            /// Everyone who created it or one of its expressions, the work's own creators first.
            ///
            /// Publishers count only for a publication work, such as a serial.
            #[track_caller]
            fn contributors(self, graph: &Graph) -> Found<E39> {
                actors(BrowseWork::contributions(self, graph))
            }

            /// Its [contributors](Self::contributors), with what each contributed to and in which roles.
            #[track_caller]
            fn contributions(self, graph: &Graph) -> Found<Contribution<'_>> {
                contributions(graph, &makings_of_work(graph, self.upcast()).concat())
            }

            /// When it was conceived, else when its earliest expression was created. An edition's date is never taken
            /// for it.
            #[track_caller]
            fn date(self, graph: &Graph) -> Option<TimeBounds<'_>> {
                makings_of_work(graph, self.upcast()).iter().find_map(|makings| earliest(graph, makings))
            }
        }

        impl<T: IsF1Work> BrowseWork for T {}

        /// From an expression up to its works and down to its copies.
        pub trait BrowseExpression: IsF2Expression {
            /// A title to show: its own, else its work's, else a label. Languages count [as for a
            /// work](BrowseWork::display_title).
            #[track_caller]
            fn display_title<'g>(self, graph: &'g Graph, languages: &[&str]) -> Option<Literal<'g>> {
                let works = || BrowseExpression::works(self, graph);
                title_of(graph, [self], languages)
                    .or_else(|| works().find_map(|work| title_of(graph, [work], languages)))
                    .or_else(|| label_of(graph, self.entity(), languages))
                    .or_else(|| works().find_map(|work| label_of(graph, work.entity(), languages)))
            }

            /// The work that it realises, then the complex works that have that as a member.
            #[track_caller]
            fn works(self, graph: &Graph) -> Found<F1> {
                listed(graph, works_of(graph, &[self.upcast()]))
            }

            /// Every publication that it appears in, anthologies included.
            #[track_caller]
            fn editions(self, graph: &Graph) -> Found<F3> {
                found(editions_of(graph, &with_holders(graph, &[self.upcast()])))
            }

            /// The copies of its editions, and any other that carries it.
            #[track_caller]
            fn copies(self, graph: &Graph) -> Found<F5> {
                found(copies_of(graph, &with_holders(graph, &[self.upcast()])))
            }

            /// The unique things that carry it.
            #[track_caller]
            fn manuscripts(self, graph: &Graph) -> Found<$Manuscript> {
                found(manuscripts_of(graph, &with_holders(graph, &[self.upcast()])))
            }

            /// Those who created this expression, such as its translator. The work has its own, and the edition its
            /// publishers.
            #[track_caller]
            fn contributors(self, graph: &Graph) -> Found<E39> {
                actors(BrowseExpression::contributions(self, graph))
            }

            /// Its [contributors](Self::contributors), with their roles.
            #[track_caller]
            fn contributions(self, graph: &Graph) -> Found<Contribution<'_>> {
                contributions(graph, &makings(graph, self, false))
            }

            /// When it was created.
            #[track_caller]
            fn date(self, graph: &Graph) -> Option<TimeBounds<'_>> {
                earliest(graph, &makings(graph, self, true))
            }
        }

        impl<T: IsF2Expression> BrowseExpression for T {}

        /// From an edition up to its works and down to its copies.
        pub trait BrowseEdition: $Edition {
            /// A title to show: its own, else its content's, else a label, else that of the first expression in it.
            #[track_caller]
            fn display_title<'g>(self, graph: &'g Graph, languages: &[&str]) -> Option<Literal<'g>> {
                let of_expression = |expression: F2| BrowseExpression::display_title(expression, graph, languages);
                title_of(graph, [self], languages)
                    .or_else(|| title_of(graph, contents(graph, self.upcast()), languages))
                    .or_else(|| label_of(graph, self.entity(), languages))
                    .or_else(|| BrowseEdition::expressions(self, graph).find_map(of_expression))
            }

            /// The works that appear in it.
            #[track_caller]
            fn works(self, graph: &Graph) -> Found<F1> {
                listed(graph, works_of(graph, &held_by(graph, &in_edition(graph, self.upcast()))))
            }

            /// The expressions that appear in it. Its content as a whole is among them only if that realises a work, as
            /// a serial's does.
            #[track_caller]
            fn expressions(self, graph: &Graph) -> Found<F2> {
                found(held_by(graph, &in_edition(graph, self.upcast())))
            }

            /// Its copies.
            #[track_caller]
            fn copies(self, graph: &Graph) -> Found<F5> {
                found(examples_of(graph, self.upcast()))
            }

            /// Those who carried out the publication of its content.
            #[track_caller]
            fn publishers(self, graph: &Graph) -> Found<E39> {
                actors(contributions(graph, &as_makings(self, publications(graph, self.upcast()))))
            }

            /// When it was published, else when its first copies were produced.
            #[track_caller]
            fn date(self, graph: &Graph) -> Option<TimeBounds<'_>> {
                earliest(graph, &as_makings(self, publications(graph, self.upcast())))
                    .or_else(|| earliest(graph, &as_makings(self, productions(graph, self.upcast()))))
            }

            /// Its [record](Graph::record) together with that of its content, which has the publisher, place and date.
            #[must_use]
            #[track_caller]
            fn record_with_content(self, graph: &Graph) -> Graph {
                let contents = contents(graph, self.upcast()).into_iter().map(Class::entity);
                shared::records(graph, &[self.entity()].into_iter().chain(contents).collect::<Vec<_>>())
            }
        }

        impl<T: $Edition> BrowseEdition for T {}

        /// From a copy, a manuscript or any other carrier that people made up to its works.
        pub trait BrowseCopy: $Carrier {
            /// A title to show: its own, else its edition's, else that of the first expression on it, else a label.
            #[track_caller]
            fn display_title<'g>(self, graph: &'g Graph, languages: &[&str]) -> Option<Literal<'g>> {
                let of_edition = |edition: F3| BrowseEdition::display_title(edition, graph, languages);
                let of_expression = |expression: F2| BrowseExpression::display_title(expression, graph, languages);
                title_of(graph, [self], languages)
                    .or_else(|| BrowseCopy::editions(self, graph).find_map(of_edition))
                    .or_else(|| BrowseCopy::expressions(self, graph).find_map(of_expression))
                    .or_else(|| label_of(graph, self.entity(), languages))
            }

            /// The works that it carries.
            #[track_caller]
            fn works(self, graph: &Graph) -> Found<F1> {
                listed(graph, works_of(graph, &held_by(graph, &on_carrier(graph, self.upcast()))))
            }

            /// The expressions that it carries, or that its edition should.
            #[track_caller]
            fn expressions(self, graph: &Graph) -> Found<F2> {
                found(held_by(graph, &on_carrier(graph, self.upcast())))
            }

            /// The edition that it is a copy of. A manuscript has none.
            #[track_caller]
            fn editions(self, graph: &Graph) -> Found<F3> {
                found(editions_of_copy(graph, self.upcast()))
            }
        }

        impl<T: $Carrier> BrowseCopy for T {}

        /// From a person or a group to their works.
        pub trait BrowseActor: IsE39Actor {
            /// The works that have them among their [`contributors`](BrowseWork::contributors).
            #[track_caller]
            fn works(self, graph: &Graph) -> Found<F1> {
                let works = shared::makings_by(graph, self.entity()).into_iter().flat_map(|(thing, event)| {
                    let is_publishing = graph.cast::<F30>(event).is_some();
                    let above = works_above(graph, thing).into_iter();
                    above.filter(move |&work| !is_publishing || is_publication_work(graph, work))
                });
                listed(graph, distinct(works))
            }
        }

        impl<T: IsE39Actor> BrowseActor for T {}
    };
}
