"""Drives the application in headless Chromium, with scripts off. Usage: browser.py EXECUTABLE"""

import os
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Locator, Page, expect, sync_playwright
from rdflib import Graph, Literal
from rdflib.compare import isomorphic

MARKUP = """</title>"'><script>alert(1)</script><img src=x onerror=alert(2)> &amp; {{ 7*7 }} <b>bold</b>"""
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP rebound.example 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@contextmanager
def library(executable: Path, folder: Path, *arguments: str) -> Iterator[str]:
    command = [executable, "--port", "0", *arguments]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            address = process.stdout.readline().strip().rpartition(" ")[2]
            assert address.startswith("http://127.0.0.1:"), "it did not start on loopback"
            yield address
        finally:
            process.terminate()


def click(within: Page | Locator, name: str) -> None:
    within.locator("a, button").get_by_text(name, exact=True).first.click()


def search(page: Page, words: str) -> Locator:
    page.get_by_role("searchbox").fill(words)
    click(page, "Search")
    expect(page.locator("h1")).to_contain_text(f"for “{words}”")
    return page.locator("article h2 a")


def save(page: Page, fields: dict[str, str]) -> None:
    for label, text in fields.items():
        page.get_by_label(label).fill(text)
    click(page, "Save")


def record(page: Page, row: Locator) -> Graph:
    """The record that a row links to, which must be the same in both syntaxes."""
    graphs = []
    for name, media_type in [("Turtle", "text/turtle"), ("JSON-LD", "application/ld+json")]:
        reply = page.request.get(row.get_by_role("link", name=name).first.evaluate("link => link.href"))
        assert reply.headers["content-type"].startswith(media_type)
        graphs.append(Graph().parse(data=reply.text(), format=media_type))
    assert len(graphs[0]) > 0 and isomorphic(*graphs)
    return graphs[0]


def browses(page: Page) -> None:
    expect(search(page, "poems")).to_have_count(2)
    expect(search(page, "ВОЙНА")).to_have_text(["Voĭna i mir"])
    expect(search(page, "no such book")).to_have_count(0)
    for words in ["austen pride", "prevention", "marezoll", "30002"]:
        expect(search(page, words)).to_have_text(["Pride and prejudice"])
    click(page, "Pride and prejudice")
    expect(page.locator("h2")).to_have_text(["English text", "French translation text", "German translation text"])
    for text in ["Austen, Jane, 1775-1817 author", "Perks, Eloïse translator", "illustrator", "T. Egerton, 1813"]:
        expect(page.locator("main")).to_contain_text(text)
    expect(page.locator("article")).to_have_count(4)
    expect(page.locator(".copy b")).to_have_text(["30001", "30002", "30003"])
    assert Literal("Pride and prejudice") in record(page, page.locator("main")).objects()
    edition = {str(text) for text in record(page, page.locator("article", has_text="Egerton")).objects()}
    assert {"T. Egerton", "London", "1813-01-01T00:00:00"} <= edition


def corrects_and_undoes(page: Page) -> None:
    copy = page.locator(".copy", has_text="30002")
    before = record(page, copy)
    click(copy, "Correct")
    save(page, {"Barcode": "30001"})
    expect(page.get_by_role("alert")).to_contain_text("Another copy has the barcode 30001")
    page.get_by_label("Edition").select_option(index=0)
    save(page, {"Barcode": "30002", "Call number": "PR1", "Location": "Bindery", "Defects": "Lacks pages 97 to 112"})
    expect(page.get_by_role("alert")).to_contain_text("note[item-differs]")
    page.get_by_label("Save it all the same").check()
    click(page, "Save")
    expect(page.locator("article", has_text="Egerton")).to_contain_text("30002 PR1 Bindery Lacks pages 97 to 112")
    expect(page.locator(".copy", has_text="30003")).to_contain_text("PR4034 .P7 1894 Stacks")

    click(page, "Undo")
    # The refused edits left no trace.
    expect(page.locator("article")).to_contain_text(["3 Undid edit 2", "2 Corrected a copy", "1 Imported"])
    expect(page.get_by_role("button", name="Undo")).to_have_count(2)
    origin = page.url.removesuffix("/history")
    assert page.request.post(f"{origin}/undo", form={"edit": 1}, headers={"Origin": origin}).status == 409
    search(page, "pride prejudice").first.click()
    assert isomorphic(record(page, copy), before)


def adds(page: Page) -> None:
    click(page.locator("article", has_text="Maradan"), "Add a copy")
    save(page, {"Barcode": "40001", "Location": "Stacks"})
    expect(page.locator("article", has_text="Maradan").locator(".copy")).to_contain_text("40001 Stacks")
    click(page.locator(".copy", has_text="40001"), "Correct")
    click(page, "Save")
    expect(page.locator("h1")).to_have_text("Pride and prejudice")
    expect(page.get_by_role("status")).to_have_count(0)  # nothing changed, so there is nothing to undo
    expect(search(page, "40001")).to_have_count(1)


def keeps_what_later_edits_need(page: Page) -> None:
    for barcode in ["50001", "50002"]:
        search(page, "pride prejudice").first.click()
        click(page.locator("article", has_text="Maradan"), "Add a copy")
        save(page, {"Barcode": barcode, "Location": "Annex"})
    click(page, "History")
    click(page.locator("article").nth(1), "Undo")
    expect(page.get_by_role("alert")).to_contain_text("which this edit made")
    for row in [0, 2]:
        click(page, "History")
        click(page.locator("article").nth(row), "Undo")
    expect(page.locator("article")).to_contain_text(["Undid edit 5", "Undid edit 6"])
    expect(search(page, "5000")).to_have_count(0)


def refuses_other_sites(page: Page, address: str, folder: Path) -> None:
    form = f'<form method="post" action="{address}undo"><button name="edit" value="4">Win</button></form>'
    (folder / "index.html").write_text(form)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)) as other:
        threading.Thread(target=other.serve_forever, daemon=True).start()
        page.goto(f"http://127.0.0.1:{other.server_port}/")
        click(page, "Win")
        expect(page.locator("body")).to_contain_text("only from its own pages")
        other.shutdown()
    for headers in [{}, {"Origin": "null"}]:
        for path in ["undo", "copy"]:
            assert page.request.post(address + path, form={"edit": 4}, headers=headers).status == 403
    page.goto(address.replace("127.0.0.1", "rebound.example"))
    expect(page.locator("body")).to_contain_text("only as 127.0.0.1 or localhost")


def keeps_markup_as_text(page: Page) -> None:
    def shows(locator: Locator) -> None:
        expect(locator).to_contain_text(MARKUP)
        expect(page.locator("script, img, b:text-is('bold')")).to_have_count(0)

    shows(search(page, MARKUP))
    expect(page.get_by_role("searchbox")).to_have_value(MARKUP)
    page.locator("article h2 a").click()
    shows(page.locator("h1"))
    expect(page).to_have_title(f"{MARKUP} · Example Library")
    assert Literal(MARKUP) in record(page, page.locator("main")).objects()
    click(page, "Add a copy")
    shows(page.locator("option"))
    fields = dict.fromkeys(["Barcode", "Call number", "Location", "Defects"], MARKUP)
    save(page, fields)
    for label in fields:
        expect(page.get_by_label(label)).to_have_value(MARKUP)
    page.get_by_label("Save it all the same").check()
    click(page, "Save")
    shows(page.get_by_role("status"))
    shows(page.locator(".copy"))
    click(page, "History")
    shows(page.locator("article").first)


def main(executable: Path, folder: Path, page: Page) -> None:
    with library(executable, folder) as address:
        page.goto(address)
        browses(page)
        corrects_and_undoes(page)
        adds(page)
        keeps_what_later_edits_need(page)
        refuses_other_sites(page, address, folder)
    with library(executable, folder) as address:
        page.goto(address)
        expect(search(page, "40001")).to_have_count(1)

    fields = ["=LDR  00000nam a2200000 i 4500", "=001  1", f"=100  0\\$a{MARKUP}", f"=245  10$a{MARKUP}"]
    (folder / "markup.mrk").write_text("\n".join(fields) + "\n")
    with library(executable, folder, "markup.mrk") as address:
        page.goto(address)
        expect(page.locator("h1")).to_have_text("1 work")
        keeps_markup_as_text(page)


if __name__ == "__main__":
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium")) or sys.exit("Install chromium, or set CHROMIUM.")
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        main(Path(sys.argv[1]).resolve(), Path(scratch), browser.new_page(java_script_enabled=False))
    print("The library works in Chromium.")
