//! Seeded graphs and queries over a few terms, so that most queries have solutions.

use fastrand::Rng;
use frbroo_types::{Graph, ONTOLOGY, PropertyInfo, Severity, Spelling};

use crate::support::graph;

const CLASSES: [&str; 11] = ["F1", "F3", "F5", "F22", "F24", "F28", "E1", "E30", "E33", "E39", "E55"];
const PROPERTIES: [&str; 15] =
    ["R3", "R6", "R7", "R17", "R19", "CLP104", "CLR6", "P2", "P3", "P14", "P46", "P104", "P127", "P130", "P165"];
pub const ENTITIES: usize = 8;

pub struct Random {
    pub rng: Rng,
    /// Whether queries spell terms in all ways, and not only officially.
    pub respells: bool,
    fresh: usize,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), respells: false, fresh: 0 }
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn spelling(&mut self) -> Spelling {
        let any = self.pick(&[Spelling::IFLA, Spelling::FORTH, Spelling::ERLANGEN]);
        if self.respells { any } else { Spelling::IFLA }
    }

    fn class(&mut self) -> String {
        format!("<{}>", ONTOLOGY.class(self.pick(&CLASSES)).unwrap().iri_in(self.spelling()))
    }

    fn predicate(&mut self) -> String {
        let property: PropertyInfo = ONTOLOGY.property(self.pick(&PROPERTIES)).unwrap();
        let property = property.inverse().filter(|_| self.rng.bool()).unwrap_or(property);
        match self.rng.u8(..12) {
            0 => ":own".into(),
            1 => "rdfs:label".into(),
            _ => format!("<{}>", property.iri_in(self.spelling())),
        }
    }

    fn entity(&mut self) -> String {
        format!(":e{}", self.rng.usize(..ENTITIES))
    }

    fn literal(&mut self) -> String {
        self.pick(&["\"a\"", "\"b\"@en", "1", "2"]).into()
    }

    pub fn statement(&mut self) -> String {
        let (subject, predicate) = (self.entity(), self.predicate());
        let is_text = predicate.contains("P3_") || predicate == "rdfs:label";
        let triple = match self.rng.u8(..20) {
            0..4 => format!("{subject} a {}", self.class()),
            4 if !is_text => format!("{subject} {predicate} {}", self.literal()),
            _ => format!("{subject} {predicate} {}", if is_text { self.literal() } else { self.entity() }),
        };
        if self.rng.u8(..4) == 0 { format!(":g{} {{ {triple} }}\n", self.rng.u8(..2)) } else { format!("{triple} .\n") }
    }

    /// A graph in mixed spellings. In one that need not be valid, every third mistake stays.
    pub fn graph(&mut self, is_valid: bool) -> Graph {
        let respelled = std::mem::replace(&mut self.respells, true);
        let mut g = Graph::new();
        let errors = |g: &Graph| g.validate().iter().filter(|it| it.severity() == Severity::Error).count();
        let mut allowed = 0;
        for _ in 0..70 {
            let (mut next, statement) = (g.clone(), graph(&self.statement()));
            statement.quads().for_each(|quad| _ = next.insert_quad(quad));
            let found = errors(&next);
            if found <= allowed || (!is_valid && self.rng.u8(..3) == 0) {
                (g, allowed) = (next, found);
            }
        }
        self.respells = respelled;
        g
    }

    fn variable(&mut self) -> String {
        self.pick(&["?a", "?a", "?b", "?b", "?c"]).into()
    }

    fn end(&mut self) -> String {
        match self.rng.u8(..16) {
            0 | 1 => self.entity(),
            2 => "[]".into(),
            _ => self.variable(),
        }
    }

    fn path(&mut self, depth: u8) -> String {
        match self.rng.u8(..if depth == 0 { 1 } else { 9 }) {
            0..3 => self.predicate(),
            3 => format!("^({})", self.path(depth - 1)),
            4 => format!("({}/{})", self.path(depth - 1), self.path(depth - 1)),
            5 | 6 => format!("({}|{})", self.path(depth - 1), self.path(depth - 1)),
            7 => format!("({}){}", self.path(depth - 1), self.pick(&["*", "+", "?"])),
            _ => format!("!({})", self.predicate()),
        }
    }

    fn triple(&mut self) -> String {
        match self.rng.u8(..20) {
            0..4 => format!("{} a {} .", self.end(), self.class()),
            4 => format!("{} a {} .", self.entity(), self.variable()),
            5 => format!("{} ?p {} .", self.entity(), self.end()),
            6 => format!("{} ?p {} .", self.end(), self.class()),
            7 => format!("{} {} {} .", self.end(), self.predicate(), self.literal()),
            8..12 => format!("{} {} {} .", self.end(), self.path(2), self.end()),
            _ => format!("{} {} {} .", self.end(), self.predicate(), self.end()),
        }
    }

    fn test(&mut self, depth: u8) -> String {
        match self.rng.u8(..7) {
            0 => format!("!BOUND({})", self.variable()),
            1 => format!("BOUND({})", self.variable()),
            2 => format!("{} != {}", self.variable(), self.end().replace("[]", "?c")),
            3 => format!("isLiteral({}) || EXISTS {{ {} }}", self.variable(), self.triple()),
            4 => format!("EXISTS {{ {} }}", self.pattern(depth)),
            5 => format!("(1 + 1) * 2 = 4 && isIRI({})", self.variable()),
            _ => format!("NOT EXISTS {{ {} }}", self.pattern(depth)),
        }
    }

    fn pattern(&mut self, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.triple() };
        let left = self.pattern(depth);
        self.fresh += 1;
        match (self.rng.u8(..16), self.fresh) {
            (0..3, _) => format!("{left} {}", self.triple()),
            (3, _) => format!("{left} {{ {} }}", self.pattern(depth)),
            (4 | 5, _) => format!("{left} OPTIONAL {{ {} }}", self.pattern(depth)),
            (6 | 7, _) => format!("{{ {left} }} UNION {{ {} }}", self.pattern(depth)),
            (8, _) => format!("{left} MINUS {{ {} }}", self.pattern(depth)),
            (9 | 10, _) => format!("{left} FILTER({})", self.test(depth)),
            (11, _) => format!("VALUES {} {{ {} {} UNDEF }} {left}", self.variable(), self.entity(), self.literal()),
            (12, _) => format!("GRAPH {} {{ {} }} {left}", self.pick(&["?g", ":g0"]), self.triple()),
            (13, _) => format!("{{ SELECT DISTINCT ?a ?c {{ {left} }} }}"),
            (14, n) => format!("{{ SELECT ?a (COUNT(*) AS ?n{n}) {{ {left} }} GROUP BY ?a HAVING(COUNT(*) > 0) }}"),
            (_, n) => format!("{left} BIND(COALESCE({}, {}) AS ?n{n})", self.variable(), self.variable()),
        }
    }

    pub fn query(&mut self) -> String {
        self.fresh = 0;
        let depth = self.rng.u8(..4);
        format!("SELECT * {{ {} }}", self.pattern(depth))
    }
}
