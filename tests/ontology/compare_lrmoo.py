"""Compare the facts that `ontology-table lrmoo` prints with LRMoo's fact tables and with FORTH's RDFS.

Usage: compare_lrmoo.py FACTS_OF_ONTOLOGY SHARED_FOLDER. Every difference must be in lrmoo-differences.txt, and nothing
else may.
"""

import csv
import re
import sys
from pathlib import Path

from compare import (
    LITERAL_KINDS,
    RDFS_ASPECTS,
    Fact,
    as_in_tables,
    differences,
    is_frbroo,
    rdfs_facts,
    table_facts,
    values,
)

LRMOO = "http://iflastandards.info/ns/lrm/lrmoo/"


def with_named_iris(tables: set[Fact]) -> set[Fact]:
    names = values(tables, "name")
    return {
        (term, aspect, LRMOO + names[term] if aspect == "iri" and is_frbroo(term) else value)
        for term, aspect, value in tables
    }


def qualifiers(path: Path) -> set[Fact]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if re.search("LRMoo|CRM-7", row["models"])]
    aspects = {"name": "name", "qualifies": "of_property", "range": "range"}
    return {(row["id"], aspect, row[column]) for row in rows for aspect, column in aspects.items()}


def main(printed: Path, shared: Path) -> int:
    rows = (line.split("\t") for line in printed.read_text(encoding="utf-8").splitlines())
    everything = {(term, aspect, value) for term, aspect, value in rows}
    ours = {fact for fact in everything if not re.match(r"PC|P0|.*\.", fact[0])}
    facts, published = shared / "facts/lrmoo", shared / "corpus/ontologies"
    tables = table_facts(facts / "classes.tsv", "class") | table_facts(facts / "properties.tsv", "property")
    forth = rdfs_facts(published / "lrmoo-1.1.1.rdf") | rdfs_facts(published / "crm-7.1.3.rdf")
    forth = {fact for fact in forth if fact[0]}
    as_in_rdfs = {
        (term, aspect, "literal" if value in LITERAL_KINDS else value)
        for term, aspect, value in ours
        if aspect in ("forth", *RDFS_ASPECTS.values())
    }
    qualifying = {fact for fact in everything if "." in fact[0] and fact[1] in ("name", "qualifies", "range")}

    found = differences("tables", as_in_tables(ours), with_named_iris(tables)) | differences("forth", as_in_rdfs, forth)
    found |= differences("qualifiers", qualifying, qualifiers(shared / "facts/qualifiers.tsv"))
    lines = Path(__file__).with_name("lrmoo-differences.txt").read_text(encoding="utf-8").splitlines()
    listed = {line for line in lines if line and not line.startswith("#")}
    for difference in sorted(found ^ listed):
        print(f"{'not listed' if difference in found else 'listed but gone'}: {difference}")
    print(f"LRMoo: {len(tables)} facts of the tables and {len(forth)} of FORTH compared; {len(found)} differences")
    return int(found != listed)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
