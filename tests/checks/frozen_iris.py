"""Checks that importing each public file of MARC records still mints the IRIs that release 0.2 did.

FRBROO names the command, and SHARED the folder that holds `corpus`. With `--record`, and release 0.2 as the command,
it prints the list that it checks against.
"""

import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

CORPUS = Path(os.environ["SHARED"], "corpus")
FROZEN = Path(__file__).parent / "frozen_iris"
FOLDERS = ["marc", "libraries", "literature", "authorities"]
COPY_FIELDS = ["koha", "sierra", "sirsi", "949:barcode=i,call-number=a,library=m,location=l"]

# No correction may move these.
LASTING = {"record", "edition", "manuscript", "holdings", "copy"}
# The IRI of any other kind, such as a title, is made from that of its owner.
MOVABLE = {"work", "series", "part", "expression", "person", "family", "body", "place", "location", "concept"}
# Four letters are 20 bits of a hash. That shows any moved IRI but about one in a hundred, and keeps the list small.
SUBJECT = re.compile(rb"^<https://example\.org/([a-z]+)/([a-z2-7]{4})[a-z2-7]{12}>", re.MULTILINE)

# The start of each key, by the kind of entity.
Keys = dict[str, set[str]]


def minted(name: str) -> Keys:
    options = [f"--copies={field}" for field in COPY_FIELDS]
    command = [os.environ["FRBROO"], "import", CORPUS / name, "--to", "n-triples", *options]
    keys: Keys = defaultdict(set)
    for kind, key in set(SUBJECT.findall(subprocess.run(command, capture_output=True, check=False).stdout)):
        keys[kind.decode()].add(key.decode())
    return keys


def record() -> None:
    paths = (path for folder in FOLDERS for path in (CORPUS / folder).rglob("*"))
    for name in sorted(str(path.relative_to(CORPUS)) for path in paths if path.is_file() and path.suffix != ".tsv"):
        for kind, keys in sorted(minted(name).items()):
            if kind in LASTING | MOVABLE:
                print(name, kind, " ".join(sorted(keys)), sep="\t")


def table(name: str) -> dict[str, Keys]:
    """The keys of each file, from rows that begin with a file, a kind and keys."""
    files: dict[str, Keys] = defaultdict(lambda: defaultdict(set))
    for line in (FROZEN / name).read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            file, kind, keys, *_reason = line.split("\t")
            files[file][kind] |= set(keys.split())
    return files


def check(name: str, frozen: Keys, moved: Keys) -> list[str]:
    found = minted(name)
    failures = []
    for kind, keys in frozen.items():
        excused = moved[kind] if kind in MOVABLE else set()
        if lost := keys - found[kind] - excused:
            failures.append(f"{name}\t{kind}\t{' '.join(sorted(lost))}\tno longer minted")
    kept = sum(len(keys & found[kind]) for kind, keys in frozen.items())
    print(f"{name}: {kept} of {sum(map(len, frozen.values()))} IRIs are as in release 0.2")
    return failures


def main() -> None:
    frozen = table("release_0_2.tsv")
    moved = table("moved.tsv")
    failures = [failure for name, keys in frozen.items() for failure in check(name, keys, moved[name])]
    sys.exit("\n".join(failures) or (0 if frozen else "no files"))


if __name__ == "__main__":
    record() if sys.argv[1:] == ["--record"] else main()
