"""Open the ontology's files with an RDF parser that is not ours, and check that every annotation is documented."""

import sys
from pathlib import Path

from pyoxigraph import RdfFormat, parse

META = "urn:frbroo:meta#"


def main(paths: list[Path]) -> int:
    statements = [quad for path in paths for quad in parse(path=path, format=RdfFormat.TURTLE)]
    used = {str(quad.predicate) for quad in statements if quad.predicate.value.startswith(META)}
    undocumented = used - {str(quad.subject) for quad in statements}
    for term in sorted(undocumented):
        print(f"{term} is not in meta.ttl")
    print(f"{len(statements)} statements in {len(paths)} files")
    return int(bool(undocumented) or not used)


if __name__ == "__main__":
    sys.exit(main([Path(argument) for argument in sys.argv[1:]]))
