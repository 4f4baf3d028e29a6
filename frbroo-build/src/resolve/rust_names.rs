//! Decides which term gets a Rust name first.

use std::collections::HashMap;

use frbroo_schema::names::split_iri;
use frbroo_schema::tables::{ClassForm, ClassId};
use frbroo_schema::{Kind, Term, order};

use super::drafts::Declared;
use super::resolver::Resolver;
use crate::Error;
use crate::naming::{self, Namer};

impl Resolver<'_> {
    /// Names every term, and gives the short aliases of the classes.
    pub(super) fn choose_rust_names(&mut self) -> Result<HashMap<ClassId, String>, Error> {
        let mut namer = self.namer_for_extending();
        let class_ids = self.own_class_ids();
        let classes = self.classes.iter_mut().map(|class| (Kind::Class, &mut class.term));
        let properties = self
            .properties
            .iter_mut()
            .flat_map(|property| std::iter::once(&mut property.forward).chain(&mut property.inverse));
        let mut terms: Vec<_> = classes.chain(properties.map(|term| (Kind::Property, term))).collect();
        // Unions and intersections have no IRI, and go last.
        order::sort_by(&mut terms, |(_, a), (_, b)| {
            (a.iri.is_empty(), &a.iri, &a.name).cmp(&(b.iri.is_empty(), &b.iri, &b.name))
        });

        let mut name = |kind, name: &str| if kind == Kind::Class { namer.class(name) } else { namer.property(name) };
        for (wanted, new_name) in &self.settings.renames {
            let mut matching = terms.iter_mut().filter(|(_, term)| is_called(term, wanted));
            let Some((kind, term)) = matching.next() else {
                return Err(Error::other(format!("cannot rename {wanted}: the files declare no such term")));
            };
            if matching.next().is_some() {
                return Err(Error::other(format!(
                    "cannot rename {wanted}: several terms are called that, so give its IRI"
                )));
            }
            term.rust = name(*kind, new_name);
            if term.rust.numbered {
                return Err(Error::other(format!("cannot rename {wanted} to {new_name}: that name is taken")));
            }
        }
        for (kind, term) in terms.iter_mut().filter(|(_, term)| term.rust.type_name.is_empty()) {
            term.rust = name(*kind, &term.name);
        }
        for qualifier in self.properties.iter_mut().filter(|property| property.qualifies.is_some()) {
            let id = qualifier.forward.id().to_owned();
            namer.qualifier(&id, &mut qualifier.forward.rust.type_name);
        }

        let mut named: Vec<_> =
            class_ids.zip(&self.classes).filter(|(_, class)| class.form == ClassForm::Named).collect();
        order::sort_by_key(&mut named, |&(_, class)| &class.term.iri);
        Ok(named.into_iter().filter_map(|(id, class)| Some((id, namer.alias(class.term.id())?))).collect())
    }

    /// A namer that keeps clear of the base's names, since users import both preludes.
    fn namer_for_extending(&self) -> Namer {
        let mut namer = Namer::default();
        for class in &self.base.classes {
            if !class.names.is_opt_in {
                namer.claim_class(class.names.rust);
                namer.alias(class.names.id);
            }
            namer.claim_type(naming::added_methods(&self.settings.name, class.names.rust));
        }
        for term in self.base.terms().filter(|term| matches!(term, Term::Property(_)) && !self.base.is_opt_in(*term)) {
            let names = self.base.names(term);
            namer.claim_property(names.rust, names.method);
        }
        namer
    }
}

fn is_called(term: &Declared<'_>, wanted: &str) -> bool {
    !wanted.is_empty() && [&term.iri, &term.name, term.id(), split_iri(&term.iri).1].contains(&wanted)
}
