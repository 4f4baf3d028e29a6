#!/usr/bin/env bash
# Has real renderers draw what `frbroo draw` prints, and looks for each hostile label in the picture.
# FRBROO names the command. Mermaid is tried too where MERMAID_JS names a copy of mermaid.min.js; that needs chromium.
set -euo pipefail

data=frbroo-cli/tests/data/hostile-labels.ttl
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Takes the renderer's name and a file with its SVG.
labels_are_text() {
    python3 - "$data" "$@" <<'PYTHON'
import sys
from html.parser import HTMLParser
from pathlib import Path

import pyoxigraph


class Picture(HTMLParser):
    def __init__(self, markup: str) -> None:
        super().__init__()
        self.texts: set[str] = set()
        self.tags: set[str] = set()
        self.nodes = 0
        self.feed(markup[markup.index("<svg") : markup.rindex("</svg>")])

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.add(tag)
        self.nodes += "node" in (dict(attrs).get("class") or "").split()

    def handle_data(self, data: str) -> None:
        self.texts.add(data.replace("\N{WORD JOINER}", ""))


data, renderer, svg = sys.argv[1:]
quads = list(pyoxigraph.parse(path=data))
labels = [quad.object.value for quad in quads if quad.predicate.value.endswith("#label")]
notes = [f"“{quad.object.value}”" for quad in quads if quad.predicate.value.endswith("note")]
links = [str(quad.predicate) for quad in quads if "example.org" in quad.predicate.value]
picture = Picture(Path(svg).read_text(encoding="utf-8"))

faults = [f"not shown as text: {text}" for text in labels + notes + links if text not in picture.texts]
faults += [f"a label made a <{tag}>" for tag in picture.tags & {"a", "b", "em", "i", "img", "li", "math", "script"}]
if picture.nodes != len(labels + notes):
    faults.append(f"{picture.nodes} nodes for {len(labels + notes)} labels")
if faults:
    sys.exit("\n".join(f"{renderer}: {fault}" for fault in faults))
print(f"{renderer}: {len(labels + notes + links)} hostile labels came out as text")
PYTHON
}

# Graphviz only warns of some mistakes, so anything on standard error is a failure.
graphviz() {
    "$FRBROO" draw "$@" --format dot 2> /dev/null | dot -Tsvg 2> "$scratch/complaints"
    ! grep . "$scratch/complaints" >&2
}

graphviz "$data" --around :centre > "$scratch/dot.svg"
labels_are_text Graphviz "$scratch/dot.svg"
graphviz tests/data/reasoning.ttl --around :edition --depth 3 --max-links 8 > "$scratch/hub.svg"
grep -q 'more link' "$scratch/hub.svg"

if [[ -z ${MERMAID_JS:-} ]]; then
    echo "Mermaid: not tried, since MERMAID_JS is not set"
    exit
fi
cp "$MERMAID_JS" "$scratch/mermaid.js"
diagram=$("$FRBROO" draw "$data" --around :centre | base64 | tr -d '\n')
cat > "$scratch/page.html" <<HTML
<!doctype html><meta charset="utf-8"><body><script src="mermaid.js"></script><script>
const text = new TextDecoder().decode(Uint8Array.from(atob("$diagram"), c => c.charCodeAt(0)));
// The loosest setting, so that it is our escaping that is tested and not Mermaid's sanitiser.
mermaid.initialize({ startOnLoad: false, securityLevel: "loose" });
mermaid.render("diagram", text).then(({ svg }) => { document.body.innerHTML = svg; });
</script>
HTML
chromium --headless --no-sandbox --disable-gpu --disable-background-networking --user-data-dir="$scratch/profile" \
    --virtual-time-budget=20000 --dump-dom "file://$scratch/page.html" > "$scratch/mermaid.html" 2> /dev/null
labels_are_text Mermaid "$scratch/mermaid.html"
