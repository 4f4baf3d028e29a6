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
OWN = "urn:frbroo:qualifier#"
CRM7 = "CIDOC CRM 7.1.3"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
RDFS_ASPECTS = {
    RDFS + "subClassOf": "superclasses",
    RDFS + "subPropertyOf": "superproperties",
    RDFS + "domain": "domain",
    RDFS + "range": "range",
}
DATATYPES = {RDFS + "Literal": "literal", "http://www.w3.org/2001/XMLSchema#dateTime": "literal"}
NOT_IN_TABLES = {"forth", "crm7", "added_in", "later_range"}
LITERAL_KINDS = {"text", "number", "time"}


def id_of(iri: str) -> str:
    name = iri.rsplit("/", 1)[1]
    return DATATYPES.get(iri) or ("E33_E41" if name.startswith("E33_E41") else name.split("_")[0])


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
    return {fact for fact in ours if fact[0] not in inverses and fact[1] not in NOT_IN_TABLES}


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


def of_terms(facts: set[Fact], terms: set[str]) -> set[Fact]:
    return {fact for fact in facts if fact[0] in terms}


def values(facts: set[Fact], aspect: str) -> dict[str, str]:
    return {term: value for term, own, value in facts if own == aspect}


def qualifier_facts(path: Path) -> set[Fact]:
    """Those of FRBRoo have no published IRIs, and must have none in IFLA's namespace."""
    facts: set[Fact] = set()
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            term, link = row["id"], row["of_property"]
            node = id_of(row["node_class"]) if row["node_class"] else "PC" + link
            if re.search("FRBRoo|CRM", row["models"]):
                facts |= {(term, "name", row["name"]), (term, "iri", row["iri"] or OWN + row["name"])}
                facts |= {(term, "qualifies", link), (term, "domain", node), (term, "range", row["range"])}
                facts.add((node, "stands_for", link))
            if row["node_class"]:
                facts.add((node, "iri", row["node_class"]))
                facts |= {(id_of(row[end]), "iri", row[end]) for end in ("subject_link", "value_link")}
    return facts


def as_qualifiers(ours: set[Fact]) -> set[Fact]:
    aspects = {"name", "iri", "qualifies", "domain", "range"}
    return {
        (term, aspect, value)
        for term, aspect, value in ours
        if ("." in term and aspect in aspects)
        or aspect == "stands_for"
        or (aspect == "iri" and re.fullmatch(r"PC[1-9]\d*|P0\d", term))
    }


def crm7_differences(ours: set[Fact], tables: set[Fact], later_tables: set[Fact], rdfs: set[Fact]) -> set[str]:
    """The terms that CRM 7 added are compared whole. Of the older ones, only the names and the ranges."""
    added = {term for term, version in values(ours, "added_in").items() if version == CRM7}
    new_rows = {term for term, _, _ in later_tables if not is_frbroo(term)} - {term for term, _, _ in tables}
    rows = of_terms(as_in_tables(ours), added - {"E33_E41", "P190"})
    found = differences("crm7-tables", rows, of_terms(later_tables, new_rows))
    found |= differences("crm7-rdfs", of_terms(as_in_rdfs(ours), added), of_terms(rdfs, added))

    names, ranges = values(ours, "crm7"), values(ours, "range") | values(ours, "later_range")
    published = {(term, "crm7", iri) for term, iri in values(rdfs, "forth").items() if term}
    published |= {(term, "range", end) for term, end in values(later_tables, "range").items() if not is_frbroo(term)}
    known = {(term, aspect, (names if aspect == "crm7" else ranges).get(term, "")) for term, aspect, _ in published}
    return found | differences("crm7", known, published)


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
    later = shared / "facts/lrmoo"
    later_tables = table_facts(later / "classes.tsv", "class") | table_facts(later / "properties.tsv", "property")
    crm7, qualifiers = rdfs_facts(published / "crm-7.1.3.rdf"), qualifier_facts(shared / "facts/qualifiers.tsv")

    added = values(ours, "added_in").keys() - {"E33_E41", "P190"}
    older = {fact for fact in ours if fact[0] not in added}
    found = differences("tables", as_in_tables(older), tables) | differences("forth", as_in_rdfs(older), forth)
    found |= crm7_differences(ours, tables, later_tables, crm7)
    found |= differences("qualifiers", as_qualifiers(ours), qualifiers)

    lines = Path(__file__).with_name("differences.txt").read_text(encoding="utf-8").splitlines()
    listed = {line for line in lines if line and not line.startswith("#")}
    for difference in sorted(found - listed):
        print(f"not listed: {difference}")
    for difference in sorted(listed - found):
        print(f"listed but gone: {difference}")
    print(f"{len(tables)} facts of the tables and {len(forth)} of FORTH compared; {len(found)} differences")
    print(f"with them, {len(added)} later terms and {len(qualifiers)} facts of the qualifiers")
    return int(found != listed)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
