"""Compare the facts that ontology-table prints with the fact tables and with FORTH's RDFS.

Usage: compare.py FACTS_OF_ONTOLOGY SHARED_FOLDER. Every difference must be in differences.txt, and nothing else may.
"""

import csv
import re
import sys
from pathlib import Path

from pyoxigraph import Literal, RdfFormat, parse

Fact = tuple[str, str, str]

FRBROO = "http://iflastandards.info/ns/fr/frbr/frbroo/"
CRM = "http://www.cidoc-crm.org/cidoc-crm/"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
RDFS_ASPECTS = {
    RDFS + "subClassOf": "superclasses",
    RDFS + "subPropertyOf": "superproperties",
    RDFS + "domain": "domain",
    RDFS + "range": "range",
}
DATATYPES = {RDFS + "Literal": "literal", "http://www.w3.org/2001/XMLSchema#dateTime": "literal"}
LITERAL_KINDS = {"text", "number", "time"}


def id_of(iri: str) -> str:
    return DATATYPES.get(iri) or iri.rsplit("/", 1)[1].split("_")[0]


def is_frbroo(term: str) -> bool:
    return re.match(r"F|R|CL", term) is not None


def table_facts(path: Path, kind: str) -> set[Fact]:
    facts: set[Fact] = set()
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            term, name = row.pop("id"), row["name"]
            facts.add((term, "kind", kind))
            facts.add((term, "label", name.removeprefix(term + "_").replace("_", " ")))
            facts.add((term, "iri", FRBROO + term if is_frbroo(term) else CRM + name))
            for column, cell in row.items():
                values = cell.split("|") if column.endswith("_from") else cell.split()
                for value in filter(None, map(str.strip, values)):
                    facts.add((term, column, value))
                    if column in ("equivalent_to", "disjoint_with"):
                        facts.add((value, column, term))
    return facts


def as_in_tables(ours: set[Fact]) -> set[Fact]:
    """The tables have one row for both directions, and no spellings."""
    inverses = {term for term, aspect, value in ours if (aspect, value) == ("kind", "inverse")}
    return {fact for fact in ours if fact[0] not in inverses and fact[1] != "forth"}


def rdfs_facts(path: Path) -> set[Fact]:
    facts: set[Fact] = set()
    for quad in parse(path=path, format=RdfFormat.RDF_XML):
        subject, predicate, value = str(quad.subject)[1:-1], quad.predicate.value, quad.object
        facts.add((id_of(subject), "forth", subject))
        if predicate in RDFS_ASPECTS and not isinstance(value, Literal):
            facts.add((id_of(subject), RDFS_ASPECTS[predicate], id_of(str(value)[1:-1])))
    return facts


def as_in_rdfs(ours: set[Fact]) -> set[Fact]:
    """FORTH does not tell text from numbers, and has no sub-properties in FRBRoo."""
    return {
        (term, aspect, "literal" if value in LITERAL_KINDS else value)
        for term, aspect, value in ours
        if aspect in ("forth", *RDFS_ASPECTS.values()) and not (aspect == "superproperties" and is_frbroo(term))
    }


def differences(source: str, ours: set[Fact], theirs: set[Fact]) -> set[str]:
    def lines(side: str, facts: set[Fact]) -> set[str]:
        return {f"{source} {side} {' '.join(fact)}" for fact in facts}

    return lines("lacks", ours - theirs) | lines("has", theirs - ours)


def main(printed: Path, shared: Path) -> int:
    rows = (line.split("\t") for line in printed.read_text(encoding="utf-8").splitlines())
    ours = {(term, aspect, value) for term, aspect, value in rows}
    tables = table_facts(shared / "facts/classes.tsv", "class") | table_facts(shared / "facts/properties.tsv", "property")
    published = shared / "corpus/ontologies"
    forth = rdfs_facts(published / "frbroo-2.4-forth.rdfs") | rdfs_facts(published / "crm-6.2.1-forth.rdfs")
    found = differences("tables", as_in_tables(ours), tables) | differences("forth", as_in_rdfs(ours), forth)

    lines = Path(__file__).with_name("differences.txt").read_text(encoding="utf-8").splitlines()
    listed = {line for line in lines if line and not line.startswith("#")}
    for difference in sorted(found - listed):
        print(f"not listed: {difference}")
    for difference in sorted(listed - found):
        print(f"listed but gone: {difference}")
    print(f"{len(tables)} facts of the tables and {len(forth)} of FORTH compared; {len(found)} differences")
    return int(found != listed)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
