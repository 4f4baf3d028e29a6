#!/usr/bin/env python3
"""Valid CRM 7 data and role nodes must draw no false finding, and real mistakes beside them must still be found.

FRBROO names the command, and SHARED the folder with the corpus.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import rdflib
from rdflib.namespace import RDF, RDFS
from rdflib.term import Literal, Node, URIRef

CORPUS = Path(os.environ["SHARED"]) / "corpus"
DATA = rdflib.Namespace("https://example.org/generated/")
WIDENED = {"P31", "P76", "P110", "P112"}

LATER_TERM = re.compile(r"/(PC\d+|P0\d|P\d+\.1|P1[7-9]\d|E9[6-9]|E33_E41)i?_")
# What each file really has wrong, by rule and property.
MISTAKES: dict[str, dict[str, int]] = {
    "clscor-postdata-roles.ttl": {"unknown-term P2_is_type_of": 10},
    "chad-frbroo-crm7.ttl": {},
}
PLANTED = """
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
[] a crm:PC14_carried_out_by ; crm:P02_has_range [ a crm:E53_Place ] ; crm:P190_has_symbolic_content "printer" .
"""
PLANTED_MISTAKES = {"missing-end type": 1, "range P02_has_range": 1, "domain P190_has_symbolic_content": 1}


def findings(*paths: Path) -> list[dict[str, object]]:
    command = [os.environ["FRBROO"], "check", *map(str, paths), "--format", "json"]
    return json.loads(subprocess.run(command, check=False, capture_output=True, text=True).stdout)["findings"]


def counted(found: list[dict[str, object]]) -> Counter[str]:
    return Counter(f"{it['rule']} {re.split('[/#]', str(it.get('predicate')))[-1]}" for it in found)


def every_legal_statement(crm: rdflib.Graph) -> rdflib.Graph:
    """Each property of FORTH's RDFS with each class of its domain, and with each of its range."""
    data = rdflib.Graph()

    def entity(of_class: Node) -> URIRef:
        made = DATA[f"e{len(data)}"]
        data.add((made, RDF.type, of_class))
        return made

    for link in sorted(set(crm.subjects(RDF.type, RDF.Property)), key=str):
        domain, range_ = crm.value(link, RDFS.domain), crm.value(link, RDFS.range)
        assert domain is not None and range_ is not None, link
        takes_literals = range_ == RDFS.Literal
        pairs = [(under, range_) for under in crm.transitive_subjects(RDFS.subClassOf, domain)]
        if not takes_literals:
            pairs += [(domain, under) for under in crm.transitive_subjects(RDFS.subClassOf, range_)]
        for subject, value in pairs:
            # A year is text, a number and a time at once.
            data.add((entity(subject), link, Literal("1972") if takes_literals else entity(value)))
    return data


def check_generated() -> bool:
    data = every_legal_statement(rdflib.Graph().parse(CORPUS / "ontologies/crm-7.1.3.rdf", format="xml"))
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "legal.nt")
        data.serialize(path, format="nt", encoding="utf-8")
        found = counted(findings(path))
    noted = {key.split()[1].split("_")[0].rstrip("i") for key in found if key.startswith("later-version ")}
    others = {key: count for key, count in found.items() if not key.startswith("later-version ")}
    print(f"CRM 7.1.3: {len(data)} legal statements, notes on {sorted(noted)}, other findings: {others}")
    return noted == WIDENED and not others


def check_published(name: str, mistakes: dict[str, int]) -> bool:
    path = CORPUS / "later" / name
    found = findings(path)
    false = counted([it for it in found if LATER_TERM.search(f"{it.get('predicate')} {it.get('object')}")])
    missed = Counter(mistakes) - counted(found)
    with tempfile.TemporaryDirectory() as scratch:
        planted = Path(scratch, "planted.ttl")
        planted.write_text(PLANTED, encoding="utf-8")
        missed += Counter(PLANTED_MISTAKES) - counted(findings(path, planted))
    print(f"{name}: {len(found)} findings; on later terms: {dict(false)}; missed: {dict(missed)}")
    return not false and not missed


if __name__ == "__main__":
    sys.exit(0 if all([check_generated(), *(check_published(*file) for file in MISTAKES.items())]) else 1)
