//! Which classes each node has.

use std::sync::OnceLock;

use frbroo_schema::tables::{ClassForm, ClassId, ENTITY};
use frbroo_schema::{Index, LinkClass, bit};
use hashbrown::{HashMap, HashSet};

use crate::lists::IntoVec;
use crate::store::{Buckets, Log, Mark, NodeId, make_room};

/// A set of classes with all their ancestors. Entities share a few of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ClassSet(u32);

crate::sort::keys! {
    ClassSet: 32 = |set| set.0;
}

impl ClassSet {
    /// That of a literal, or of a term that no statement uses.
    pub const NOTHING: Self = Self(0);
    /// That of an entity with no known class.
    pub const ANY_ENTITY: Self = Self(1);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Membership {
    pub set: ClassSet,
    /// Whether `set` comes from `rdf:type`, and not from the properties used.
    pub is_declared: bool,
    /// Whether `rdf:type` also gives a class that the ontology does not know.
    pub has_unknown_class: bool,
    pub is_deleted: bool,
}

impl Membership {
    pub const DELETED: Self =
        Self { set: ClassSet::NOTHING, is_declared: false, has_unknown_class: false, is_deleted: true };
}

/// What a node had before a change.
pub(crate) enum Entry {
    Member(NodeId, Membership),
    KeptForHandles(NodeId, Box<[ClassSet]>),
}

#[derive(Clone)]
pub(crate) struct Classes {
    pub log: Log<Entry>,
    index: &'static Index,
    members: Vec<Membership>,
    by_set: OnceLock<Buckets>,
    /// Classes that a typed removal took away. Only `Graph::contains` sees them.
    kept_for_handles: HashMap<NodeId, Vec<ClassSet>>,
    /// A row of bits for each set.
    bits: Vec<u64>,
    words_per_row: usize,
    clashes: Vec<Option<(ClassId, ClassId)>>,
    /// For each set, the links that its members stand for. It is empty until some set has one.
    link_classes: Vec<Box<[LinkClass]>>,
    sets: HashMap<Vec<u64>, ClassSet>,
    unions: HashMap<(ClassSet, ClassId), ClassSet>,
}

impl Classes {
    pub fn new(index: &'static Index) -> Self {
        let any_entity = index.is_a.row(ENTITY).to_vec();
        let mut classes = Self {
            log: Log::default(),
            index,
            members: Vec::new(),
            by_set: OnceLock::new(),
            kept_for_handles: HashMap::new(),
            bits: Vec::new(),
            words_per_row: any_entity.len(),
            clashes: Vec::new(),
            link_classes: Vec::new(),
            sets: HashMap::new(),
            unions: HashMap::new(),
        };
        classes.intern(vec![0; any_entity.len()]);
        classes.intern(any_entity);
        classes
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> Membership {
        self.members.get(node.index()).copied().unwrap_or_default()
    }

    #[inline]
    pub fn set(&mut self, node: NodeId, membership: Membership) {
        while self.members.len() <= node.index() {
            make_room(&mut self.members).push(Membership::default());
        }
        let before = std::mem::replace(&mut self.members[node.index()], membership);
        if before != membership {
            self.by_set.take();
            self.log.record(|| Entry::Member(node, before));
        }
    }

    pub fn keep_for_handles(&mut self, node: NodeId, set: ClassSet) {
        let kept = self.kept_for_handles.entry(node).or_default();
        if !kept.contains(&set) {
            self.log.record(|| Entry::KeptForHandles(node, kept[..].into()));
            kept.push(set);
        }
    }

    pub fn release_handles(&mut self, node: NodeId) {
        if let Some(kept) = self.kept_for_handles.remove(&node) {
            self.log.record(|| Entry::KeptForHandles(node, kept.into()));
        }
    }

    /// Puts back what a node had, and gives the entry that reverses that.
    fn exchange(&mut self, entry: Entry) -> Entry {
        match entry {
            Entry::Member(node, member) => {
                self.by_set.take();
                Entry::Member(node, std::mem::replace(&mut self.members[node.index()], member))
            }
            Entry::KeptForHandles(node, sets) => {
                let now = self.kept_for_handles.remove(&node).unwrap_or_default();
                if !sets.is_empty() {
                    self.kept_for_handles.insert(node, sets.into());
                }
                Entry::KeptForHandles(node, now.into())
            }
        }
    }

    pub fn undo(&mut self, mark: Mark, mut undone: impl FnMut(Entry)) {
        while let Some(entry) = self.log.pop(mark) {
            undone(self.exchange(entry));
        }
    }

    pub fn redo(&mut self, entry: Entry) {
        let entry = self.exchange(entry);
        self.log.record(|| entry);
    }

    /// The nodes that were entities at the mark, and have other classes now.
    pub fn changed_since(&self, mark: Mark) -> Vec<NodeId> {
        let (mut seen, mut changed) = (HashSet::new(), Vec::new());
        for entry in self.log.since(mark) {
            if let Entry::Member(node, before) = *entry
                && seen.insert(node)
                && before.set != ClassSet::NOTHING
                && before != self.of(node)
            {
                changed.push(node);
            }
        }
        changed
    }

    /// Whether a node has a class, or had it until a typed removal and has none that excludes it.
    pub fn admits_handle(&self, node: NodeId, class: ClassId) -> bool {
        let had = || self.kept_for_handles.get(&node).is_some_and(|sets| sets.iter().any(|&set| self.has(set, class)));
        let clash = || self.index.clash(self.row(self.of(node).set), self.index.is_a.row(class));
        self.is(node, class) || (had() && clash().is_none())
    }

    /// The numbers of the nodes that have a class, in runs.
    pub fn members(&self, class: ClassId) -> Vec<&[u32]> {
        let key = |node: usize| {
            Some(self.members[node].set).filter(|&set| set != ClassSet::NOTHING).map(|set| set.0 as usize)
        };
        let buckets = self.by_set.get_or_init(|| Buckets::new(self.members.len(), key));
        buckets.select(&|set| self.has(ClassSet(set as u32), class))
    }

    /// Every entity, in order of first mention.
    pub fn entities(&self) -> impl Iterator<Item = (NodeId, Membership)> {
        let mut next = NodeId(0);
        std::iter::from_fn(move || {
            loop {
                let (node, member) = (next, *self.members.get(next.index())?);
                next.0 += 1;
                if member.set != ClassSet::NOTHING {
                    return Some((node, member));
                }
            }
        })
    }

    #[inline]
    pub fn is(&self, node: NodeId, class: ClassId) -> bool {
        self.has(self.of(node).set, class)
    }

    #[inline]
    pub fn has(&self, set: ClassSet, class: ClassId) -> bool {
        let class = usize::from(class);
        self.bits[set.0 as usize * self.words_per_row + class / 64] >> (class % 64) & 1 == 1
    }

    pub fn row(&self, set: ClassSet) -> &[u64] {
        &self.bits[set.0 as usize * self.words_per_row..][..self.words_per_row]
    }

    /// Two disjoint classes that the set has both of.
    #[inline]
    pub fn clash(&self, set: ClassSet) -> Option<(ClassId, ClassId)> {
        self.clashes[set.0 as usize]
    }

    /// Whether any node may stand for a link.
    #[inline]
    pub fn has_link_nodes(&self) -> bool {
        !self.link_classes.is_empty()
    }

    /// The most specific of a node's classes that stand for a link.
    #[inline]
    pub fn link_classes(&self, node: NodeId) -> &[LinkClass] {
        self.link_classes.get(self.of(node).set.0 as usize).map_or(&[], |classes| classes)
    }

    pub fn includes(&self, set: ClassSet, other: ClassSet) -> bool {
        self.row(set).iter().zip(self.row(other)).all(|(word, other)| word & other == *other)
    }

    /// The classes of a set that have an IRI.
    pub fn named(&self, set: ClassSet) -> impl Iterator<Item = ClassId> {
        self.index.class_ids().filter(move |&class| self.has(set, class) && self.index.is_listed(class))
    }

    /// The named classes with none of the others under them. Of equivalent ones, the first.
    pub fn most_specific(&self, set: ClassSet) -> Vec<ClassId> {
        let named = self.named(set).into_vec();
        let is_a = |class, other| self.index.is_a.get(class, other);
        let outranks = |other, class| is_a(other, class) && (other < class || !is_a(class, other));
        named.iter().copied().filter(|&class| !named.iter().any(|&other| outranks(other, class))).into_vec()
    }

    #[inline]
    pub fn with(&mut self, set: ClassSet, class: ClassId) -> ClassSet {
        if self.has(set, class) {
            return set;
        }
        self.unions.get(&(set, class)).copied().unwrap_or_else(|| self.new_union(set, class))
    }

    #[cold]
    fn new_union(&mut self, set: ClassSet, class: ClassId) -> ClassSet {
        let index = self.index;
        let mut row = self.row(set).to_vec();
        let mut next = Some(class);
        while let Some(class) = next {
            for (word, added) in row.iter_mut().zip(index.is_a.row(class)) {
                *word |= added;
            }
            let has = |class: ClassId| bit(&row, class.into());
            next = index.class_ids().find(|&id| {
                let class = index.class_row(id);
                class.form == ClassForm::Intersection && !has(id) && class.members.iter().copied().all(has)
            });
        }
        let union = self.intern(row);
        self.unions.insert((set, class), union);
        union
    }

    fn intern(&mut self, row: Vec<u64>) -> ClassSet {
        *self.sets.entry(row).or_insert_with_key(|row| {
            self.bits.extend_from_slice(row);
            let link_classes = self.index.link_classes_in(row);
            if !link_classes.is_empty() {
                self.link_classes.resize(self.clashes.len(), Box::default());
                self.link_classes.push(link_classes.into());
            }
            self.clashes.push(self.index.clash(row, row));
            ClassSet(self.clashes.len() as u32 - 1)
        })
    }
}
