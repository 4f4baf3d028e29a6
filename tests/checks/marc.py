"""Compares the text that frbroo-marc reads from each public file with what pymarc reads, after NFC.

Where they differ, pymarc must be shown wrong: told what the bytes really are, it must then agree with us.
Takes the path of the example `print`. SHARED names the folder that holds `corpus`.
"""

import io
import json
import logging
import os
import re
import subprocess
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterator
from gzip import decompress
from pathlib import Path

import pymarc

CORPUS = Path(os.environ["SHARED"], "corpus", "marc")
NAMES = {"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}"}
RECORD_END, FIELD_END = b"\x1d", b"\x1e"
LEADER, ENTRY = 24, 12
# The file in UTF-8 has one wide mark where MARC-8 has two halves.
HALF_MARKS = str.maketrans({"\ufe20": "\u0361", "\ufe21": None, "\ufe22": "\u0360", "\ufe23": None})

# A reading by pymarc, and the fault that had to be made up for to get it.
Reading = tuple[str, pymarc.Record | None]


def escaped(text: str) -> str:
    text = unicodedata.normalize("NFC", text)
    return re.sub(r"[$\\{}\x00-\x1f\x7f]", lambda found: NAMES.get(found[0], f"{{{ord(found[0]):02X}}}"), text)


def lines(record: pymarc.Record) -> Iterator[str]:
    for field in record.fields:
        if field.control_field:
            yield f"={field.tag}  {escaped(field.data or '')}"
            continue
        indicators = "".join(mark.strip() or "\\" for mark in field.indicators or "")
        subfields = ((code if len(code) == 1 else f"_{code}=", value) for code, value in field.subfields)
        yield f"={field.tag}  {indicators}" + "".join(f"${escaped(code)}{escaped(value)}" for code, value in subfields)


def ours(path: Path) -> list[list[str] | None]:
    """The fields of each record, or None for one that was named as UNIMARC."""
    run = subprocess.run([sys.argv[1], path], capture_output=True, check=True)
    records: list[list[str] | None] = [text.split("\n")[1:] for text in run.stdout.decode().split("\n\n") if text]
    for number in re.findall(r"left out: record (\d+) .* UNIMARC", run.stderr.decode()):
        records.insert(int(number) - 1, None)
    return records


def is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def parse(data: bytes, encoding: str = "iso8859-1") -> pymarc.Record | None:
    return next(pymarc.MARCReader(data, hide_utf8_warnings=True, file_encoding=encoding))


def readings(data: bytes) -> Iterator[Reading]:
    yield "", parse(data)
    if (data.index(FIELD_END) - LEADER) % ENTRY == ENTRY - 1:
        data = b"%05d%b%05d%b0%b" % (len(data) + 1, data[5:12], data.index(FIELD_END) + 2, data[17:23], data[23:])
        yield "it cannot read a leader of 23 bytes", parse(data)
    flagged = {flag: data[:9] + flag + data[10:] for flag in (b"a", b" ")}
    if is_utf8(data) and not data.isascii():
        yield "it believes a leader that calls UTF-8 MARC-8", parse(flagged[b"a"])
    if not is_utf8(data) or b"\x1b" in data:
        yield "it believes a leader that calls MARC-8 UTF-8", parse(flagged[b" "])
    if not is_utf8(data):
        yield "it believes a leader that calls Windows-1252 UTF-8", parse(flagged[b" "], "cp1252")


def theirs(path: Path) -> list[Iterator[Reading]]:
    data = decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    if path.suffix == ".xml":
        data = data.replace(b"info:lc/xmlns/marcxchange-v1", pymarc.MARC_XML_NS.encode())
        fault, records = "", pymarc.parse_xml_to_array(io.BytesIO(data), strict=True)
    elif path.suffix == ".json":
        text = data.decode() if data.startswith(b"[") else json.dumps([json.loads(line) for line in data.splitlines()])
        fault, records = "", list(pymarc.JSONReader(text))
    elif path.suffix.startswith(".mrk"):
        twin = list(pymarc.MARCReader(path.with_suffix(".mrc").read_bytes()))
        for field in (field for record in twin for field in record.fields if path.suffix == ".mrk8"):
            field.subfields = [pymarc.Subfield(code, value.translate(HALF_MARKS)) for code, value in field.subfields]
        fault, records = "it decodes no MARCMaker names, so it read the same records in ISO 2709", twin
    else:
        return [readings(record + RECORD_END) for record in data.split(RECORD_END) if record.strip()]
    return [iter([(fault, record)]) for record in records]


def verdict(fields: list[str] | None, candidates: Iterator[Reading]) -> str | None:
    """The fault of pymarc's that explains a difference, "" if there is none, or None if nothing explains it."""
    for fault, record in candidates:
        if record is None:
            continue
        if fields is None:
            return "it does not tell UNIMARC from MARC 21" if "200" in record and "245" not in record else None
        expected = list(lines(record))
        if fields == expected:
            return fault
        if [line.replace("\ufffd", " ") for line in fields] == expected:
            return "it reads an undefined byte as a blank"
    return None


def check(path: Path) -> list[str]:
    found, expected = ours(path), theirs(path)
    if len(found) != len(expected) or not found:
        return [f"{path.name}: we read {len(found)} records, and pymarc {len(expected)}"]
    verdicts = list(map(verdict, found, expected))
    print(f"{path.name}: {verdicts.count('')} of {len(verdicts)} records equal")
    for fault, count in Counter(filter(None, verdicts)).items():
        print(f"    pymarc is wrong on {count}: {fault}")
    return [f"{path.name}: record {number} differs" for number, it in enumerate(verdicts, 1) if it is None]


if __name__ == "__main__":
    logging.disable()
    files = sorted(path for path in CORPUS.rglob("*") if path.is_file() and path.suffix != ".tsv")
    sys.exit("\n".join(failure for path in files for failure in check(path)) or (0 if files else "no files"))
