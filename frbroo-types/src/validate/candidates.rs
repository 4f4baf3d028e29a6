//! What may have been meant by a statement that has an end of the wrong class, going by the classes alone.

use std::cmp::Reverse;

use frbroo_schema::names::{AUXILIARIES, words};
use frbroo_schema::tables::{ClassForm, ClassId, End, Step};
use frbroo_schema::{Index, Term};

use super::appellations::text_property;
use crate::graph::ClassSet;
use crate::lists::IntoVec;
use crate::{Graph, sort};

/// A property, and what its ends were declared to be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Misfit {
    pub step: Step,
    /// For the subject, then the object. `None` for a literal, and where no known class is declared.
    pub sets: [Option<ClassSet>; 2],
    /// Which of the two is at fault.
    pub side: usize,
}

/// Each list has the likeliest first.
pub(super) struct Candidates {
    /// Whether both ends are known to fit the other way round.
    pub is_swapped: bool,
    /// Whether the class that is wanted goes with those that the entity has.
    pub takes_class: bool,
    /// The properties that say the same of these classes.
    pub properties: Vec<Step>,
    /// Those that say less.
    pub parents: Vec<Step>,
    /// The property for the entity's own text, if it is a name and the value is a literal.
    pub text: Option<Step>,
    /// Links to a part of the entity that the statement would fit. With each is the most general such link,
    /// under which the part may be there already, unless it must be a new one.
    pub parts: Vec<(Step, Option<Step>)>,
    /// The link by which the thing that is wanted would have this entity as its name.
    pub naming: Option<Step>,
}

struct Search<'g> {
    graph: &'g Graph,
    index: &'static Index,
    misfit: Misfit,
    /// The most specific classes of each end.
    own: [Vec<ClassId>; 2],
}

pub(super) fn candidates(graph: &Graph, misfit: Misfit) -> Candidates {
    let Misfit { step, sets, side } = misfit;
    let own = sets.map(|set| set.map(|set| graph.membership().most_specific(set)).unwrap_or_default());
    let search = Search { graph, index: graph.index(), misfit, own };
    let (index, other) = (graph.index(), 1 - side);
    let other_is_right = sets[other].is_none() || search.fits(other, step);
    let takes_class = search.takes_class(side) && (other_is_right || search.takes_class(other));

    let own_text = search.own[side].iter().find_map(|&class| text_property(index, class));
    let text = own_text.filter(|_| matches!(index.end(step), End::Literal(_)));
    let is_domain = (side == 0) != step.is_inverse();
    let lacks_step = other_is_right && !takes_class;
    let (properties, parents) = search.properties();
    Candidates {
        is_swapped: search.fits(0, step.inverse()) && search.fits(1, step.inverse()),
        takes_class,
        properties,
        parents,
        text,
        parts: if lacks_step && is_domain && text.is_none() { search.parts() } else { Vec::new() },
        naming: (lacks_step && !is_domain && own_text.is_some()).then(|| search.naming()).flatten(),
    }
}

/// Whether a step is a qualifier, or joins a node to an end of its link.
pub(super) fn is_about_link(index: &Index, step: Step) -> bool {
    index.link_class_of(step.forward()).is_some() || index.leads_to_end(step) || index.leads_to_end(step.inverse())
}

fn those(steps: &[Step], is_wanted: &dyn Fn(Step) -> bool) -> Vec<Step> {
    steps.iter().copied().filter(|&step| is_wanted(step)).into_vec()
}

/// How many classes a class is under.
fn depth(index: &Index, end: End) -> u32 {
    let End::Class(class) = end else { return 0 };
    index.is_a.row(class).iter().map(|word| word.count_ones()).sum()
}

/// What "carries" and "should carry" share, and "carried out by" and "is carried by" do not.
fn stems(index: &'static Index, step: Step) -> Vec<String> {
    let significant = words(index.property(step).label()).filter(|word| !AUXILIARIES.contains(word));
    significant.map(|word| word.chars().take(4).collect()).into_vec()
}

impl Search<'_> {
    /// A later version's property is advised only in place of another, and a node for a link never.
    fn advisable(&self) -> Vec<Step> {
        let index = self.index;
        let is_later = |step| index.is_opt_in(Term::Property(step));
        let is_wanted = move |&step: &Step| {
            index.is_named(step) && !is_about_link(index, step) && (!is_later(step) || is_later(self.misfit.step))
        };
        index.steps().filter(is_wanted).into_vec()
    }

    fn end(&self, side: usize, step: Step) -> End {
        if side == 0 { self.index.start(step) } else { self.index.end(step) }
    }

    /// Whether an end is declared to be what a step wants there.
    fn fits(&self, side: usize, step: Step) -> bool {
        let set = self.misfit.sets[side];
        matches!(self.end(side, step), End::Class(class) if set.is_some_and(|set| self.graph.membership().has(set, class)))
    }

    /// Whether a step is made for the very class of an end.
    fn is_made_for(&self, side: usize, step: Step) -> bool {
        matches!(self.end(side, step), End::Class(end) if self.own[side].iter().any(|&own| self.index.is_a.get(end, own)))
    }

    /// A further class is sensible if it only narrows what is declared, or the ontology says that it is.
    fn takes_class(&self, side: usize) -> bool {
        let (index, Misfit { step, sets, .. }) = (self.index, self.misfit);
        let (End::Class(wanted), Some(set)) = (self.end(side, step), sets[side]) else { return false };
        let may_also_be = |class, further| {
            let lists_it =
                |above| index.class_row(above).may_also_be.iter().any(|&listed| index.is_a.get(listed, further));
            index.is_a.reached(class).any(lists_it)
        };
        let goes_with =
            |&own: &ClassId| index.is_a.get(wanted, own) || may_also_be(own, wanted) || may_also_be(wanted, own);
        index.class_row(wanted).form == ClassForm::Named
            && index.clash(self.graph.membership().row(set), index.is_a.row(wanted)).is_none()
            && self.own[side].iter().all(goes_with)
    }

    /// The properties that fit and have the same words, else the one that is made for the two classes;
    /// and the parents that fit. That a property merely fits is no reason to use it.
    fn properties(&self) -> (Vec<Step>, Vec<Step>) {
        let (index, Misfit { step, sets, side }) = (self.index, self.misfit);
        let fits = |other: Step| {
            (0..2).all(|side| {
                self.fits(side, other) || (sets[side].is_none() && self.end(side, other) == self.end(side, step))
            })
        };
        let mut fitting = those(&self.advisable(), &fits);
        sort::by_key(&mut fitting, &|&other| !(depth(index, index.start(other)) + depth(index, index.end(other))));

        let own_stems = stems(index, step);
        let alike = those(&fitting, &|other| stems(index, other) == own_stems);
        if !alike.is_empty() {
            return (alike, Vec::new());
        }
        // Between two of a kind, such as two persons, a property could mean anything.
        let fitting = those(&fitting, &|other| index.start(other) != index.end(other));
        let made_for_them = those(&fitting, &|it| self.is_made_for(0, it) && self.is_made_for(1, it));
        let covers_all = |&top: &Step| made_for_them.iter().all(|&other| index.implies(other, top));
        let only = made_for_them.iter().copied().find(covers_all).filter(|_| self.fits(1 - side, step));
        let parents = those(&fitting, &|other| index.step_edges[usize::from(step.0)].contains(&other.0));
        (only.filter(|_| parents.is_empty()).as_slice().to_vec(), parents)
    }

    /// The step that was left out, as from an event to its time-span, or from a text to its creation.
    fn parts(&self) -> Vec<(Step, Option<Step>)> {
        let (index, side) = (self.index, self.misfit.side);
        let step = self.misfit.step.forward();
        let (End::Class(wanted), Some(set)) = (index.start(step), self.misfit.sets[side]) else { return Vec::new() };
        let leads_there = |link| match (index.start(link), index.end(link)) {
            (End::Class(whole), End::Class(part)) => {
                // The language of a work is not that of its title.
                self.graph.membership().has(set, whole)
                    && index.is_a.get(part, wanted)
                    && text_property(index, part).is_none_or(|text| text == step)
            }
            _ => false,
        };
        let is_link = |link| index.owns_value(link) && !index.owns_value(step.inverse());
        let links = those(&self.advisable(), &|link| is_link(link) && leads_there(link));

        let deepest = links.iter().map(|&link| depth(index, index.start(link))).max();
        let top = |link| links.iter().fold(link, |top, &other| if index.implies(top, other) { other } else { top });
        let best = links.iter().filter(|&&link| Some(depth(index, index.start(link))) == deepest);
        // A further text is a further name, and nothing tells of which sort.
        let is_name = |link| index.end(link).class().is_some_and(|part| text_property(index, part).is_some());
        best.map(|&link| if is_name(link) { (top(link), None) } else { (link, Some(top(link))) }).into_vec()
    }

    fn naming(&self) -> Option<Step> {
        let (index, Misfit { step, sets, side }) = (self.index, self.misfit);
        let (End::Class(wanted), Some(set)) = (self.end(side, step), sets[side]) else { return None };
        let names_it = |link| match (index.start(link), index.end(link)) {
            (End::Class(named), End::Class(name)) => {
                index.is_a.get(wanted, named)
                    && self.graph.membership().has(set, name)
                    && text_property(index, name).is_some()
            }
            _ => false,
        };
        let links = index.steps().filter(|&link| index.is_named(link) && index.owns_value(link) && names_it(link));
        let is_thing = index.class_row(wanted).form == ClassForm::Named && text_property(index, wanted).is_none();
        links.min_by_key(|&link| Reverse(depth(index, index.start(link)))).filter(|_| is_thing)
    }
}
