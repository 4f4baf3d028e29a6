"""Saves public records as Windows-1252 under a leader that says MARC-8, and counts how many are read back wrongly.

It uses the example `print`, which marc.sh builds in CARGO_TARGET_DIR. SHARED names the folder that holds `corpus`.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CORPUS = Path(os.environ["SHARED"], "corpus")
PRINT = Path(os.environ["CARGO_TARGET_DIR"], "debug", "examples", "print")
FILES = [
    "marc/uva_001_2000.mrc",
    "marc/pride-and-prejudice-fixed.mrc",
    "libraries/alma-bibsys-fosse.mrc.gz",
    "libraries/laurentian-jazz.mrc.gz",
    "literature/as-catalogued.mrc.gz",
]
CHARACTERS = {"{dollar}": "$", "{bsol}": "\\", "{lcub}": "{", "{rcub}": "}"}
MOST_WRONG = 0.005

# A record's fields, as lines of MARCMaker text.
Fields = list[str]


def read(path: Path) -> tuple[list[Fields], set[int]]:
    """The records, and the numbers of those with a warning."""
    run = subprocess.run([PRINT, path], capture_output=True, check=True)
    records = [text.split("\n")[1:] for text in run.stdout.decode().split("\n\n") if text]
    return records, {int(number) for number in re.findall(r"warning: record (\d+)", run.stderr.decode())}


def as_iso_2709(record: Fields) -> bytes:
    directory = data = b""
    for line in record:
        content = line[6:8].replace("\\", " ") + line[8:].replace("$", "\x1f")
        content = re.sub(r"\{\w+\}", lambda name: CHARACTERS.get(name[0], name[0]), content)
        field = content.encode("cp1252") + b"\x1e"
        directory += b"%b%04d%05d" % (line[1:4].encode(), len(field), len(data))
        data += field
    start = 25 + len(directory)
    return b"%05dnam  22%05d a 4500%b\x1e%b\x1d" % (start + len(data) + 1, start, directory, data)


def is_accented_latin(record: Fields) -> bool:
    text = "".join(record)
    return not text.isascii() and text.encode("cp1252", errors="ignore").decode("cp1252") == text


def check(name: str) -> list[str]:
    records = list(filter(is_accented_latin, read(CORPUS / name)[0]))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "records.mrc")
        path.write_bytes(b"".join(map(as_iso_2709, records)))
        found, warned = read(path)
    wrong = {number for number, (one, other) in enumerate(zip(records, found, strict=True), 1) if one != other}
    print(f"{name}: {len(wrong)} of {len(records)} records misread, {len(wrong - warned)} of them without a warning")
    is_good = records and wrong <= warned and len(wrong) <= MOST_WRONG * len(records)
    return [] if is_good else [f"{name}: these records are misread: {sorted(wrong)}"]


if __name__ == "__main__":
    sys.exit("\n".join(failure for name in FILES for failure in check(name)) or 0)
