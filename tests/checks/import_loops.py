"""Fails if files of a crate import each other in a loop.

A name counts for the file that defines it, whatever re-exports lead there, and a re-export alone needs nothing. Unit
tests may import anything. Method calls name no path, so they are not seen.

Usage: import_loops.py [LIB.RS OR MAIN.RS ...]. The default is every crate of the repository.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

REPOSITORY = Path(__file__).resolve().parents[2]
TOKEN = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | \b[bc]?r(\#*)".*?"\1 | [bc]?"(?:\\.|[^"\\])*" | b?'(?:\\.[^']*|[^'\\])'
    | (?P<code> :: | [$']?\w+ | \S )""",
    re.VERBOSE | re.DOTALL,
)
RENAMED = re.compile(r'#\[path = "(\w+)\.rs"\]\s*(?:pub )?mod (\w+);')
ITEMS = {"const", "enum", "fn", "static", "struct", "trait", "type"}
FOR_TESTS = ["#", "[", "cfg", "(", "test", ")", "]"]
# ClassInfo lists its properties, and PropertyInfo gives its classes: two public types that are defined by each other.
ALLOWED = {(REPOSITORY / "frbroo-schema/src/class.rs", REPOSITORY / "frbroo-schema/src/property.rs")}

Names = tuple[str, ...]
Seen = frozenset[tuple["Module", str]]
Needs = dict[Path, dict[Path, str]]


@dataclass(eq=False)
class Module:
    file: Path
    folder: Path
    parent: Module | None
    children: dict[str, Module] = field(default_factory=dict)
    items: set[str] = field(default_factory=set)
    imports: dict[str, Names] = field(default_factory=dict)
    globs: list[Names] = field(default_factory=list)
    mentions: set[Names] = field(default_factory=set)

    def root(self) -> Module:
        return self.parent.root() if self.parent else self

    def descendants(self) -> Iterator[Module]:
        yield self
        for child in self.children.values():
            yield from child.descendants()


def tokens_of(file: Path) -> list[str]:
    text = RENAMED.sub(r"mod \1; use self::\1 as \2;", file.read_text(encoding="utf-8"))
    return [token["code"] for token in TOKEN.finditer(text) if token["code"]]


def end_of_item(tokens: list[str], start: int, ends: str = ";}") -> int:
    """The position of the token that ends it."""
    depth = 0
    for at in range(start, len(tokens)):
        depth += (tokens[at] in "{[(") - (tokens[at] in "}])")
        if depth < 0:
            return at - 1
        if depth == 0 and tokens[at] in ends:
            return at
    return len(tokens)


def flatten(tree: list[str]) -> Iterator[tuple[str, Names]]:
    """Each name that a `use` gives, with its path."""
    prefixes: list[Names] = [()]
    path: Names = ()
    for before, token in pairwise(["", *tree, ","]):
        if token == "{":
            prefixes.append(path)
        elif before == "as":
            yield token, path
            path = prefixes[-1]
        elif token in ",}":
            if path != prefixes[-1] or before == "self":
                yield path[-1], path
            if token == "}":
                prefixes.pop()
            path = prefixes[-1]
        elif token not in ("::", "as") and not (token == "self" and path):
            path += (token,)


def parse(module: Module, tokens: list[str]) -> Module:
    at = depth = 0
    while at < len(tokens):
        token, before, after = tokens[at], tokens[at - 1] if at else "", tokens[at + 1 : at + 3]
        if tokens[at : at + len(FOR_TESTS)] == FOR_TESTS:
            at = end_of_item(tokens, at)
        elif token.startswith("quote") and after[:1] == ["!"]:
            # The paths in generated code are another crate's.
            at = end_of_item(tokens, at + 2, ends=")}")
        elif token == "mod" and depth == 0:
            name, end, folder = after[0], end_of_item(tokens, at), module.folder / after[0]
            if after[1] == "{":
                module.children[name] = parse(Module(module.file, folder, module), tokens[at + 3 : end])
            else:
                file = folder / "mod.rs" if (folder / "mod.rs").exists() else folder.with_suffix(".rs")
                module.children[name] = parse(Module(file, folder, module), tokens_of(file))
            at = end
        elif token == "use" and after[0] != "<":
            end = tokens.index(";", at)
            for name, path in flatten(tokens[at + 1 : end]):
                if name == "*":
                    module.globs.append(path[:-1])
                    continue
                module.imports[name] = path
                # A trait is imported for its methods, and need not be named again.
                if before not in ("pub", ")"):
                    module.mentions.add(path)
            at = end
        elif token in ITEMS and depth == 0:
            module.items.add(after[0])
        elif token.isidentifier() and before not in (".", "::", "#", "fn") and after[:1] != [":"]:
            end = at + 1
            while tokens[end : end + 1] == ["::"] and tokens[end + 1].isidentifier():
                end += 2
            # A lone word in lower case may be a variable, unless it is called.
            if end > at + 1 or not token.islower() or after[:1] == ["("]:
                module.mentions.add(tuple(tokens[at:end:2]))
        else:
            depth += (token == "{") - (token == "}")
        at += 1
    return module


def find(module: Module, path: Names, seen: Seen = frozenset()) -> tuple[Module, Names] | None:
    """The module that defines what a path names, and the rest of the path, which is empty for a module itself."""
    if not path:
        return module, ()
    name, rest = path[0], path[1:]
    if (module, name) in seen:
        return None
    inner = {"crate": module.root(), "super": module.parent, "self": module}.get(name) or module.children.get(name)
    if inner and (rest or not (name in module.items or name in module.imports)):
        is_named_there = not rest or rest[0] in inner.imports
        # What a macro defines is in no list.
        return find(inner, rest, seen) or (None if is_named_there else (inner, rest))
    if name in module.items:
        return module, path
    # An import cannot lead through itself: `use log::log` means another crate.
    deeper = seen | {(module, name)}
    if name in module.imports:
        found = find(module, module.imports[name], deeper)
        return found and (found if found[1] else find(found[0], rest, seen))
    sources = (find(module, glob, deeper) for glob in module.globs)
    return next(filter(None, (find(source[0], path, deeper) for source in sources if source and not source[1])), None)


def needs_of(root: Path) -> Needs:
    """For each file, the files that it needs, each with one name that shows why."""
    needs: Needs = {}
    for module in parse(Module(root, root.parent, None), tokens_of(root)).descendants():
        needed = needs.setdefault(module.file, {})
        for path in sorted(module.mentions):
            found = find(module, path)
            if found and found[1] and found[0].file != module.file and (module.file, found[0].file) not in ALLOWED:
                needed.setdefault(found[0].file, found[1][0])
    return needs


def shortest_loop(needs: Needs, start: Path) -> list[Path]:
    trails, seen = [[start]], set()
    for trail in trails:
        if start in needs[trail[-1]]:
            return trail
        trails += [[*trail, file] for file in needs[trail[-1]] if file not in seen]
        seen.update(needs[trail[-1]])
    return []


def loops_of(root: Path) -> list[str]:
    needs = needs_of(root)
    loops = {frozenset(loop): loop for file in needs if (loop := shortest_loop(needs, file))}
    return [
        ", ".join(
            f"{file.relative_to(root.parent).as_posix()} needs {needs[file][other]}"
            for file, other in pairwise([*loop, loop[0]])
        )
        for loop in loops.values()
    ]


def prove_that_it_can_fail() -> None:
    files = {"lib.rs": "mod a; mod b; pub use a::*; pub use b::{Inner as B};", "b.rs": "pub struct Inner(crate::A);"}
    for text, count in {
        "use crate::{B}; pub struct A;": 1,
        "use super::b::{self}; pub struct A(b::Inner);": 1,
        "use super::*; pub struct A(B);": 1,
        "pub struct A; /* crate::B */ #[cfg(test)] mod tests { use crate::B; }": 0,
    }.items():
        with TemporaryDirectory() as folder:
            for name, content in {**files, "a.rs": text}.items():
                Path(folder, name).write_text(content, encoding="utf-8")
            assert len(loops_of(Path(folder, "lib.rs"))) == count, text


def main() -> None:
    prove_that_it_can_fail()
    folders = [*REPOSITORY.glob("*/src"), *REPOSITORY.glob("examples/*/src")]
    crates = [root for folder in sorted(folders) for name in ("lib.rs", "main.rs") if (root := folder / name).exists()]
    roots = [Path(argument).resolve() for argument in sys.argv[1:]] or crates
    faults = [f"{os.path.relpath(root.parent)}: {loop}" for root in roots for loop in loops_of(root)]
    if faults or not roots:
        sys.exit("\n".join(faults) or "no crate was found")
    print(f"no loop of imports in {len(roots)} crates")


if __name__ == "__main__":
    main()
