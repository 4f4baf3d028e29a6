//! Turns the finished drafts into the same static rows that generated code has.
//!
//! They are leaked, so that an ontology read at run time and a compiled one are of one type.

use frbroo_schema::Ontology;
use frbroo_schema::names::{split_id, split_iri};
use frbroo_schema::tables::*;

use super::drafts::{Class, Declared, Property, Vocabulary};
use super::resolver::{Resolver, push_new};
use super::terms::words_after;
use crate::source::Node;

fn text(text: &str) -> &'static str {
    text.to_owned().leak()
}

fn list<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
    items.into_iter().collect::<Vec<_>>().leak()
}

fn pairs(pairs: &[(String, String)]) -> &'static [(&'static str, &'static str)] {
    list(pairs.iter().map(|(a, b)| (text(a), text(b))))
}

impl Resolver<'_> {
    pub(super) fn freeze(&self) -> &'static Ontology {
        Box::leak(Box::new(ontology(Tables {
            name: text(&self.settings.name),
            base: Some(self.base.ontology).filter(|base| !std::ptr::eq(*base, &EMPTY)),
            vocabularies: list(self.vocabularies.iter().map(vocabulary_row)),
            classes: list(self.classes.iter().map(|class| self.class_row(class))),
            properties: list(self.properties.iter().map(|property| self.property_row(property))),
        })))
    }

    fn class_row(&self, class: &Class<'_>) -> ClassRow {
        let mut names = self.name_row(&class.term);
        if class.form != ClassForm::Named {
            (names.id, names.label) = ("", text(&class.term.name.replace('_', " ")));
        }
        ClassRow {
            names,
            notes: self.notes_row(&class.term.nodes),
            form: class.form,
            members: list(class.members.clone()),
            parents: list(class.parents.clone()),
            adopted: list(class.adopted.clone()),
            equivalents: list(class.equivalents.clone()),
            disjoint: list(class.disjoint.clone()),
            text_property: class.text_property,
            value_property: class.value_property,
            may_also_be: list(class.may_also_be.clone()),
            link_ends: class.link_ends,
        }
    }

    fn property_row(&self, property: &Property<'_>) -> PropertyRow {
        let paths = |paths: &[Vec<Step>]| list(paths.iter().map(|path| list(path.clone())));
        let notes = self.notes_row(&property.forward.nodes);
        let described_inverse = property.inverse.as_ref().filter(|_| notes.description.is_empty());
        let flag = |term: &Declared<'_>, name| {
            self.source.about_any(&term.nodes, name).iter().any(|fact| fact.object.text() == "true")
        };
        let owns_value = |term: &Declared<'_>| flag(term, "meta:ownsValue");
        PropertyRow {
            forward: self.name_row(&property.forward),
            inverse: property.inverse.as_ref().map(|inverse| self.name_row(inverse)),
            notes: described_inverse.map_or(notes, |inverse| self.notes_row(&inverse.nodes)),
            domain: property.domain,
            range: property.range,
            per_subject: property.quantifiers[0],
            per_object: property.quantifiers[1],
            symmetric: property.symmetric,
            parents: list(property.parents.clone()),
            adopted: list(property.adopted.clone()),
            unsound_parents: list(property.unsound_parents.iter().map(|(parent, reason)| (*parent, text(reason)))),
            follows_from: paths(&property.follows_from),
            induced_from: paths(&property.induced_from),
            reports_difference: flag(&property.forward, "meta:reportsDifference"),
            difference_message: text(&self.prose(&property.forward.nodes, &["meta:differenceMessage"])),
            not_before: list(property.not_before.clone()),
            qualifies: property.qualifies,
            wider_range: property.wider_range.as_ref().map(|(class, version)| (*class, text(version))),
            owns_value: (owns_value(&property.forward), property.inverse.as_ref().is_some_and(owns_value)),
        }
    }

    fn notes_row(&self, nodes: &[&Node]) -> NotesRow {
        NotesRow {
            description: text(&self.prose(nodes, &["rdfs:comment", "skos:definition", "skos:scopeNote"])),
            confused_with: text(&self.prose(nodes, &["meta:confusedWith"])),
            example: text(&self.prose(nodes, &["skos:example"])),
        }
    }

    fn name_row(&self, term: &Declared<'_>) -> NameRow {
        let source = self.source;
        let (id, words) = split_id(&term.name);
        let label = self
            .label(&term.nodes, &self.settings.language)
            .map_or_else(|| words.replace('_', " "), |label| words_after(id, &label).to_owned());
        let published: Vec<_> = (source.about_any(&term.nodes, "meta:publishedAs").iter())
            .map(|fact| (source.text(&fact.object, "meta:in"), source.text(&fact.object, "meta:name")))
            .collect();

        let same_in_namespace =
            source.about_any(&term.nodes, "owl:sameAs").into_iter().map(|fact| split_iri(fact.object.text()));
        let same_in_namespace =
            same_in_namespace.filter(|&(namespace, _)| self.known_vocabulary(namespace) == Some(term.vocabulary));
        let listed = source.about_any(&term.nodes, "meta:otherName").into_iter().map(|fact| fact.object.text());
        let mut other_names = Vec::new();
        for name in published.iter().copied().chain(same_in_namespace).map(|(_, name)| name).chain(listed) {
            if name != term.name && !name.is_empty() {
                push_new(&mut other_names, text(name));
            }
        }

        let vocabulary = usize::from(term.vocabulary)
            .checked_sub(self.base.vocabularies.len())
            .and_then(|number| self.vocabularies.get(number));
        let spelled =
            vocabulary.map_or(&[][..], |vocabulary| &vocabulary.spellings[1..]).iter().filter_map(|spelling| {
                let name = published
                    .iter()
                    .find(|(name, _)| *name == spelling.name)
                    .map_or(term.name.as_str(), |(_, name)| name);
                let iri = format!("{}{name}", spelling.namespace);
                (iri != term.iri && oxrdf::NamedNodeRef::new(&iri).is_ok()).then(|| (text(&spelling.name), text(&iri)))
            });
        NameRow {
            id: text(id),
            name: text(&term.name),
            label: text(&label),
            iri: text(&term.iri),
            vocabulary: term.vocabulary,
            spelled: list(spelled),
            other_names: list(other_names),
            rust: text(&term.rust.type_name),
            method: text(&term.rust.method),
            added_in: text(&term.added_in),
            is_opt_in: term.is_opt_in,
        }
    }
}

fn vocabulary_row(vocabulary: &Vocabulary) -> VocabularyRow {
    let spellings = vocabulary.spellings.iter();
    VocabularyRow {
        label: text(&vocabulary.label),
        module: text(&vocabulary.module),
        spellings: list(spellings.map(|row| SpellingRow {
            name: text(&row.name),
            namespace: text(&row.namespace),
            prefix: text(&row.prefix),
        })),
        other_namespaces: list(vocabulary.other_namespaces.iter().map(|namespace| text(namespace))),
        siblings: list(vocabulary.siblings.clone()),
        withdrawn: pairs(&vocabulary.withdrawn),
        lookalikes: pairs(&vocabulary.lookalikes),
    }
}
