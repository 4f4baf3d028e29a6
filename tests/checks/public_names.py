"""Compares the public names with the recorded ones, so that none is renamed or removed unnoticed.

Usage: public_names.py DOC_FOLDER compares the pages that `cargo doc` wrote there.
       public_names.py --update builds the docs and records additions. It never records a removal.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

RECORD = Path("tests/public-names.txt")
CRATES = ("frbroo_types", "frbroo_build", "frbroo_store", "frbroo_marc", "frbroo_sparql", "lrmoo_types")
MEMBER = re.compile(r'id="(?:tymethod|method|variant|structfield|associatedconstant|associatedtype)\.([\w.]+)"')
TRAIT_IMPL = re.compile(r'id="impl-(\w+)[^"]*-for-')
# What follows these headings comes from other items, or from the compiler.
BORROWED = re.compile(r'<h2 id="(?:trait-implementations|foreign-impls|implementors|aliased-type|synthetic-impl)')
AUTOMATIC = re.compile(r'<h2 id="(?:synthetic|blanket)-implementations"')

Names = dict[str, set[str]]


def members(page: str, has_own_impls: bool) -> set[str]:
    found = set(MEMBER.findall(BORROWED.split(page)[0]))
    if has_own_impls:
        found |= {f"impl:{name}" for name in TRAIT_IMPL.findall(AUTOMATIC.split(page)[0])} - {"impl:StructuralPartialEq"}
    return found


def documented(folder: Path) -> Names:
    names: Names = {}
    for path in (path for crate in CRATES for path in (folder / crate).rglob("*.*.html")):
        page = path.read_text(encoding="utf-8")
        if 'http-equiv="refresh"' not in page:
            item = path.relative_to(folder).with_suffix("").as_posix()
            names[item] = members(page, has_own_impls=path.name.startswith(("struct.", "enum.")))
    return names


def recorded() -> Names:
    lines = RECORD.read_text(encoding="utf-8").splitlines()
    return {item: set(rest) for item, *rest in map(str.split, lines)}


def missing(names: Names, others: Names) -> list[str]:
    items = [item for item in names if item not in others]
    return sorted(items + [f"{item} {name}" for item in names.keys() & others.keys() for name in names[item] - others[item]])


def main(argument: str) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        if argument == "--update":
            command = ["cargo", "doc", "--workspace", "--lib", "--no-deps", "--features", "frbroo-types/serde"]
            subprocess.run([*command, "--target-dir", scratch], check=True)
        now = documented(Path(scratch, "doc") if argument == "--update" else Path(argument))
    before = recorded()
    if gone := missing(before, now):
        print("These were public, and released programs may use them:", *gone, sep="\n  ")
        return 1
    if argument == "--update":
        RECORD.write_text("".join(" ".join([item, *sorted(now[item])]) + "\n" for item in sorted(now)), encoding="utf-8")
    elif new := missing(now, before):
        print("These are new. If they are to be kept for good, run this script with --update:", *new, sep="\n  ")
        return 1
    print(f"public names: {len(now)} items as recorded")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
