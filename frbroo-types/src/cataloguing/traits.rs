//! The traits. Each model has its own, since they are bounded by its classes, and they only pass on the call.

/// Declares the traits for the model whose prelude is in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! __cataloguing_traits {
    (titled: $Titled:ident) => {
        #[cfg(doc)]
        use ::std::borrow::Borrow;

        #[cfg(not(doc))]
        use $crate::cataloguing::__shared::IsTime;
        use $crate::cataloguing::__shared::{self as shared, Sort};
        use $crate::cataloguing::{Found, TimeBounds};
        use $crate::kind::Text;
        use $crate::{Error, ValueOf};

        /// The titles of a work, an expression, a publication or any other thing that people made.
        pub trait Titled: $Titled {
            /// The text of its titles.
            #[track_caller]
            fn titles(self, graph: &Graph) -> Found<Literal<'_>> {
                Sort::Title.texts(graph, self.entity())
            }

            /// The text of its first title, if it has any.
            ///
            /// [`browse`](crate::browse) has `title_str` for the bare text, and `display_title` for a work whose
            /// title stands on its expression.
            #[track_caller]
            fn title(self, graph: &Graph) -> Option<Literal<'_>> {
                self.titles(graph).next()
            }

            /// Gives it a title with this text, unless it has one.
            #[track_caller]
            fn add_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Title.add(graph, self.entity(), &text);
                self
            }

            /// Makes this its only title, in place of those in any language.
            #[track_caller]
            fn set_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Title.set(graph, self.entity(), &text);
                self
            }

            /// Removes a title. Text with no language matches that text in any.
            #[track_caller]
            fn remove_title(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Title.remove(graph, self.entity(), &text);
                self
            }
        }

        impl<T: $Titled> Titled for T {}

        /// The names and identifiers of anything.
        pub trait Named: IsE1CrmEntity {
            /// The text of its names: the appellations that are neither titles nor identifiers.
            #[track_caller]
            fn names(self, graph: &Graph) -> Found<Literal<'_>> {
                Sort::Name.texts(graph, self.entity())
            }

            /// The text of its first name, if it has any.
            #[track_caller]
            fn name(self, graph: &Graph) -> Option<Literal<'_>> {
                self.names(graph).next()
            }

            /// Gives it a name with this text, unless it has one.
            #[track_caller]
            fn add_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Name.add(graph, self.entity(), &text);
                self
            }

            /// Removes a name. Text with no language matches that text in any.
            #[track_caller]
            fn remove_name(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Name.remove(graph, self.entity(), &text);
                self
            }

            /// The text of its identifiers, such as ISBNs and shelfmarks.
            #[track_caller]
            fn identifiers(self, graph: &Graph) -> Found<Literal<'_>> {
                Sort::Identifier.texts(graph, self.entity())
            }

            /// Gives it an identifier with this text, unless it has one.
            #[track_caller]
            fn add_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Identifier.add(graph, self.entity(), &text);
                self
            }

            /// Removes an identifier.
            #[track_caller]
            fn remove_identifier(self, graph: &mut Graph, text: impl ValueOf<Text>) -> Self {
                Sort::Identifier.remove(graph, self.entity(), &text);
                self
            }
        }

        impl<T: IsE1CrmEntity> Named for T {}

        /// Who made a work, an expression or any other conceptual object.
        pub trait Created: IsE28ConceptualObject {
            /// Everyone who carried out its creation or a part of that (P9 consists of, to any depth), once each.
            ///
            /// For a work, [`browse`](crate::browse) has `contributors`, which adds those of its expressions.
            #[track_caller]
            fn creators(self, graph: &Graph) -> Found<E39> {
                shared::creators(graph, self.entity())
            }

            /// Adds a person or a group to the event of its creation, which is made if it has none.
            ///
            /// Nothing else gains a creator. Where one event created several things, this one first gets its
            /// own copy of that event, with the same people, date and place. To credit someone with all of
            /// them, call `add_p14_carried_out_by` on the event.
            ///
            /// An expression's F30 is never used, since whoever carries that out is the publisher: it gets an F28
            /// Expression Creation beside it.
            ///
            /// `p94i_was_created_by` gives the event, for its date and place.
            #[track_caller]
            fn add_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
                shared::add_creator(graph, self, creator.entity());
                self
            }

            /// Removes a person or a group from the events of its creation, and so from all that those created.
            ///
            /// A part of such an event that something else uses is copied first. A blank part that was only
            /// this person's share goes too.
            #[track_caller]
            fn remove_creator(self, graph: &mut Graph, creator: impl IsE39Actor) -> Self {
                shared::remove_creator(graph, self.entity(), creator.entity());
                self
            }
        }

        impl<T: IsE28ConceptualObject> Created for T {}

        /// When an event or a period was.
        pub trait Dated: IsE2TemporalEntity {
            /// The bounds of its time-span.
            ///
            /// They are P82a and P82b, as stated. One that is missing comes from P82, as its first or last
            /// second. Of several values, the earliest start and the latest end count. P81 and its kin are
            /// inner bounds, so they are not used. If no value can be read as a date, they are given as stated.
            ///
            /// The span is never backwards: `start <= end`. An end that would sort first, such as `1972` after
            /// `1972-06-01`, is given as its last second, in the start's time zone if both have one. Where the
            /// data does end before it begins, the two change places, so that the span covers both.
            ///
            /// # Errors
            ///
            /// If it has several time-spans.
            #[track_caller]
            fn time_span(self, graph: &Graph) -> Result<Option<TimeBounds<'_>>, Error> {
                Ok(self.p4_has_time_span(graph).one()?.map(|span| shared::bounds_of(graph, span.entity())))
            }

            /// Places it within a time, in place of any time-span that it had.
            ///
            /// The start and end become P82a and P82b. An interval or a date in EDTF may say more than they
            /// do, so it is also kept as it is, as P82 at some time within.
            #[track_caller]
            fn set_time_span<'t>(
                self,
                graph: &mut Graph,
                #[cfg(doc)] time: impl Borrow<Time<'t>>,
                #[cfg(not(doc))] time: impl IsTime<'t>,
            ) -> Self {
                shared::set_time_span(graph, self.entity(), time.borrow());
                self
            }

            /// Places it between the start of one time and the end of another.
            ///
            /// # Errors
            ///
            /// If `last` ends before `first` starts, or either bound is open or unknown. If only one has a time
            /// zone, both are taken to be in it.
            #[track_caller]
            fn set_time_span_between<'t>(
                self,
                graph: &mut Graph,
                #[cfg(doc)] first: impl Borrow<Time<'t>>,
                #[cfg(not(doc))] first: impl IsTime<'t>,
                #[cfg(doc)] last: impl Borrow<Time<'t>>,
                #[cfg(not(doc))] last: impl IsTime<'t>,
            ) -> Result<Self, Error> {
                shared::set_time_span_between(graph, self.entity(), first.borrow(), last.borrow()).map(|()| self)
            }
        }

        impl<T: IsE2TemporalEntity> Dated for T {}
    };
}
