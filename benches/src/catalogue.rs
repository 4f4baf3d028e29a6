//! A generated catalogue: for each record a work, its text, an edition and two copies, with shared
//! authors, publishers, genres and keepers, and one language that every record has.

use frbroo_types::Error;
use frbroo_types::prelude::*;

pub const STATEMENTS_PER_RECORD: usize = 36;

/// All the text of a catalogue, made beforehand so that no one is timed for formatting it.
pub struct Plan {
    people: Vec<(String, String)>,
    bodies: Vec<(String, String)>,
    genres: Vec<String>,
    records: Vec<Record>,
}

struct Record {
    iris: [String; 11],
    title: String,
    isbn: String,
    span: [Time<'static>; 2],
    author: usize,
    publisher: usize,
    genre: usize,
}

fn iri(kind: &str, number: usize) -> String {
    format!("https://example.org/catalogue/{kind}/{number}")
}

impl Plan {
    pub fn new(statements: usize) -> Self {
        const WORDS: [&str; 10] =
            ["winter", "songs", "history", "of", "the", "collected", "letters", "été", "river", "notes"];
        let kinds =
            ["work", "title", "conception", "text", "content", "edition", "isbn", "issue", "span", "copy", "spare"];
        let count = statements / STATEMENTS_PER_RECORD;
        let mut random = fastrand::Rng::with_seed(1972);
        let named =
            |kind, count| (0..count).map(|number| (iri(kind, number), format!("{kind} {number}"))).collect::<Vec<_>>();
        let (people, bodies) = (named("person", count / 5 + 1), named("body", count / 100 + 3));
        let record = |number| {
            let year = Time::from_year(random.i32(1800..2020));
            Record {
                iris: kinds.map(|kind| iri(kind, number)),
                title: format!("{} {number}", [(); 4].map(|()| WORDS[random.usize(..WORDS.len())]).join(" ")),
                isbn: format!("978{number:010}"),
                span: [year.start(), year.end()].map(|bound| bound.expect("a year has bounds")),
                // A few authors write a great deal.
                author: (random.f64().powi(2) * people.len() as f64) as usize,
                publisher: random.usize(..bodies.len()),
                genre: random.usize(..20),
            }
        };
        let records = (0..count).map(record).collect();
        Self { people, bodies, genres: (0..20).map(|number| iri("genre", number)).collect(), records }
    }

    /// Builds it through the typed API, as an application would.
    pub fn build(&self) -> Result<Graph, Error> {
        let mut graph = Graph::new();
        let g = &mut graph;
        let people = labelled::<F10>(g, &self.people)?;
        let bodies = labelled::<F11>(g, &self.bodies)?;
        let genres: Vec<E55> = self.genres.iter().map(|iri| g.create(iri)).collect::<Result<_, _>>()?;
        let english: E56 = g.create(iri("language", 0))?;

        for record in &self.records {
            let [work, title, conception, text, content, edition, isbn, issue, span, copies @ ..] = &record.iris;
            let title = g.create::<E35>(title)?.add_p190_has_symbolic_content(g, Literal::tagged(&record.title, "en")?);
            let conception = g.create::<F27>(conception)?.add_p14_carried_out_by(g, people[record.author]);
            let isbn = g.create::<F13>(isbn)?.add_p190_has_symbolic_content(g, &record.isbn);
            let text: F22 = g.create(text)?;
            g.classify::<E33>(text)?.add_p72_has_language(g, english);
            let work = g.create::<F1>(work)?.add_label(g, &record.title).add_p102_has_title(g, title);
            work.add_p2_has_type(g, genres[record.genre]).add_r16i_was_initiated_by(g, conception);
            work.add_r3_is_realised_in(g, text);

            let content = g.create::<F24>(content)?.add_p165_incorporates(g, text);
            let edition = g.create::<F3>(edition)?.add_clr6_should_carry(g, content).add_p1_is_identified_by(g, isbn);
            edition.add_clp105_right_held_by(g, bodies[record.publisher]).add_r4i_comprises_carriers_of(g, text);
            let span = g.create::<E52>(span)?.add_p82a_begin_of_the_begin(g, &record.span[0]);
            span.add_p82b_end_of_the_end(g, &record.span[1]);
            g.create::<F30>(issue)?.add_r24_created(g, content).add_p4_has_time_span(g, span);
            for (copy, &keeper) in copies.iter().zip(&bodies) {
                let copy = g.create::<F5>(copy)?.add_r7_is_example_of(g, edition).add_r6_carries(g, content);
                copy.add_p50_has_current_keeper(g, keeper);
            }
        }
        Ok(graph)
    }
}

fn labelled<C: NamedClass>(g: &mut Graph, entities: &[(String, String)]) -> Result<Vec<C>, Error> {
    entities.iter().map(|(iri, label)| Ok(g.create::<C>(iri)?.add_label(g, label))).collect()
}
