//! Random edits of every kind, and every answer that a graph gives.

use frbroo_types::browse::*;
use frbroo_types::prelude::*;
use frbroo_types::{ONTOLOGY, PropertyInfo};
use proptest::prelude::*;

use crate::support::*;

const ENTITIES: usize = 9;
const CLASSES: [&str; 9] = ["F1", "F22", "F24", "F3", "F5", "F28", "F10", "E35", "E30"];
/// Each with the entities that it usually joins, which are numbered as the classes are.
const LINKS: [(usize, &str, usize); 14] = [
    (0, "R3", 1),
    (1, "R3i", 0),
    (2, "P165", 1),
    (3, "CLR6", 2),
    (4, "R7", 3),
    (3, "R7i", 4),
    (3, "CLP104", 8),
    (4, "P104", 8),
    (5, "R17", 1),
    (5, "R19", 0),
    (5, "P14", 6),
    (5, "P9", 5),
    (1, "P102", 7),
    (3, "R4i", 1),
];

pub type Edit = (usize, usize, usize, usize);

pub fn find<C: Class>(g: &Graph, number: usize) -> Option<C> {
    g.get(node(&number.to_string()).as_str())
}

fn nth(g: &Graph, position: usize) -> Option<Entity> {
    g.all().nth(position)
}

pub fn edit() -> impl Strategy<Value = Edit> {
    (0..48_usize, 0..100_usize, 0..100_usize, 0..100_usize)
}

pub fn apply(g: &mut Graph, (verb, a, b, c): Edit) -> Option<()> {
    let (subject, property, object) = LINKS[c % LINKS.len()];
    let text = ["Odes", "Poems"][b % 2];
    // Two entities stand for each class, and now and then one is put to the wrong use.
    let pick =
        |usual: usize, choice: usize| if choice.is_multiple_of(11) { choice } else { usual + ENTITIES * (choice % 2) };
    let [work, expression, content, edition, copy, event, person] =
        std::array::from_fn(|usual| pick(usual, a + usual * b));
    let any = a % (2 * ENTITIES);
    match verb {
        0..=11 => _ = g.insert(&statement(&pick(subject, a).to_string(), property, &pick(object, b).to_string())),
        12 => _ = g.insert(&statement(&pick(c % ENTITIES, a).to_string(), "a", CLASSES[c % ENTITIES])),
        13 => {
            let stated = owned(g.statements());
            g.remove(stated.get(c % stated.len().max(1))?);
        }
        14 => _ = find::<F5>(g, copy)?.set_r7_is_example_of(g, find::<F3>(g, edition)?),
        15 => _ = find::<F5>(g, copy)?.remove_r7_is_example_of(g, find::<F3>(g, edition)?),
        16 => _ = find::<F1>(g, work)?.remove_r3_is_realised_in(g, find::<F22>(g, expression)?),
        17 => _ = find::<F3>(g, edition)?.set_clr6_should_carry(g, find::<F24>(g, content)?),
        18 => _ = find::<F2>(g, expression)?.add_r4_carriers_provided_by(g, find::<F3>(g, edition)?),
        19 => _ = find::<E71>(g, any)?.set_title(g, text).add_identifier(g, text),
        20 => _ = find::<E71>(g, any)?.remove_title(g, text).set_name(g, text),
        21 => _ = find::<E28>(g, any)?.add_creator(g, find::<E39>(g, person)?),
        22 => _ = find::<E28>(g, any)?.remove_creator(g, find::<E39>(g, person)?),
        23 => _ = find::<E2>(g, event)?.set_time_span(g, Time::from_year(1800 + b as i32)),
        24 => _ = g.classify::<E33>(find::<Entity>(g, any)?),
        25 => g.delete(find::<Entity>(g, any)?),
        26 => [Graph::delete_record, Graph::delete_whole_record][b % 2](g, find::<Entity>(g, any)?),
        27 => _ = g.repair(),
        28 => _ = g.merge_entities(find::<Entity>(g, any)?, find::<Entity>(g, (any + ENTITIES) % (2 * ENTITIES))?),
        29 => _ = g.merge_entities(find::<Entity>(g, any)?, nth(g, b % 20)?),
        30 => _ = g.set_iri(nth(g, a % 30)?, node(&(b % 24).to_string()).as_str()),
        31 => g.in_graph(&node(&(b % 3).to_string()), |g| apply(g, ([c % 31, 36 + c % 12][a % 2], a, b, c)))?,
        // Enough to make a hub.
        32 => (0..30).for_each(|it| _ = g.insert(&statement(&format!("copy{it}"), "R7", &edition.to_string()))),
        33..36 => _ = g.infer(),
        _ => qualify(g, (verb, a, b, c), [work, expression, event, person].map(|it| it.to_string()))?,
    }
    Some(())
}

/// Edits qualifiers, and the nodes that hold them statement by statement.
fn qualify(g: &mut Graph, (verb, a, b, c): Edit, [work, expression, event, person]: [String; 4]) -> Option<()> {
    let title = "7".to_owned();
    let links = [
        ("PC14", "P14.1", &event, &person),
        ("PCR3", "R3.1", &work, &expression),
        ("PC102", "P102.1", &expression, &title),
    ];
    let (class, qualifier, subject, value) = links[c % links.len()];
    let (link, role) = ((2 * ENTITIES + c % 6).to_string(), format!("role{}", b % 2));
    let get = |name: &str| node(name).into_string();
    match verb {
        36..=39 => {
            let to_subject = [statement(&link, "P01", subject), statement(subject, "P01i", &link)];
            let to_value = [statement(&link, "P02", value), statement(value, "P02i", &link)];
            let kind = [statement(&link, "a", class), statement(&link, qualifier, &role)];
            g.extend(
                [&to_subject[a % 2], &kind[a / 2 % 2], &to_value[b % 2]]
                    .into_iter()
                    .take(2 + usize::from(verb > 36))
                    .cloned(),
            );
        }
        40..=42 => {
            let (event, person, role) =
                (g.get::<E7>(get(&event))?, g.get::<E39>(get(&person))?, g.create::<E55>(get(&role)).ok()?);
            event.add_p14_1_in_the_role_of(g, person, role);
        }
        43 => {
            _ = g.get::<E7>(get(&event))?.remove_p14_1_in_the_role_of(
                g,
                g.get::<E39>(get(&person))?,
                g.get::<E55>(get(&role))?,
            )
        }
        44 => _ = g.get::<E7>(get(&event))?.remove_p14_carried_out_by(g, g.get::<E39>(get(&person))?),
        45 => {
            let (work, text, role) =
                (g.get::<F1>(get(&work))?, g.get::<F22>(get(&expression))?, g.create::<E55>(get(&role)).ok()?);
            work.add_p130_1_kind_of_similarity(g, text, role);
        }
        46 => {
            let (text, role) = (g.get::<E71>(get(&expression))?, g.create::<E55>(get(&role)).ok()?);
            text.add_p102_1_has_type(g, text.p102_has_title(g).next()?, role);
        }
        _ => _ = g.merge_entities(g.get::<Entity>(get(&link))?, nth(g, b % 20)?),
    }
    Some(())
}

fn shown(g: &Graph, value: Value<'_>) -> String {
    match value {
        Value::Entity(entity) => g.node(entity).to_string(),
        Value::Literal(literal) => format!("{literal:?}"),
    }
}

pub fn set_of(items: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// Every getter and convenience on every entity. Values stated from the other end may change order, so these are sets.
pub fn answers(g: &Graph) -> Vec<String> {
    let properties: Vec<PropertyInfo> =
        ONTOLOGY.properties().flat_map(|it| [Some(it), it.inverse()]).flatten().collect();
    let mut answers = Vec::new();
    for entity in g.all::<Entity>() {
        let mut answer = |what: &str, values: Vec<String>| {
            answers.extend((!values.is_empty()).then(|| format!("{} {what} {:?}", g.node(entity), set_of(values))));
        };
        macro_rules! ask {
            ($class:ident: $($text:ident)*; $($link:ident)*; $($other:ident)*) => {
                if let Some(it) = g.cast::<$class>(entity) {
                    $(answer(stringify!($text), it.$text(g).map(|text| format!("{text:?}")).collect());)*
                    $(answer(stringify!($link), it.$link(g).map(|link| g.node(link).to_string()).collect());)*
                    $(answer(stringify!($other), vec![format!("{:?}", it.$other(g))]);)*
                }
            };
        }
        answer("is", g.classes(entity).iter().map(ToString::to_string).collect());
        for &property in &properties {
            answer(property.id(), g.values_of(entity, property).map(|value| shown(g, value)).collect());
        }
        if let Some(activity) = g.cast::<E7>(entity) {
            let roles = |actor| {
                activity.p14_1_in_the_role_of(g, actor).map(move |role| format!("{} {}", g.node(actor), g.node(role)))
            };
            answer("roles", activity.p14_carried_out_by(g).flat_map(roles).collect());
        }
        ask!(E1: labels names identifiers;;);
        ask!(E71: titles;;);
        ask!(E28:; creators;);
        ask!(E2:;; time_span);
        ask!(F1:; expressions editions copies manuscripts contributors; date);
        ask!(F2:; works editions copies manuscripts contributors; date);
        ask!(F3:; works expressions copies publishers; date);
        ask!(E24:; works expressions editions;);
    }
    set_of(answers)
}

/// The objects of what each subject states with each predicate, in order.
pub fn stated_order(g: &Graph) -> Vec<String> {
    let mut statements: Vec<_> = g.statements().collect();
    statements.sort_by_key(|it| (it.subject.to_string(), it.predicate));
    statements.iter().map(ToString::to_string).collect()
}
