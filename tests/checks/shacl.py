#!/usr/bin/env python3
"""pySHACL, given `frbroo shapes`, must accuse the same entities under the same rules as `frbroo check`.

Run from the root of the repository, with FRBROO naming the command. An argument gives another first seed.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import pyoxigraph
import pyshacl
import rdflib
from rdflib.namespace import OWL, RDF, RDFS, SH, XSD
from rdflib.term import BNode, Literal, Node, URIRef

# A literal must reach pySHACL as it was written.
rdflib.NORMALIZE_LITERALS = False

RULES = {"domain", "range", "literal-for-entity", "entity-for-literal", "disjoint", "literal-kind", "too-many"}
RULES |= {"missing-end"}
SHAPE = "urn:frbroo:shape:"
META = rdflib.Namespace("urn:frbroo:meta#")
CRM = rdflib.Namespace("http://www.cidoc-crm.org/cidoc-crm/")
DATA = rdflib.Namespace("https://example.org/generated/")
ONTOLOGY = sorted(Path("ontology").glob("*.ttl"))
MISTAKES = Path("tests/data/mistakes.ttl")
EXTENSION = Path("frbroo-cli/tests/data/binding.ttl")

LITERALS = [
    *map(Literal, ["Winter songs", "", "3", " 21.5 ", "-.5e3", "three", "1,5", "INF", "12", "1972", "-0043", "800-12"]),
    *map(Literal, ["1972-02-29", "1972-13", "1972-04-31", "1972-02-30", "15-03-12", "1972-02-29T12:00", "1972Z"]),
    *map(Literal, ["1972-02-29T12:00:00.5+01:00", "1972-02-29T25:00:00", "circa 1900", "01972", "1972+15:00", "٣"]),
    *map(Literal, ["1900-02-29", "2000-02-29", "1974-02-29", "200-02-29", "-44-02-29", "1972-12-31T24:00"]),
    Literal("1972", lang="fr"),
    Literal("hiver", lang="fr"),
    Literal("7", datatype=XSD.integer),
    Literal("12345678901", datatype=XSD.integer),
    Literal("1.5", datatype=XSD.decimal),
    Literal("INF", datatype=XSD.double),
    Literal("NaN", datatype=XSD.float),
    Literal("true", datatype=XSD.boolean),
    Literal("spring", datatype=XSD.token),
    Literal("1972", datatype=XSD.gYear),
    Literal("--02-29", datatype=XSD.gMonthDay),
    Literal("197X", datatype=URIRef("http://id.loc.gov/datatypes/edtf/EDTF")),
]

Accusation = tuple[str, str]


def frbroo(*arguments: object) -> str:
    run = subprocess.run([os.environ["FRBROO"], *map(str, arguments)], check=False, capture_output=True, text=True)
    if run.returncode not in (0, 1):
        sys.exit(f"frbroo {arguments} failed:\n{run.stderr}")
    return run.stdout


def load(turtle: str) -> rdflib.Graph:
    """rdflib's own parser would rename the blank nodes that findings name."""

    def node(term: object) -> Node:
        if isinstance(term, pyoxigraph.NamedNode):
            return URIRef(term.value)
        if isinstance(term, pyoxigraph.BlankNode):
            return BNode(term.value)
        assert isinstance(term, pyoxigraph.Literal)
        is_plain = term.language or term.datatype.value == str(XSD.string)
        return Literal(term.value, lang=term.language, datatype=None if is_plain else URIRef(term.datatype.value))

    graph = rdflib.Graph()
    for quad in pyoxigraph.parse(turtle, pyoxigraph.RdfFormat.TURTLE):
        graph.add((node(quad.subject), node(quad.predicate), node(quad.object)))
    return graph


@dataclass
class Generator:
    """Makes catalogues from the ontology's own files, in which most statements fit and some do not."""

    ontology: rdflib.Graph
    chance: random.Random

    def __post_init__(self) -> None:
        self.classes = self.terms(OWL.Class)
        self.properties = self.terms(OWL.ObjectProperty) + self.terms(OWL.DatatypeProperty)
        self.data = rdflib.Graph()
        self.entities: list[Node] = []

    def terms(self, kind: URIRef) -> list[URIRef]:
        found = self.ontology.subjects(RDF.type, kind)
        return sorted(term for term in found if isinstance(term, URIRef) and term not in META)

    def entity(self, wanted: Node | None) -> Node:
        roll = self.chance.random()
        if roll < 0.15 and self.entities:
            return self.chance.choice(self.entities)
        name = f"e{len(self.entities)}"
        entity = BNode(name) if self.chance.random() < 0.2 else DATA[name]
        self.entities.append(entity)
        under = set(self.ontology.transitive_subjects(RDFS.subClassOf, wanted)) if wanted else set()
        fitting = [known for known in self.classes if known in under] or self.classes
        unknown = [DATA.LocalClass]
        pools = self.chance.choices(
            [[fitting], [self.classes], [], [unknown], [self.classes, unknown], [fitting, self.classes]],
            weights=[8, 3, 4, 1, 1, 3],
        )[0]
        for pool in pools:
            self.data.add((entity, RDF.type, self.chance.choice(pool)))
        if self.chance.random() < 0.3:
            self.data.add((entity, RDF.type, self.chance.choice([OWL.NamedIndividual, OWL.Thing, RDFS.Resource])))
        return entity

    def use(self, link: URIRef) -> None:
        """States the property up to three times for one subject, some of them by its inverse."""
        subject = self.entity(self.ontology.value(link, RDFS.domain))
        inverse = self.ontology.value(link, OWL.inverseOf) or self.ontology.value(None, OWL.inverseOf, link)
        takes_literals = (link, RDF.type, OWL.DatatypeProperty) in self.ontology
        for _ in range(self.chance.choice([1, 1, 2, 3])):
            if takes_literals != (self.chance.random() < 0.1):
                self.data.add((subject, link, self.chance.choice(LITERALS)))
                continue
            value = self.entity(self.ontology.value(link, RDFS.range))
            is_turned = inverse is not None and self.chance.random() < 0.3
            self.data.add((value, inverse, subject) if is_turned else (subject, link, value))

    def qualify(self, qualifier: URIRef, link: Node) -> None:
        """Makes a node for a link, which mostly has one of each end, stated in either direction."""
        node = self.entity(self.ontology.value(qualifier, RDFS.domain))
        self.data.add((node, qualifier, self.entity(self.ontology.value(qualifier, RDFS.range))))
        ends = [(RDFS.domain, CRM.P01_has_domain, CRM.P01i_is_domain_of)]
        if (link, RDF.type, OWL.DatatypeProperty) in self.ontology:
            self.data.add((node, CRM.P03_has_range_literal, self.chance.choice(LITERALS)))
        else:
            ends.append((RDFS.range, CRM.P02_has_range, CRM.P02i_is_range_of))
        for side, forward, inverse in ends:
            for _ in range(self.chance.choice([0, 1, 1, 1, 1, 1, 2])):
                end = self.entity(self.ontology.value(link, side))
                self.data.add((end, inverse, node) if self.chance.random() < 0.3 else (node, forward, end))
                # With no declared class, this may clash with the one that the link gives.
                if self.chance.random() < 0.3:
                    other = self.chance.choice([CRM.P14_carried_out_by, CRM.P102_has_title])
                    self.data.add((end, other, self.entity(self.ontology.value(other, RDFS.range))))

    def catalogue(self, links: list[URIRef]) -> rdflib.Graph:
        for link in links:
            self.use(link)
        for qualifier, link in sorted(self.ontology.subject_objects(META.qualifies)):
            self.qualify(URIRef(str(qualifier)), link)
        for kind in ("number", "time"):
            link = min(link for link in self.properties if (link, META.literalKind, Literal(kind)) in self.ontology)
            for number, value in enumerate([*LITERALS, DATA.thing]):
                self.data.add((DATA[f"{kind}{number}"], link, value))
        return self.data


def by_pyshacl(data: rdflib.Graph, shapes: rdflib.Graph) -> set[Accusation]:
    _, report, _ = pyshacl.validate(data, shacl_graph=shapes, inference="none")
    accused = set()
    for result in report.objects(None, SH.result):
        rule = str(report.value(result, SH.sourceShape)).removeprefix(SHAPE).split(".")[0]
        focus = report.value(result, SH.focusNode)
        accused.add((rule, f"_:{focus}" if isinstance(focus, BNode) else str(focus)))
    return accused


def compare(title: str, catalogue: rdflib.Graph, spelling: str, *options: object) -> bool:
    """The file of mistakes goes along with each catalogue, since pySHACL is slow to start."""
    with tempfile.TemporaryDirectory() as scratch:
        generated, respelled = Path(scratch, "generated.nt"), Path(scratch, "data.ttl")
        generated.write_text("".join(sorted(catalogue.serialize(format="nt").splitlines(True))), encoding="utf-8")
        frbroo("convert", MISTAKES, generated, "--spelling", spelling, "-o", respelled, *options)
        findings = json.loads(frbroo("check", respelled, "--format", "json", *options))["findings"]
        data = load(respelled.read_text(encoding="utf-8"))
    ours = {(finding["rule"], finding["entity"]) for finding in findings if finding["rule"] in RULES}
    theirs = by_pyshacl(data, load(frbroo("shapes", "--spelling", spelling, *options)))

    unexercised = RULES - {rule for rule, entity in ours if entity.startswith(DATA)}
    print(f"{title}, {spelling}: {len(data)} statements, {len(ours)} accusations, {len(ours ^ theirs)} differ")
    for rule, entity in sorted(ours ^ theirs):
        print(f"  only {'frbroo' if (rule, entity) in ours else 'pySHACL'}: {rule} {entity}")
        for _, link, value in data.triples((BNode(entity[2:]) if entity[0] == "_" else URIRef(entity), None, None)):
            print(f"      {link.n3()} {value.n3()}")
    if unexercised:
        print(f"  the catalogue breaks none of {sorted(unexercised)}")
    return ours == theirs and not unexercised


def read_ontology(paths: list[Path]) -> rdflib.Graph:
    return load("\n".join(path.read_text(encoding="utf-8") for path in paths))


def compare_frbroo(seed: int, spelling: str) -> bool:
    """Between them, three seeds in a row use every property in each direction."""
    generator = Generator(read_ontology(ONTOLOGY), random.Random(seed))
    return compare(f"seed {seed}", generator.catalogue(generator.properties[seed % 3 :: 3]), spelling)


def compare_extension(seed: int) -> bool:
    generator = Generator(read_ontology([*ONTOLOGY, EXTENSION]), random.Random(seed))
    own = [link for link in generator.properties if link.startswith("https://example.org/")]
    generator.classes += [known for known in generator.classes if known.startswith("https://example.org/")] * 15
    return compare(EXTENSION.name, generator.catalogue(own * 12), "ifla", "--ontology", EXTENSION)


def main() -> int:
    seed = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    with ProcessPoolExecutor() as pool:
        jobs = [pool.submit(compare_frbroo, *job) for job in enumerate(["ifla", "forth", "erlangen"], seed)]
        jobs.append(pool.submit(compare_extension, seed))
    return 0 if all(job.result() for job in jobs) else 1


if __name__ == "__main__":
    sys.exit(main())
