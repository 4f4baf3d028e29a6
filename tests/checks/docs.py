"""Checks the pages that docs.sh has built: their links, pictures, search aliases and text."""

import re
import sys
from collections.abc import Iterator
from functools import cache
from html import unescape
from pathlib import Path
from urllib.parse import urlsplit

CRATES = ["frbroo_types", "awkward_docs"]
# The docs of the item that a page is about: up to the first section that rustdoc adds.
TOP_DOC = re.compile(r'<details class="toggle top-doc".*?</div></details>(?=<h2|</section>|<div|<script)', re.S)
# No item has these names, so only an alias can put them in the search index.
ALIASES = ["CLP104i", "R6 carries", "F5 Item", "Utilized", "F54_Utilized_Information_Carrier"]
AWKWARD_TEXT = [
    "marked ‘[NO COLOPHON]’ if it lacks one",
    "the copy at <https://example.org/ink/1>, 2 * 3 * 4 leaves",
    "indented <b>text</b> & a {brace}",
]


def top_doc(page: Path) -> str:
    found = TOP_DOC.search(page.read_text(encoding="utf-8"))
    return found.group() if found else ""


@cache
def anchors(page: Path) -> frozenset[str]:
    return frozenset(re.findall(r' id="([^"]+)"', page.read_text(encoding="utf-8")))


@cache
def leads_somewhere(folder: Path, href: str) -> bool:
    path, _, anchor = href.partition("#")
    target = (folder / path).resolve()
    return target.is_file() and (not anchor or anchor in anchors(target))


def page_faults(page: Path, docs: str) -> Iterator[str]:
    for href in sorted(set(re.findall(r' href="([^"#][^"]*)"', docs))):
        is_remote = urlsplit(href).scheme in ("http", "https")
        if not is_remote and not leads_somewhere(page.parent, href):
            yield f"the link {href} leads nowhere"
    if "@self::" in docs or "@super::" in docs:
        yield "a link is not resolved"
    for picture in re.findall(r"<svg.*?</svg>", docs, re.S):
        if "<a href=" not in picture:
            yield "a picture has no link"
        if re.search(r'<script|<image|href="http', picture):
            yield "a picture has a script or needs the network"


def link_faults(crate: Path) -> Iterator[str]:
    pictures = 0
    for page in sorted(crate.rglob("*.html")):
        docs = top_doc(page)
        pictures += "<svg" in docs
        yield from (f"{page}: {fault}" for fault in page_faults(page, docs))
    if pictures == 0:
        yield f"{crate}: no page has a picture"


def search_faults(folder: Path) -> Iterator[str]:
    names = "".join(part.read_text(encoding="utf-8") for part in (folder / "search.index/name").glob("*.js"))
    yield from (f"a search cannot find {alias}" for alias in ALIASES if alias not in names)


def text_faults(page: Path) -> Iterator[str]:
    docs = top_doc(page)
    shown = unescape(re.sub(r"<[^>]*>", "", docs))
    yield from (f"{page}: {text!r} is not shown as it is" for text in AWKWARD_TEXT if text not in shown)
    if "<pre" in docs:
        yield f"{page}: a comment has become code"


def main(folder: Path) -> int:
    faults = [fault for crate in CRATES for fault in link_faults(folder / crate)]
    faults += search_faults(folder)
    faults += text_faults(folder / "awkward_docs/outer/rare/struct.Incunable.html")
    if "<svg" not in top_doc(folder / "frbroo_types/index.html"):
        faults.append("the front page lacks its picture")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
