"""Times the reading and the import of MARC records against pymarc, and the import's growth.

Usage: marc.py [--largest N] [FILE...]. Each file, in ISO 2709, gets the first two rows as well.
Times are those of the processor, for the whole process. pymarc's leave out the start of Python.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import pymarc

ROOT = Path(__file__).resolve().parent.parent
SYLLABLES = [first + second for first in "bdfghklmnprstvz" for second in ("a", "e", "i", "o", "u", "an", "er", "ol")]
CROWDED = ["Poems", "Annual report", "Selected works", "Introduction to chemistry", "Proceedings", "Hamlet"]
ACUTE = "\xe2"  # In MARC-8.

Fields = list[tuple[str, str]]


def word(number: int) -> str:
    """A different made-up word for each number. One in seven has an accent."""
    accent, letters = ACUTE + "e" if number % 7 == 0 else "", ""
    number += len(SYLLABLES)
    while number:
        number, digit = divmod(number, len(SYLLABLES))
        letters += SYLLABLES[digit]
    return letters.capitalize() + accent


def generate(count: int) -> Iterator[Fields]:
    """A fifth of the records are further editions, a tenth have crowded titles, and a few names and topics are common."""
    rng = random.Random(0)

    def skewed(most: int) -> int:
        return int(most * rng.random() ** 3)

    for number in range(count):
        work = skewed(number) if rng.random() < 0.2 else number
        author = int(count // 3 * (work * 0.6180339887 % 1) ** 3)
        title = f"{word(work % 5003)} and the {word(work).lower()} of {word(work % 911)}"
        title = CROWDED[work // 10 % len(CROWDED)] if work % 10 == 0 else title
        year, is_translation = 1900 + rng.randrange(125), work != number and rng.random() < 0.25
        fields = [
            ("001", f"b{number}"),
            ("005", "20240101120000.0"),
            ("008", f"240101s{year}    nyu           000 0 {'fre' if is_translation else 'eng'} d"),
            ("020", f"  $a978{number:010}"),
            ("035", f"  $a(OCoLC){number + 1}"),
            ("040", "  $aDLC$cDLC"),
            ("082", f"00$a{skewed(900):03}.{rng.randrange(10)}"),
        ]
        if work % 40:
            fields.append(("100", f"1 $a{word(author)}, {word(author % 300)},$d{1800 + author % 180}-$eauthor."))
        if is_translation:
            fields.append(("240", f"10$a{title}.$lFrench"))
            title = f"{word(number)} et {word(number % 313)}"
        yield fields + [
            ("245", f"10$a{title} /$cby {word(author % 300)} {word(author)}."),
            ("260", f"  $a{word(skewed(300))} :$b{word(skewed(count // 20))} Press,$c{year}."),
            ("300", f"  $axii, {rng.randrange(50, 900)} p. :$bill. ;$c24 cm."),
            ("504", "  $aIncludes bibliographical references and index."),
            ("650", f" 0$a{word(skewed(count // 10))}$xHistory."),
            ("650", f" 0$a{word(skewed(count // 10))}."),
            ("700", f"1 $a{word(skewed(count // 3))}, {word(skewed(30))},$e{'tr.' if is_translation else 'ed.'}"),
            ("852", f"  $aMain$bStacks$h{word(number % 1000)} {year}$p3{number:09}"),
        ]


def iso_2709(fields: Fields) -> bytes:
    directory, data = "", ""
    for tag, content in fields:
        directory += f"{tag}{len(content) + 1:04}{len(data):05}"
        data += content.replace("$", "\x1f") + "\x1e"
    start = 25 + len(directory)
    return f"{start + len(data) + 1:05}nam  22{start:05} a 4500{directory}\x1e{data}\x1d".encode("latin-1")


def write(folder: Path, count: int) -> Path:
    path = folder / f"{count}.mrc"
    with path.open("wb") as file:
        file.writelines(map(iso_2709, generate(count)))
    return path


def build() -> dict[str, str]:
    targets = ["-p", "frbroo-cli", "-p", "frbroo-marc", "--bins", "--example", "count"]
    command = ["cargo", "build", "--release", "--message-format", "json-render-diagnostics", *targets]
    messages = map(
        json.loads, subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    )
    return {it["target"]["name"]: it["executable"] for it in messages if it.get("executable")}


def measure(*command: str | Path) -> tuple[float, int]:
    """The seconds that a program takes, and the most bytes that it holds."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{command} ended with status {process.returncode}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def row(work: str, ours: str, peer: str, ratio: str, target: str, is_met: bool) -> None:
    print(f"| {work} | {ours} | {peer} | {ratio} | {target}{'' if is_met else ', missed'} |", flush=True)


def against_pymarc(path: Path, name: str, programs: dict[str, str], folder: Path) -> None:
    peer = reading = importing = float("inf")
    for _ in range(3):
        start = time.process_time()
        with path.open("rb") as file:
            count = sum(1 for _ in pymarc.MARCReader(file, hide_utf8_warnings=True))
        peer = min(peer, time.process_time() - start)
        reading = min(reading, measure(programs["count"], path)[0])
        importing = min(importing, measure(programs["frbroo"], "import", path, "-o", folder / "out.nt")[0])
    print(f"\n{name}: {count:,} records\n\n| Work | Ours | Peer | Ratio | Target |\n|---|---|---|---|---|")
    for work, ours, times in [("Reading, text decoded", reading, 10), ("Import, as N-Triples", importing, 1)]:
        theirs, ratio = f"pymarc reading {peer * 1e3:,.0f} ms", peer / ours
        row(work, f"{ours * 1e3:,.0f} ms", theirs, f"{ratio:.1f}× faster", f"≥ {times}×", ratio >= times)


def growth(largest: int, programs: dict[str, str], folder: Path) -> None:
    costs = []
    for count in (largest // 10, largest):
        seconds, size = measure(programs["frbroo"], "import", write(folder, count), "--to", "n-triples")
        costs.append((seconds / count * 1e6, size / count / 1e3))
    print(f"\n| A record | {largest // 10:,} | {largest:,} | Ratio | Target |\n|---|---|---|---|---|")
    for work, unit, small, large in zip(["Time", "Memory"], ["µs", "kB"], *costs):
        row(work, f"{small:.1f} {unit}", f"{large:.1f} {unit}", f"{large / small:.2f}×", "≤ 1.5×", large <= 1.5 * small)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--largest", type=int, default=500_000)
    parser.add_argument("files", nargs="*", type=Path)
    arguments, programs = parser.parse_args(), build()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        against_pymarc(write(folder, 10_000), "Generated, in MARC-8", programs, folder)
        for path in arguments.files:
            against_pymarc(path, path.name, programs, folder)
        growth(arguments.largest, programs, folder)


if __name__ == "__main__":
    main()
