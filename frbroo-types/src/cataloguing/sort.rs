//! Reads and edits one sort of appellation, whether the data has an entity for it or a bare string.

use frbroo_schema::tables::{End, Step};
use hashbrown::HashSet;

use super::Found;
use super::patterns::{Patterns, blank};
use crate::kind::{Operand, Text};
use crate::store::{Edge, NodeId};
use crate::{Entity, Graph, Literal, ValueOf};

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
        let appellations = self.among(graph, links(graph, graph.node_of(owner)));
        let (mut texts, mut seen) = (Vec::new(), HashSet::new());
        if appellations.len() > 1 && appellations.iter().any(|&node| graph.terms().is_literal(node)) {
            seen.extend(appellations.iter().flat_map(|&node| text_nodes(graph, node)));
        }
        for appellation in appellations {
            if graph.terms().is_literal(appellation) {
                texts.extend((!seen.contains(&appellation)).then_some(appellation));
            } else {
                texts.extend(text_nodes(graph, appellation));
            }
        }
        Found::new(texts.into_iter().filter_map(|text| graph.terms().literal(text)).map(Literal::from))
    }

    #[track_caller]
    pub fn add(self, graph: &mut Graph, owner: Entity, text: &impl ValueOf<Text>) {
        let known = find_text(graph, text);
        if self.bearing(graph, graph.node_of(owner), known.as_slice()).is_empty() {
            self.make(graph, owner, text);
        }
    }

    /// The new text comes before the old ones go, so that the owner keeps its classes throughout.
    #[track_caller]
    pub fn set(self, graph: &mut Graph, owner: Entity, text: &impl ValueOf<Text>) {
        let (node, known) = (graph.node_of(owner), find_text(graph, text));
        let bearers = self.bearing(graph, node, known.as_slice());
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
            _ => find_text(graph, text).into_iter().collect(),
        };
        let (owner, mut emptied) = (graph.node_of(owner), Vec::new());
        for appellation in self.bearing(graph, owner, &doomed) {
            if text_nodes(graph, appellation).iter().all(|text| doomed.contains(text)) {
                emptied.push(appellation);
            } else {
                remove_texts(graph, owner, appellation, &doomed);
            }
        }
        let edges = emptied.into_iter().flat_map(|appellation| links_to(graph, owner, appellation)).collect();
        self.unlink(graph, owner, edges);
        graph.tidy();
    }

    /// The appellations and strings that one owner has and the other has not.
    pub(super) fn only_of(self, graph: &Graph, owner: NodeId, other: NodeId) -> Vec<NodeId> {
        let mut appellations = self.among(graph, links(graph, owner));
        appellations
            .retain(|&it| it != owner && it != other && links_to(graph, other, it).all(|link| !self.has(graph, link)));
        appellations
    }

    /// Takes from appellations that an owner has gained the texts that it had. One that is left with none is
    /// joined to the one that has them.
    pub(super) fn undouble(self, graph: &mut Graph, owner: NodeId, gained: &[NodeId]) {
        let mut is_gained: HashSet<_> = gained.iter().copied().collect();
        for &appellation in gained {
            let is_string = graph.terms().is_literal(appellation);
            let texts = if is_string { vec![appellation] } else { text_nodes(graph, appellation) };
            let older = |graph: &Graph, text| {
                self.bearing(graph, owner, &[text]).into_iter().find(|it| *it != owner && !is_gained.contains(it))
            };
            let twins: Vec<_> = texts.iter().filter_map(|&text| Some((text, older(graph, text)?))).collect();
            let (strings, doubled): (Vec<_>, Vec<_>) = twins.into_iter().partition(|&(text, twin)| text == twin);
            // An entity says more than a bare string, whichever record had it.
            let mut needless: Vec<_> = strings.into_iter().map(|(text, _)| text).collect();
            needless.extend((is_string && !doubled.is_empty()).then_some(appellation));
            self.unlink(graph, owner, needless.into_iter().flat_map(|it| links_to(graph, owner, it)).collect());
            let Some(&(_, twin)) = doubled.first().filter(|_| !is_string) else { continue };

            let doubled_texts: Vec<_> = doubled.iter().map(|&(text, _)| text).collect();
            if doubled.len() < texts.len() {
                is_gained.extend(remove_texts(graph, owner, appellation, &doubled_texts));
            } else if graph.check_joinable(twin, appellation).is_ok() {
                absorb(graph, owner, twin, appellation);
            }
        }
    }

    /// One string can be a title and a name at once, so only the links of this sort go.
    fn unlink(self, graph: &mut Graph, owner: NodeId, mut links: Vec<Edge>) {
        links.retain(|&edge| !graph.terms().is_literal(graph.store().far(edge)) || self.has(graph, edge));
        graph.release_parts(owner, &links);
    }

    #[track_caller]
    fn make(self, graph: &mut Graph, owner: Entity, text: &impl ValueOf<Text>) -> NodeId {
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
        graph.add_value(node, Patterns::of(graph).texts[0], &text.operand());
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

    /// The distinct appellations and strings of this sort that these links lead to.
    fn among(self, graph: &Graph, links: impl Iterator<Item = Edge>) -> Vec<NodeId> {
        let mut nodes: Vec<_> = links.filter(|&link| self.has(graph, link)).map(|it| graph.store().far(it)).collect();
        if nodes.len() > 1 {
            let mut seen = HashSet::new();
            nodes.retain(|&node| seen.insert(node));
        }
        nodes
    }

    /// The owner's appellations that have one of these texts, and its strings that are one.
    ///
    /// An owner may have thousands of identifiers, and thousands of works one title, so this sets
    /// out from whichever side has less.
    fn bearing(self, graph: &Graph, owner: NodeId, texts: &[NodeId]) -> Vec<NodeId> {
        let mentions = || texts.iter().flat_map(|&text| graph.store().edges(text, |_| true));
        let mut unseen = mentions();
        let mut found = if links(graph, owner).skip(FEW).all(|_| unseen.next().is_some()) {
            self.among(graph, links(graph, owner))
        } else {
            let bearers = mentions().map(|edge| graph.store().far(edge)).chain(texts.iter().copied());
            let mut links: Vec<_> = bearers.flat_map(|bearer| links_to(graph, owner, bearer)).collect();
            links.sort_unstable();
            self.among(graph, links.into_iter())
        };
        found.retain(|&node| texts.contains(&node) || text_nodes(graph, node).iter().any(|text| texts.contains(text)));
        found
    }
}

#[track_caller]
fn links(graph: &Graph, owner: NodeId) -> impl Iterator<Item = Edge> {
    graph.edges_under(owner, Patterns::of(graph).identified_by)
}

fn links_to(graph: &Graph, owner: NodeId, appellation: NodeId) -> impl Iterator<Item = Edge> {
    let is_link = |&edge: &Edge| graph.index().implies(graph.store().step(edge), Patterns::of(graph).identified_by);
    graph.store().between(owner, appellation).into_iter().filter(is_link)
}

fn find_text(graph: &Graph, text: &impl ValueOf<Text>) -> Option<NodeId> {
    let Operand::Literal(text) = text.operand() else { return None };
    graph.terms().find(text.as_rdf().into())
}

/// An appellation's texts. A string has none: it is its own.
fn text_nodes(graph: &Graph, appellation: NodeId) -> Vec<NodeId> {
    let texts = |step| graph.values(appellation, step).map(|edge| graph.store().far(edge)).collect::<Vec<_>>();
    let steps = Patterns::of(graph).texts.into_iter().filter(|_| !graph.terms().is_literal(appellation));
    steps.map(texts).find(|texts| !texts.is_empty()).unwrap_or_default()
}

/// An appellation's text: P190, else the R33 of a nomen, else its labels.
pub(crate) fn texts_of(graph: &Graph, appellation: NodeId) -> impl Iterator<Item = Literal<'_>> {
    let texts = text_nodes(graph, appellation);
    texts.into_iter().filter_map(|text| graph.terms().literal(text)).map(Literal::from)
}

/// Joins an appellation to its twin, without changing the twin's texts, or either of them for any other owner.
fn absorb(graph: &mut Graph, owner: NodeId, twin: NodeId, appellation: NodeId) {
    let mut texts = text_nodes(graph, appellation);
    if graph.values(twin, Patterns::of(graph).texts[0]).next().is_none() {
        let hidden = Patterns::of(graph).texts.iter().flat_map(|&step| graph.values(appellation, step));
        texts.extend(hidden.map(|edge| graph.store().far(edge)));
    }
    let own = remove_texts(graph, owner, appellation, &texts).unwrap_or(appellation);
    let is_bare = |edge: Edge| graph.store().far(edge) == owner || graph.store().step(edge) == Step::TYPE;
    let adds_nothing = graph.terms().iri(own).is_none()
        && graph.store().edges(own, |_| true).all(is_bare)
        && graph.membership().includes(graph.membership().of(twin).set, graph.membership().of(own).set);
    let twin = if adds_nothing { twin } else { graph.unshare(owner, twin) };
    graph.join(twin, own);
}

/// Gives the appellation that it changed, which is a copy where this one is shared.
fn remove_texts(graph: &mut Graph, owner: NodeId, appellation: NodeId, texts: &[NodeId]) -> Option<NodeId> {
    if texts.is_empty() {
        return None;
    }
    let own = graph.unshare(owner, appellation);
    let is_text = |&edge: &Edge| {
        Patterns::of(graph).texts.iter().any(|&step| graph.index().implies(graph.store().step(edge), step))
    };
    let edges = texts.iter().flat_map(|&text| graph.store().between(own, text)).filter(is_text);
    graph.discard(edges.map(Edge::statement).collect());
    Some(own)
}
