//! The other names under which rustdoc's search finds a term.

use frbroo_schema::order;
use frbroo_schema::tables::NameRow;

use super::escape;

/// The attribute that gives them, or nothing.
pub(super) fn aliases(names: &NameRow) -> String {
    let title = format!("{} {}", names.id, names.label);
    // "Utilized" is to find what is spelled "Utilised".
    let other_words = names.other_names.iter().flat_map(|name| name.split(['_', '-']));
    let own_name = names.name.to_lowercase();
    let other_words = other_words.filter(|word| word.len() > 3 && !own_name.contains(&word.to_lowercase()));
    let candidates = [names.id, names.label, &title].into_iter().chain(names.other_names.iter().copied());

    let mut aliases: Vec<_> = candidates.chain(other_words).filter_map(escape::search_alias).collect();
    aliases.retain(|&alias| alias != names.rust);
    let aliases = order::distinct(aliases);
    if aliases.is_empty() {
        return String::new();
    }
    format!("#[doc(alias({}))]\n", aliases.into_iter().map(escape::literal).collect::<Vec<_>>().join(", "))
}
