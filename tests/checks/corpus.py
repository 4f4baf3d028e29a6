#!/usr/bin/env python3
"""Checks and converts published catalogues, with pyoxigraph as the judge of what a file says.

FRBROO names the command, and SHARED the folder that holds `corpus`.
"""

import gzip
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from pyoxigraph import (
    BlankNode,
    CanonicalizationAlgorithm,
    Dataset,
    DefaultGraph,
    NamedNode,
    Quad,
    RdfFormat,
    parse,
    serialize,
)

CORPUS = Path(os.environ["SHARED"], "corpus").resolve()
CATALOGUES = CORPUS / "catalogues"
ONTOLOGIES = CORPUS / "ontologies"
EXTENSIONS = ["ttl", "nt", "nq", "trig", "rdf", "jsonld"]

# Distinct statements, literal-for-entity and unknown-term, as an independent reader counted them.
COUNTS = {
    "doremus-dht.ttl": (10_432, 1_005, 0),
    "doremus-dfp.ttl": (1_419, 175, 0),
    "hucit.ttl.gz": (102_470, 0, 0),
    "chin-name-use.ttl": (39, 0, 0),
    "aliada-artium.rdf": (64, 0, 6),
    "sappho-lrmoo.ttl": (7_047, 0, 0),
    "sappho-lrmoo.rdf": (7_047, 0, 0),
    "sappho-lrmoo.jsonld": (7_047, 0, 0),
}

failures: list[str] = []


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        failures.append(f"{what}: expected {wanted}, found {found}")


def frbroo(*arguments: object, statuses: tuple[int, ...] = (0,)) -> subprocess.CompletedProcess[str]:
    run = subprocess.run([os.environ["FRBROO"], *map(str, arguments)], capture_output=True, encoding="utf-8")
    if run.returncode not in statuses:
        sys.exit(f"frbroo {arguments} ended with {run.returncode}:\n{run.stderr}")
    return run


def check(path: Path, *options: object) -> tuple[int, list[dict[str, Any]]]:
    run = frbroo("check", path, "--format", "json", *options, statuses=(0, 1))
    report = json.loads(run.stdout)
    has_error = any(finding["severity"] == "error" for finding in report["findings"])
    expect(f"the exit status for {path.name}", run.returncode, int(has_error))
    return report["statements"], report["findings"]


def by_rule(findings: list[dict[str, Any]]) -> Counter[str]:
    return Counter(finding["rule"] for finding in findings)


def graph(path: Path) -> frozenset[str]:
    """The statements with canonical blank nodes. Only a store would normalise literals, and none is used."""
    content = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    syntax = RdfFormat.from_extension(path.suffixes[0][1:])
    dataset = Dataset(parse(content, syntax, base_iri=path.as_uri()))
    dataset.canonicalize(CanonicalizationAlgorithm.UNSTABLE)
    return frozenset(map(str, dataset))


def counts() -> None:
    expect("the catalogues", sorted(path.name for path in CATALOGUES.iterdir()), sorted(COUNTS))
    for name, wanted in COUNTS.items():
        statements, findings = check(CATALOGUES / name)
        rules = by_rule(findings)
        expect(name, (statements, rules["literal-for-entity"], rules["unknown-term"]), wanted)
        if not name.startswith("sappho"):  # lrmoo.py counts its errors
            expect(f"domain and range in {name}", rules["domain"] + rules["range"], 0)
        expect(f"partly-understood in {name}", rules["partly-understood"], int(name.startswith("aliada")))


def conversions(scratch: Path) -> None:
    sappho_graphs = set()
    for name in COUNTS:
        original = graph(CATALOGUES / name)
        for extension in EXTENSIONS:
            converted = scratch / f"converted.{extension}"
            frbroo("convert", CATALOGUES / name, "-o", converted)
            written = graph(converted)
            expect(f"{name} as {extension}, statements that differ", sorted(original ^ written)[:3], [])
            if name.startswith("sappho"):
                sappho_graphs.add(written)
    expect("distinct graphs from the Sappho files", len(sappho_graphs), 1)


def named_graphs(scratch: Path) -> None:
    """Spreads each catalogue over graphs, with some statements in several and a blank name that is also a subject."""
    blank = BlankNode("source")
    names = [DefaultGraph(), blank, *(NamedNode(f"https://example.org/graph/{number}") for number in range(5))]
    for name in ["doremus-dfp.ttl", "chin-name-use.ttl", "aliada-artium.rdf", "sappho-lrmoo.ttl"]:
        quads = [Quad(blank, NamedNode("https://example.org/from"), names[2], names[2])]
        for number, quad in enumerate(parse(path=CATALOGUES / name, base_iri=(CATALOGUES / name).as_uri())):
            quads += [Quad(*quad.triple, names[choice % len(names)]) for choice in {number // 4, number // 5}]
        for source in ["trig", "nq", "jsonld"]:
            path = scratch / f"spread.{source}"
            serialize(quads, path)
            original = graph(path)
            expect(f"quads of {name} in {source}", len(original), len(set(quads)))
            for extension, *options in [["trig"], ["nq"], ["jsonld"], ["jsonld", "--compact"]]:
                converted = scratch / f"converted.{extension}"
                frbroo("convert", path, "-o", converted, *options)
                what = f"{name} from {source} to {extension} {options}, quads that differ"
                expect(what, sorted(original ^ graph(converted))[:3], [])


def compact_json(scratch: Path) -> None:
    compact, lines = scratch / "compact.jsonld", scratch / "lines.nt"
    doremus_options = ["--ontology", ONTOLOGIES / "doremus.ttl"]
    runs = [(name, []) for name in COUNTS] + [("doremus-dfp.ttl", doremus_options)]
    runs += [("doremus-dfp.ttl", ["--spelling", spelling]) for spelling in ["ifla", "forth", "erlangen"]]
    for name, options in runs:
        frbroo("convert", CATALOGUES / name, "--compact", "-o", compact, *options)
        frbroo("convert", CATALOGUES / name, "-o", lines, *options)
        expect(f"{name} {options} as compact JSON-LD", sorted(graph(lines) ^ graph(compact))[:3], [])
        streamed = parse(path=compact, format=RdfFormat.STREAMING_JSON_LD)
        expect(f"{name} {options} streamed", len(list(streamed)), COUNTS[name][0])
        keys = {key for node in json.loads(compact.read_bytes())["@graph"] for key in node}
        if name.startswith("doremus"):
            expect(f"a method's name among the keys of {name}", "p102_has_title" in keys, True)
            expect(f"a key for U40 in {name} {options}", "u40_has_catalogue_name" in keys, options == doremus_options)


def repair(scratch: Path) -> None:
    repaired = scratch / "repaired.ttl"
    frbroo("convert", CATALOGUES / "doremus-dht.ttl", "--repair", "-o", repaired)
    expect("errors after repair", by_rule([it for it in check(repaired)[1] if it["severity"] == "error"]), {})


def uses(path: Path, name: str) -> int:
    """How many statements have a property with this local name."""
    return sum(statement.split(" ")[1].endswith(f"{name}>") for statement in graph(path))


def doremus() -> None:
    """The data has strings for U40's entities, words for U10's numbers, and a name for U31 that the ontology lacks."""
    for name, not_numbers in [("doremus-dht.ttl", 37), ("doremus-dfp.ttl", 0)]:
        path = CATALOGUES / name
        wanted = by_rule(check(path)[1]) + Counter(
            {
                "literal-for-entity": uses(path, "U40_has_catalogue_name"),
                "unknown-term": uses(path, "U31_had_function_of_type"),
                "literal-kind": not_numbers,
            }
        )
        expect(f"{name} with its ontology", by_rule(check(path, "--ontology", ONTOLOGIES / "doremus.ttl")[1]), wanted)


def sappho(scratch: Path) -> None:
    path = CATALOGUES / "sappho-lrmoo.ttl"
    options = ["--standalone", "--ontology", ONTOLOGIES / "lrmoo-1.1.1.rdf", "--ontology", ONTOLOGIES / "crm-7.1.3.rdf"]
    expect("Sappho with LRMoo", by_rule(check(path, *options)[1]), {})

    # Its CRM terms are in Erlangen's namespace. Once that is known, fragments that are no works break R10,
    # and one work has a P14.
    erlangen = scratch / "erlangen.ttl"
    erlangen.write_text(
        "@prefix meta: <urn:frbroo:meta#> . <http://www.cidoc-crm.org/cidoc-crm/> meta:spelling"
        ' [ meta:name "erlangen" ; meta:namespace "http://erlangen-crm.org/current/" ] .'
    )
    wanted = {"domain": uses(path, "R10_is_member_of") + 1, "range": uses(path, "R10i_has_member")}
    expect("Sappho with Erlangen's namespace", by_rule(check(path, *options, "--ontology", erlangen)[1]), wanted)


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        counts()
        conversions(Path(scratch))
        named_graphs(Path(scratch))
        compact_json(Path(scratch))
        repair(Path(scratch))
        doremus()
        sappho(Path(scratch))
    print("\n".join(failures) or f"{len(COUNTS)} catalogues agree: counts, conversions, quads, repair, ontologies")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
