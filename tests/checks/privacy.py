"""Checks that the import states no text that MARC 21's field definitions call private or nonpublic.

FRBROO names the command, and SHARED the folder that holds `corpus`.
"""

import gzip
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

DEFINITIONS = Path(os.environ["SHARED"], "corpus", "schemas", "marc-fields.json.gz")
SECRET = "HIDDEN"


def private_fields() -> Iterator[tuple[str, str]]:
    """A tag and a field's content for each privacy indicator and each nonpublic subfield."""
    for tag, definition in json.loads(gzip.decompress(DEFINITIONS.read_bytes()))["fields"].items():
        subfields = definition.get("subfields") or {}
        codes = [code for code in subfields if len(code) == 1 and code not in "68"]
        for layout, name in [("{}\\", "indicator1"), ("\\{}", "indicator2")]:
            for value, meaning in ((definition.get(name) or {}).get("codes") or {}).items():
                if meaning["label"] == "Private":
                    yield tag, layout.format(value) + "".join(f"${code}{SECRET}" for code in codes)
        for nonpublic in (code for code in codes if re.search("non-?public", subfields[code]["label"], re.IGNORECASE)):
            yield tag, "\\\\" + "".join(f"${code}{SECRET if code == nonpublic else 'Shown'}" for code in codes)


def failures(tag: str, content: str) -> Iterator[str]:
    """Tries the field and its form in another script, in a bibliographic record and in a holdings record."""
    for line in [f"={tag}  {content}", f"=880  {content[:2]}$6{tag}-00{content[2:]}"]:
        records = (
            f"=LDR  00000nam a2200000 i 4500\n=001  1\n=245  10$aSalt road\n{line}\n\n"
            f"=LDR  00000nx  a2200000 i 4500\n=001  2\n=004  1\n{line}\n"
        )
        command = [os.environ["FRBROO"], "import", "-"]
        run = subprocess.run(command, input=records, capture_output=True, text=True, check=True)
        if SECRET in run.stdout or "Salt road" not in run.stdout:
            yield f"published: {line}"
        run = subprocess.run([*command, "--keep-source"], input=records, capture_output=True, text=True, check=True)
        if run.stderr.count("has private text") != 2:
            yield f"kept without a warning: {line}"


if __name__ == "__main__":
    fields = list(private_fields())
    print(f"{len(fields)} indicators and subfields, in {' '.join(sorted({tag for tag, _ in fields}))}")
    sys.exit("\n".join(failure for field in fields for failure in failures(*field)) or (0 if fields else "no fields"))
