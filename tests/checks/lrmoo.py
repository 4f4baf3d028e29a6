#!/usr/bin/env python3
"""Checks the public LRMoo files with no option, and migrates every public FRBRoo catalogue and some imported MARC."""

import csv
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from corpus import (
    CATALOGUES,
    CORPUS,
    by_rule,
    check,
    expect,
    failures,
    frbroo,
    graph,
    uses,
)

RULES = Path("lrmoo-types/src/migration/rules.txt")
MARC = ["loc_general.xml", "princeton.xml", "pride-and-prejudice-fixed.mrc"]
# The terms whose target in the rules is not the table's, each as docs/lrmoo.md or the table's own note explains.
DEPARTURES = {"E40": "E74 + F11", "E47": "E41", "E50": "E41", "P118": "P176 + P185 + P174i", "F12": "E41 / F12"}


def errors(path: Path) -> Counter[str]:
    return by_rule([finding for finding in check(path)[1] if finding["severity"] == "error"])


def rules_follow_the_table() -> None:
    ours = {}
    for line in RULES.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith(("#", " ", "choice ", "narrow ", "node ")):
            terms, action, target = [*map(str.strip, line.split("|")), ""][:3]
            ours |= {term: (action, target or ("" if action == "none" else term)) for term in terms.split()}
    with (CORPUS.parent / "facts/lrmoo/migration.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    expect("terms in the table", len(rows), 359)
    for row in rows:
        target = DEPARTURES.get(row["id"], row["target"].replace("|", "/"))
        expect(f"the rule for {row['id']}", ours.get(row["id"]), (row["action"], target))


def lrmoo_files() -> None:
    expect("errors in ELTeC", errors(CORPUS / "later/clscor-eltec-lrmoo.ttl").total(), 100)
    # Fragments that are no works break R10, and one work has a P14.
    turtle = CATALOGUES / "sappho-lrmoo.ttl"
    wanted = {"domain": uses(turtle, "R10_is_member_of") + 1, "range": uses(turtle, "R10i_has_member")}
    for path in CATALOGUES.glob("sappho-*"):
        expect(f"errors in {path.name}", errors(path), wanted)


def migrates(path: Path, scratch: Path) -> None:
    once, twice, report = scratch / "once.nq", scratch / "twice.nq", scratch / "report.tsv"
    frbroo("migrate", path, "-o", once, "--report", report)
    frbroo("migrate", once, "-o", twice)
    expect(f"new errors in {path.name}", errors(once) - errors(path), {})
    expect(f"what a second migration of {path.name} changes", sorted(graph(once) ^ graph(twice))[:3], [])
    expect(f"rows in the report on {path.name}", report.read_bytes().count(b"\n") - 1, check(path)[0])


def main() -> int:
    rules_follow_the_table()
    lrmoo_files()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        catalogues = [path for path in sorted(CATALOGUES.iterdir()) if not path.name.startswith("sappho")]
        catalogues.append(CORPUS / "later/chad-frbroo-crm7.ttl")
        for name in MARC:
            catalogues.append(scratch / f"{name}.ttl")
            frbroo("import", CORPUS / "marc" / name, "-o", catalogues[-1], statuses=(0, 1))
            frbroo("import", CORPUS / "marc" / name, "--model", "lrmoo", "-o", scratch / "lrmoo.ttl", statuses=(0, 1))
            expect(f"errors in {name} as LRMoo", errors(scratch / "lrmoo.ttl"), {})
        for path in catalogues:
            migrates(path, scratch)
        command = ["cargo", "test", "--quiet", "--workspace", "--test", "lrmoo", "--", "--ignored", "--nocapture"]
        listed = {"CATALOGUES": os.pathsep.join(str(path.resolve()) for path in catalogues)}
        expect("the answers for each work", subprocess.run(command, env=os.environ | listed, check=False).returncode, 0)
    print("\n".join(failures) or f"{len(catalogues)} catalogues migrate with no new error")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
