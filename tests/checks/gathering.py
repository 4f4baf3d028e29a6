#!/usr/bin/env python3
"""Scores the gathering of works against cataloguers' own links, and checks that record order changes no IRI.

FRBROO names the command, and SHARED the folder that holds `corpus`.
"""

import gzip
import os
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Hashable, Iterable
from pathlib import Path

SETS = Path(os.environ["SHARED"], "corpus", "marc", "works").resolve()
RECORD_END = b"\x1d"

LEAST_PRECISION = 0.95
# The baseline's F1, and the least that we accept, which has half its error.
F1 = {"gpo-776": (0.909, 0.955), "gpo-775": (0.598, 0.80)}


def read_works(table: Path) -> dict[str, str]:
    """The work of each control number, from a table with a header line."""
    rows = (line.split("\t") for line in table.read_text(encoding="utf-8").splitlines()[1:])
    return {row[0]: row[1] for row in rows}


def gather(records: list[bytes]) -> dict[str, str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "records.mrc").write_bytes(RECORD_END.join(records) + RECORD_END)
        command = [os.environ["FRBROO"], "import", "records.mrc", "-o", "catalogue.nt", "--works", "works.tsv"]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
        if run.returncode != 0:
            sys.exit(f"the import ended with status {run.returncode}:\n{run.stderr}")
        return read_works(Path(folder, "works.tsv"))


def count_pairs(labels: Iterable[Hashable]) -> int:
    return sum(size * (size - 1) // 2 for size in Counter(labels).values())


def check(name: str) -> list[str]:
    """Prints the scores on one set, and returns what falls short."""
    records = gzip.decompress((SETS / f"{name}.mrc.gz").read_bytes()).split(RECORD_END)[:-1]
    truth, found = read_works(SETS / f"{name}.tsv"), gather(records)
    if found.keys() != truth.keys():
        return [f"{name}: the table does not list the set's records"]

    true_pairs, found_pairs = count_pairs(truth.values()), count_pairs(found.values())
    right = count_pairs((truth[number], found[number]) for number in truth)
    precision, recall, f1 = right / max(found_pairs, 1), right / true_pairs, 2 * right / (found_pairs + true_pairs)
    baseline, least = F1[name]
    print(f"{name}: precision {precision:.3f}, recall {recall:.3f}, F1 {f1:.3f} (baseline {baseline:.3f})")

    random.Random(0).shuffle(records)
    demands = {
        f"precision is below {LEAST_PRECISION}": precision >= LEAST_PRECISION,
        f"F1 is below {least}": f1 >= least,
        "the works' IRIs change with the order of the records": gather(records) == found,
    }
    return [f"{name}: {failure}" for failure, is_met in demands.items() if not is_met]


if __name__ == "__main__":
    sys.exit("\n".join(failure for name in F1 for failure in check(name)) or 0)
