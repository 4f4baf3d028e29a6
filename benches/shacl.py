"""Times pySHACL with our shapes against validate(), on the same small catalogue. Loading counts for neither."""

import subprocess
import tempfile
import time
from pathlib import Path

import pyshacl
import rdflib


def main() -> None:
    manifest = Path(__file__).with_name("Cargo.toml")
    with tempfile.TemporaryDirectory() as folder:
        command = ["cargo", "run", "--quiet", "--release", "--manifest-path", str(manifest), "--", "--for-shacl", folder]
        statements, findings, ours = subprocess.check_output(command, text=True).split()
        data, shapes = (rdflib.Graph().parse(Path(folder, name)) for name in ("data.ttl", "shapes.ttl"))
    start = time.perf_counter()
    conforms = pyshacl.validate(data, shacl_graph=shapes, inplace=True)[0]
    theirs = time.perf_counter() - start
    assert conforms == (findings == "0"), "the two disagree"
    print(f"\n`validate` on {statements} statements: {float(ours) * 1e3:.2f} ms, and pySHACL {theirs:.1f} s.", end=" ")
    print(f"That is {theirs / float(ours):,.0f}× faster; the target is 100×.")


if __name__ == "__main__":
    main()
