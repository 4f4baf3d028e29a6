"""Checks queries against Oxigraph on the public files, and catalogues in real Oxigraph and Virtuoso servers.

Both servers listen on loopback, and end with this script.
"""

import json
import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import urllib.parse
import urllib.request
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pyoxigraph as ox

FRBROO = os.environ["FRBROO"]
CATALOGUES = Path(os.environ.get("SHARED", "../shared")) / "corpus" / "catalogues"
PREFIXES = """PREFIX frbroo: <http://iflastandards.info/ns/fr/frbr/frbroo/> PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> """
QUERIES = [
    "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o FILTER(!isLiteral(?o)) } GROUP BY ?p",
    "SELECT ?class (COUNT(*) AS ?n) { ?s a ?class } GROUP BY ?class",
    "SELECT ?work ?text ?label { ?work a frbroo:F1 OPTIONAL { ?work frbroo:R3 ?text } OPTIONAL { ?work rdfs:label ?label } }",
    "SELECT ?who (COUNT(DISTINCT ?made) AS ?n) { ?who ^crm:P11_had_participant/crm:P9i_forms_part_of*/crm:P94_has_created ?made } GROUP BY ?who",
    "SELECT ?x ?name { ?name crm:P1i_identifies ?x FILTER NOT EXISTS { ?x a crm:E39_Actor } }",
    "SELECT ?x ?other { { ?x a crm:E2_Temporal_Entity } UNION { ?x a frbroo:F2 } ?x crm:P15_was_influenced_by|crm:P165_incorporates ?other MINUS { ?x crm:P3_has_note [] } }",
]
VIRTUOSO = """[Database]
DatabaseFile = data.db
ErrorLogFile = data.log
LockFile = data.lck
TransactionFile = data.trx
xa_persistent_file = data.pxa
[TempDatabase]
DatabaseFile = temporary.db
TransactionFile = temporary.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
NumberOfBuffers = 10000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 20
MaxKeepAlives = 20
[SPARQL]
ResultSetMaxRows = 100
"""
# Allows updates, and offers the endpoint over TLS too.
SET_UP = (
    'grant SPARQL_UPDATE to "SPARQL"; '
    "VHOST_DEFINE(vhost=>'*sslini*', lhost=>'*sslini*', lpath=>'/sparql/', ppath=>'/!sparql/', is_dav=>1, "
    "vsp_user=>'dba', opts=>vector('noinherit', 1));"
)


def frbroo(*arguments: object, status: int = 0, **environment: str) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(
        [FRBROO, *map(str, arguments)], capture_output=True, text=True, env=os.environ | environment, check=False
    )
    assert done.returncode == status, f"frbroo {arguments}: {done.stderr}"
    return done


def solutions(result: str | bytes) -> Counter[str]:
    """Blank nodes have other labels on each side, so all count as one."""
    rows = json.loads(result)["results"]["bindings"]
    return Counter(
        json.dumps({name: "_" if it["type"] == "bnode" else it for name, it in row.items()}, sort_keys=True)
        for row in rows
    )


def compare_on_corpus() -> None:
    answered = set()
    for name in ["aliada-artium.rdf", "chin-name-use.ttl", "doremus-dfp.ttl", "doremus-dht.ttl", "hucit.ttl.gz"]:
        store = ox.Store()
        entailed = frbroo(
            "convert", CATALOGUES / name, "--lenient", "--entailed", "--spelling", "ifla", "--to", "n-triples"
        )
        store.bulk_load(entailed.stdout, ox.RdfFormat.N_TRIPLES, lenient=True)
        for query in QUERIES:
            ours = solutions(
                frbroo("query", CATALOGUES / name, "--lenient", "--format", "json", "--query", PREFIXES + query).stdout
            )
            theirs = solutions(store.query(PREFIXES + query).serialize(format=ox.QueryResultsFormat.JSON))
            assert ours == theirs, (
                f"{name}: {query}\nonly ours: {list(ours - theirs)[:3]}\nonly Oxigraph's: {list(theirs - ours)[:3]}"
            )
            answered |= {query} if ours else set()
    assert answered == set(QUERIES), f"no file has a solution to {set(QUERIES) - answered}"
    print(f"{len(QUERIES)} queries agree with Oxigraph on the public files")


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command: list[str], folder: Path) -> Iterator[subprocess.Popen[bytes]]:
    with (folder / f"{command[0]}.log").open("w") as log:
        server = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
    try:
        yield server
    finally:
        server.kill()
        server.wait()


def wait_for(server: subprocess.Popen[bytes], port: int) -> None:
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    sys.exit(f"{server.args} did not start")


def count(address: str, graph: str) -> int:
    form = urllib.parse.urlencode({"query": f"SELECT (COUNT(*) AS ?n) {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"})
    request = urllib.request.Request(address, form.encode(), {"Accept": "application/sparql-results+json"})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as answer:
        return int(json.load(answer)["results"]["bindings"][0]["n"]["value"])


def check_server(address: str, **environment: str) -> None:
    files = [Path("tests/data/reasoning.ttl"), *CATALOGUES.glob("doremus-dht.ttl")]
    expected = len(
        frbroo("convert", *files, "--entailed", "--spelling", "ifla", "--to", "n-triples").stdout.splitlines()
    )
    for _ in range(2):
        frbroo("push", *files, "--to", address, "--graph", "urn:test:pushed")
        assert count(address, "urn:test:pushed") == expected, (
            f"{address} does not have the {expected} entailed statements"
        )
    # The whole workspace, so that the tests which are built already serve.
    tests = ["cargo", "test", "--quiet", "--workspace", "--test", "suite", "--", "stores::", "--skip", "seeded"]
    output = subprocess.run(
        tests,
        env=os.environ | environment | {"FRBROO_TEST_STORE": address},
        stdout=subprocess.PIPE,
        text=True,
        check=False,
    )
    assert output.returncode == 0 and re.search(r"ok\. [1-9]\d* passed", output.stdout), output.stdout


def check_tls(folder: Path, port: int) -> None:
    """Virtuoso also listens with a certificate that no authority has signed."""
    push = ["push", "tests/data/clean.ttl", "--to", f"https://127.0.0.1:{port}/sparql", "--graph", "urn:test:tls"]
    assert "certificate" in frbroo(*push, status=2).stderr
    frbroo(*push, "--trust", folder / "certificate.pem")


def main() -> None:
    sql, virtuoso, secure, oxigraph = (free_port() for _ in range(4))
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        certify = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key.pem -out certificate.pem"
        extensions = "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:false"
        subprocess.run([*certify.split(), *extensions.split()], cwd=folder, check=True, capture_output=True)
        tls = f"SSLPort = 127.0.0.1:{secure}\nSSLCertificate = certificate.pem\nSSLPrivateKey = key.pem\n[SPARQL]"
        (folder / "virtuoso.ini").write_text(VIRTUOSO.format(sql=sql, http=virtuoso).replace("[SPARQL]", tls))
        first = stack.enter_context(
            serving(["oxigraph", "serve", "--location", "oxigraph", "--bind", f"127.0.0.1:{oxigraph}"], folder)
        )
        second = stack.enter_context(serving(["virtuoso-t", "-f", "-c", "virtuoso.ini"], folder))
        if CATALOGUES.is_dir():
            compare_on_corpus()
        wait_for(first, oxigraph)
        check_server(f"http://127.0.0.1:{oxigraph}/sparql")
        wait_for(second, virtuoso)
        # A new database has this name and password.
        grant = ["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", f"exec={SET_UP}"]
        subprocess.run(grant, check=True, capture_output=True)
        address = f"http://127.0.0.1:{virtuoso}/sparql"
        assert "--graph" in frbroo("push", "tests/data/clean.ttl", "--to", address, status=2).stderr
        check_server(address, FRBROO_TEST_ROWS="100")
        check_tls(folder, secure)
    print("a catalogue and its records make the round trip through Oxigraph and Virtuoso")


if __name__ == "__main__":
    main()
