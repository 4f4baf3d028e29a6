"""Times debug builds of a small application against one that depends only on oxrdfio and syn.

Then it times bindings for our ontology's files, and for ten copies of them.
"""

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CLEAN_BUILDS = 3
REBUILDS = 5

PEER_DEPENDENCIES = 'oxrdfio = "0.2"\nsyn = "3"'
PEER_PROGRAM = """
use oxrdfio::{RdfFormat, RdfParser, RdfSerializer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let turtle = "<urn:copy:1> <urn:is-example-of> <urn:edition:1> .";
    let mut output = RdfSerializer::from_format(RdfFormat::Turtle).for_writer(std::io::stdout());
    for quad in RdfParser::from_format(RdfFormat::Turtle).for_slice(turtle) {
        output.serialize_quad(&quad?)?;
    }
    output.finish()?;
    Ok(())
}
"""


def package(folder: Path, dependencies: str, program: str) -> Path:
    (folder / "src").mkdir(parents=True)
    (folder / "Cargo.toml").write_text(f'[package]\nname = "application"\nedition = "2024"\n[dependencies]\n{dependencies}\n')
    (folder / "src/main.rs").write_text(program)
    shutil.copy(ROOT / "Cargo.lock", folder)
    subprocess.run(["cargo", "fetch", "--quiet"], cwd=folder, check=True)
    return folder


def build(folder: Path) -> float:
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("CARGO_PROFILE", "CARGO_INC"))}
    start = time.perf_counter()
    subprocess.run(["cargo", "build", "--quiet", "--target-dir", "target"], cwd=folder, env=environment, check=True)
    return time.perf_counter() - start


def clean_build(folder: Path) -> float:
    shutil.rmtree(folder / "target", ignore_errors=True)
    return build(folder)


def repository(folder: Path) -> str:
    """The URL of a new repository that holds our files as they are now."""
    return subprocess.check_output(["bash", "tests/checks/snapshot.sh", folder], cwd=ROOT, text=True).strip()


def least(measure: Callable[[Path], float], runs: int, *folders: Path) -> list[float]:
    """The folders take turns, so that a slow spell of the machine falls on all of them."""
    rounds = [[measure(folder) for folder in folders] for _ in range(runs)]
    return [min(seconds) for seconds in zip(*rounds)]


def rebuild(folder: Path) -> float:
    source = folder / "src/main.rs"
    source.write_text(source.read_text().replace("let mut ", 'eprintln!("edited");\n    let mut ', 1))
    return build(folder)


def row(work: str, ours: float, theirs: float, target: float) -> None:
    missed = "" if ours / theirs <= target else ", missed"
    print(f"| {work} | {ours:.2f} s | {theirs:.2f} s | {ours / theirs:.2f}× | ≤ {target}×{missed} |")


def write_copies(folder: Path, copies: int) -> None:
    """Each copy has namespaces and modules of its own."""
    sources = [path for path in sorted((ROOT / "ontology").glob("*.ttl")) if path.name != "meta.ttl"]
    text = "\n".join(path.read_text(encoding="utf-8") for path in sources)

    def copy(number: int) -> str:
        renamed = re.sub(r"(iflastandards|cidoc-crm|erlangen-crm)\.", rf"\g<1>{number}.", text)
        renamed = renamed.replace("urn:frbroo:qualifier", f"urn:frbroo:qualifier{number}")
        return re.sub(r'(meta:module "\w+)', rf"\g<1>{number}", renamed)

    (folder / "copies.ttl").write_text("\n".join(map(copy, range(copies))), encoding="utf-8")


def time_generator(folder: Path) -> None:
    with (folder / "Cargo.toml").open("a") as manifest:
        manifest.write(f"[build-dependencies]\nfrbroo-build = {{ path = '{ROOT / 'frbroo-build'}' }}\n")
    (folder / "build.rs").write_text(
        'fn main() { frbroo_build::Config::new("copies").standalone().file("copies.ttl").compile().unwrap() }'
    )
    (folder / "src/lib.rs").write_text('frbroo_types::include_ontology!("copies");')
    seconds = []
    for copies in (1, 1, 10):
        write_copies(folder, copies)
        shutil.rmtree(folder / "target/debug/incremental")
        seconds.append(build(folder))
    print(f"\nGenerating and compiling bindings: {seconds[1]:.1f} s for our ontology, {seconds[2]:.1f} s for ten times as much.")


def main() -> None:
    example = (ROOT / "README.md").read_text(encoding="utf-8").split("```rust\n")[1].split("```")[0]
    with tempfile.TemporaryDirectory() as scratch:
        url = repository(Path(scratch, "frbroo.git"))
        by_git = package(Path(scratch, "git"), f"frbroo-types = {{ git = '{url}' }}", example)
        by_path = package(Path(scratch, "path"), f"frbroo-types = {{ path = '{ROOT}' }}", example)
        peer = package(Path(scratch, "peer"), PEER_DEPENDENCIES, PEER_PROGRAM)
        print("\nDebug builds of the README's example\n\n| Work | Ours | oxrdfio and syn | Ratio | Target |\n|---|---|---|---|---|")
        git_seconds, path_seconds, peer_seconds = least(clean_build, CLEAN_BUILDS, by_git, by_path, peer)
        row("Clean build, as a git dependency", git_seconds, peer_seconds, 2)
        row("Clean build, as a path dependency", path_seconds, peer_seconds, 2)
        path_seconds, peer_seconds = least(rebuild, REBUILDS, by_path, peer)
        row("Rebuild after an edit", path_seconds, peer_seconds, 1.5)
        time_generator(by_path)


if __name__ == "__main__":
    main()
