//! Reads and edits one sort of appellation, whether the data has an entity for it or a bare string.

use frbroo_schema::tables::{End, Step};
use hashbrown::HashSet;

use super::found::Found;
use super::patterns::{Patterns, blank, follow, followed};
use crate::kind::{Operand, Text};
use crate::store::{Edge, NodeId};
use crate::{Entity, Graph, Literal, ValueOf, sort};

/// An owner with no more appellations than this has them looked through one by one.
const FEW: usize = 16;

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Sort {
    Title,
    Name,
    Identifier,
}

impl Sort {
    /// A string comes once, and not at all where an entity has the same text: just as after a repair.
    #[track_caller]
    pub fn texts(self, graph: &Graph, owner: Entity) -> Found<Literal<'_>> {
        let appellations = self.of(graph, graph.node_of(owner));
        let (mut texts, mut borne) = (Vec::new(), HashSet::new());
        if appellations.len() > 1 && appellations.iter().any(|&node| graph.terms().is_literal(node)) {
            for &appellation in &appellations {
                for text in text_nodes(graph, appellation) {
                    borne.insert(text);
                }
            }
        }
        for appellation in appellations {
            if !graph.terms().is_literal(appellation) {
                texts.append(&mut text_nodes(graph, appellation));
            } else if !borne.contains(&appellation) {
                texts.push(appellation);
            }
        }
        Found::of_texts(graph, &texts)
    }

    #[track_caller]
    pub fn add(self, graph: &mut Graph, owner: Entity, text: &impl ValueOf<Text>) {
        let text = &text.operand();
        if self.bearing(graph, graph.node_of(owner), find_text(graph, text).as_slice()).is_empty() {
            self.make(graph, owner, text);
        }
    }

    /// The new text comes before the old ones go, so that the owner keeps its classes throughout.
    #[track_caller]
    pub fn set(self, graph: &mut Graph, owner: Entity, text: &impl ValueOf<Text>) {
        let (node, text) = (graph.node_of(owner), &text.operand());
        let bearers = self.bearing(graph, node, find_text(graph, text).as_slice());
        let entity = bearers.into_iter().find(|&bearer| !graph.terms().is_literal(bearer));
        let kept = entity.unwrap_or_else(|| self.make(graph, owner, text));
        let others = links(graph, node).filter(|&edge| self.has(graph, edge) && graph.store().far(edge) != kept);
        let others: HashSet<_> = others.map(|edge| graph.store().far(edge)).collect();

        let wanted = find_text(graph, text);
        let other_texts: Vec<_> = text_nodes(graph, kept).into_iter().filter(|&it| Some(it) != wanted).collect();
        remove_texts(graph, node, kept, &other_texts);
        let doomed: Vec<_> = links(graph, node).filter(|&edge| others.contains(&graph.store().far(edge))).collect();
        self.unlink(graph, node, doomed);
        graph.tidy();
    }

    /// Text with no language matches that text in any. An appellation that has other texts too keeps those.
    #[track_caller]
    pub fn remove(self, graph: &mut Graph, owner: Entity, text: &impl ValueOf<Text>) {
        let doomed: Vec<_> = match text.operand() {
            Operand::Literal(text) if text.language().is_none() => graph.terms().literals_with(text.as_str()).collect(),
            text => find_text(graph, &text).into_iter().collect(),
        };
        let (owner, mut emptied) = (graph.node_of(owner), Vec::new());
        for appellation in self.bearing(graph, owner, &doomed) {
            if text_nodes(graph, appellation).iter().all(|text| doomed.contains(text)) {
                emptied.push(appellation);
            } else {
                remove_texts(graph, owner, appellation, &doomed);
            }
        }
        self.unlink(graph, owner, links_to_all(graph, owner, &emptied));
        graph.tidy();
    }

    /// The appellations and strings that one owner has and the other has not.
    pub(super) fn only_of(self, graph: &Graph, owner: NodeId, other: NodeId) -> Vec<NodeId> {
        let mut own = Vec::new();
        for it in self.of(graph, owner) {
            if it != owner && it != other && self.among(graph, &links_to(graph, other, it)).is_empty() {
                own.push(it);
            }
        }
        own
    }

    /// Takes from appellations that an owner has gained the texts that it had. One that is left with none is
    /// joined to the one that has them.
    pub(super) fn undouble(self, graph: &mut Graph, owner: NodeId, gained: &[NodeId]) {
        let mut is_gained = HashSet::new();
        for &appellation in gained {
            is_gained.insert(appellation);
        }
        for &appellation in gained {
            let is_string = graph.terms().is_literal(appellation);
            let texts = if is_string { vec![appellation] } else { text_nodes(graph, appellation) };
            let (mut needless, mut doubled, mut twin) = (Vec::new(), Vec::new(), None);
            for &text in &texts {
                let bearers = self.bearing(graph, owner, &[text]);
                match bearers.iter().find(|it| **it != owner && !is_gained.contains(*it)) {
                    // An entity says more than a bare string, whichever record had it.
                    Some(&older) if older == text => needless.push(text),
                    Some(_) if is_string => needless.push(appellation),
                    Some(&older) => {
                        doubled.push(text);
                        twin = twin.or(Some(older));
                    }
                    None => {}
                }
            }
            self.unlink(graph, owner, links_to_all(graph, owner, &needless));
            let Some(twin) = twin else { continue };
            if doubled.len() < texts.len() {
                is_gained.insert(remove_texts(graph, owner, appellation, &doubled));
            } else if graph.check_joinable(twin, appellation).is_ok() {
                absorb(graph, owner, twin, appellation);
            }
        }
    }

    /// One string can be a title and a name at once, so only the links of this sort go.
    fn unlink(self, graph: &mut Graph, owner: NodeId, links: Vec<Edge>) {
        let mut going = Vec::new();
        for link in links {
            if !graph.terms().is_literal(graph.store().far(link)) || self.has(graph, link) {
                going.push(link);
            }
        }
        graph.release_parts(owner, &going);
    }

    #[track_caller]
    pub(super) fn make(self, graph: &mut Graph, owner: Entity, text: &Operand<'_>) -> NodeId {
        let patterns = Patterns::of(graph);
        let (step, class) = match self {
            Self::Title => (patterns.has_title, patterns.title),
            Self::Name => (patterns.identified_by, patterns.appellation),
            Self::Identifier => (patterns.identified_by, patterns.identifier),
        };
        let owner = graph.node_of(owner);
        // A bad handle must fail before anything is made.
        graph.restore_classes(&[(owner, graph.index().start(step))]);
        let node = blank(graph, class);
        graph.add_value(node, patterns.texts[0], text);
        graph.add_value(owner, step, &Operand::Entity(graph.handle(node)));
        node
    }

    /// Whether a link leads to an appellation of this sort. A string is of the class that its property calls for.
    fn has(self, graph: &Graph, link: Edge) -> bool {
        let (step, far) = (graph.store().step(link), graph.store().far(link));
        let is_string = graph.terms().is_literal(far);
        let is = |class| match graph.index().end(step) {
            End::Class(range) if is_string => graph.index().is_a.get(range, class),
            _ => graph.membership().is(far, class),
        };
        let &Patterns { appellation, title, identifier, .. } = Patterns::of(graph);
        let is_this_sort = match self {
            Self::Title => is(title),
            Self::Name => !is(title) && !is(identifier),
            Self::Identifier => is(identifier),
        };
        is_this_sort
            && is(appellation)
            && graph.fits_end(graph.store().near(link), graph.index().start(step))
            && (is_string || graph.fits_end(far, graph.index().end(step)))
    }

    /// An owner's distinct appellations and strings of this sort.
    #[track_caller]
    pub(super) fn of(self, graph: &Graph, owner: NodeId) -> Vec<NodeId> {
        let mut all = Vec::new();
        for link in links(graph, owner) {
            all.push(link);
        }
        self.among(graph, &all)
    }

    /// Those that these links lead to.
    fn among(self, graph: &Graph, links: &[Edge]) -> Vec<NodeId> {
        let (mut nodes, mut seen) = (Vec::new(), HashSet::new());
        for &link in links {
            let node = graph.store().far(link);
            if self.has(graph, link) && if links.len() > FEW { seen.insert(node) } else { !nodes.contains(&node) } {
                nodes.push(node);
            }
        }
        nodes
    }

    /// The owner's appellations that have one of these texts, and its strings that are one.
    ///
    /// An owner may have thousands of identifiers, and thousands of works one title, so this sets
    /// out from whichever side has less.
    pub(super) fn bearing(self, graph: &Graph, owner: NodeId, texts: &[NodeId]) -> Vec<NodeId> {
        let mut candidates = texts.to_vec();
        let mut unseen = links(graph, owner);
        let mut is_owner_smaller = unseen.nth(FEW).is_none();
        for &text in texts {
            for mention in graph.all_edges(text) {
                is_owner_smaller = is_owner_smaller || unseen.next().is_none();
                if is_owner_smaller {
                    break;
                }
                candidates.push(graph.store().far(mention));
            }
        }
        let appellations = if is_owner_smaller {
            self.of(graph, owner)
        } else {
            let mut links = links_to_all(graph, owner, &candidates);
            sort::ascending(&mut links);
            self.among(graph, &links)
        };
        let mut found = Vec::new();
        for node in appellations {
            if texts.contains(&node) || text_nodes(graph, node).iter().any(|text| texts.contains(text)) {
                found.push(node);
            }
        }
        found
    }
}

#[track_caller]
fn links(graph: &Graph, owner: NodeId) -> impl Iterator<Item = Edge> {
    graph.edges_under(owner, Patterns::of(graph).identified_by)
}

pub(super) fn links_to(graph: &Graph, owner: NodeId, appellation: NodeId) -> Vec<Edge> {
    links_to_all(graph, owner, &[appellation])
}

fn links_to_all(graph: &Graph, owner: NodeId, appellations: &[NodeId]) -> Vec<Edge> {
    edges_to_all(graph, owner, &[Patterns::of(graph).identified_by], appellations)
}

/// The edges of these steps or their sub-properties, whether they fit or not.
fn edges_to_all(graph: &Graph, near: NodeId, steps: &[Step], far_nodes: &[NodeId]) -> Vec<Edge> {
    let mut edges = Vec::new();
    for &far in far_nodes {
        for edge in graph.store().between(near, far) {
            if steps.iter().any(|&step| graph.index().implies(graph.store().step(edge), step)) {
                edges.push(edge);
            }
        }
    }
    edges
}

pub(super) fn find_text(graph: &Graph, text: &Operand<'_>) -> Option<NodeId> {
    let Operand::Literal(text) = text else { return None };
    graph.terms().find(text.as_rdf().into())
}

/// An appellation's texts: P190, else the R33 of a nomen, else its labels. A string has none: it is its own.
pub(crate) fn text_nodes(graph: &Graph, appellation: NodeId) -> Vec<NodeId> {
    if !graph.terms().is_literal(appellation) {
        for &step in &Patterns::of(graph).texts {
            let texts = followed(graph, appellation, step);
            if !texts.is_empty() {
                return texts;
            }
        }
    }
    Vec::new()
}

/// Joins an appellation to its twin, without changing the twin's texts, or either of them for any other owner.
fn absorb(graph: &mut Graph, owner: NodeId, twin: NodeId, appellation: NodeId) {
    let (mut texts, steps) = (text_nodes(graph, appellation), &Patterns::of(graph).texts);
    if follow(graph, twin, steps[0]).next().is_none() {
        for &step in steps {
            texts.append(&mut followed(graph, appellation, step));
        }
    }
    let own = remove_texts(graph, owner, appellation, &texts);
    let mut adds_nothing = graph.terms().iri(own).is_none()
        && graph.membership().includes(graph.membership().of(twin).set, graph.membership().of(own).set);
    for edge in graph.all_edges(own) {
        adds_nothing &= graph.store().far(edge) == owner || graph.store().step(edge) == Step::TYPE;
    }
    let twin = if adds_nothing { twin } else { graph.unshare(owner, twin) };
    graph.join(twin, own);
}

/// Gives the appellation that it changed, which is a copy where this one is shared.
fn remove_texts(graph: &mut Graph, owner: NodeId, appellation: NodeId, texts: &[NodeId]) -> NodeId {
    if texts.is_empty() {
        return appellation;
    }
    let own = graph.unshare(owner, appellation);
    graph.discard_edges(&edges_to_all(graph, own, &Patterns::of(graph).texts, texts));
    own
}
