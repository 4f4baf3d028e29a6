/// An ancestor or a descendant of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Relative<T> {
    /// The class or property.
    pub term: T,
    /// The fewest steps that lead to it: 1 for a parent or a child.
    pub depth: u32,
    /// False where every way to it passes an axiom that is published but contradicts the model.
    /// Such a relative is shown and never used for reasoning.
    pub sound: bool,
}

/// Walks a hierarchy level by level from `start`, which is left out of the result.
pub(crate) fn walk<T: Copy + PartialEq>(
    start: Vec<T>,
    next: impl Fn(T) -> Vec<T>,
    sound: impl Fn(T) -> bool,
) -> impl Iterator<Item = Relative<T>> {
    let mut seen: Vec<(T, u32)> = start.into_iter().map(|term| (term, 0)).collect();
    let mut visited = 0;
    while let Some(&(term, depth)) = seen.get(visited) {
        visited += 1;
        for relative in next(term) {
            if seen.iter().all(|&(other, _)| other != relative) {
                seen.push((relative, depth + 1));
            }
        }
    }
    let relatives = seen.into_iter().filter(|&(_, depth)| depth > 0);
    relatives.map(move |(term, depth)| Relative { term, depth, sound: sound(term) })
}
