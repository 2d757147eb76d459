"""A stand-in for Web NDL Authorities on the loopback interface, with made-up records.

Import the fixture: `from tests.outside.ndl_server import ndl_server  # noqa: F401`. Point the client at
`ndl_server.url`. Queries are answered by a real SPARQL engine; `reply` and `stall` make it misbehave.
"""

import contextlib
import os
import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

import pytest

_RDF = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
 xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:skos="http://www.w3.org/2004/02/skos/core#"
 xmlns:xl="http://www.w3.org/2008/05/skos-xl#" xmlns:rda="http://RDVocab.info/ElementsGr2/"
 xmlns:foaf="http://xmlns.com/foaf/0.1/" xmlns:ndl="http://ndl.go.jp/dcndl/terms/" xmlns:dct="http://purl.org/dc/terms/">
<skos:Concept rdf:about="http://id.ndl.go.jp/auth/ndlna/{id}">
 <foaf:primaryTopic><foaf:Person rdf:about="http://id.ndl.go.jp/auth/entity/{id}">
  <foaf:name>{plain}</foaf:name><rda:dateOfBirth>{born}</rda:dateOfBirth>{died}
 </foaf:Person></foaf:primaryTopic>
 <dct:created>1999-04-01</dct:created><dct:source>川霧の町, 2019.10</dct:source>
 <rdfs:label>{label}</rdfs:label>{forms}
 <skos:inScheme rdf:resource="http://id.ndl.go.jp/auth#personalNames"/>
</skos:Concept>
</rdf:RDF>
"""


def _form(tag, text, reading):
    kana = f'<ndl:transcription xml:lang="ja-Kana">{reading}</ndl:transcription>' if reading else ""
    return f"<xl:{tag}><rdf:Description><xl:literalForm>{text}</xl:literalForm>{kana}</rdf:Description></xl:{tag}>"


def _person(ndl_id, name, reading, born, died="", variants=()):
    label = f"{name}, {born}-{died}"
    forms = _form("prefLabel", label, f"{reading}, {born}-{died}")
    forms += "".join(_form("altLabel", *variant) for variant in variants)
    death = f"<rda:dateOfDeath>{died}</rda:dateOfDeath>" if died else ""
    return _RDF.format(
        id=ndl_id, plain=name.replace(", ", ""), born=born, died=death, label=label, forms=forms
    ).encode()


RECORDS = {
    "09900001": _person(
        "09900001", "霧島, 朝子", "キリシマ, アサコ", 1950, 2020,
        [("野原, 朝子", "ノハラ, アサコ"), ('Kirishima, Asako "Kiri"', "")],
    ),
    "009900002": _person("009900002", "霧島, 朝子", "キリシマ, トモコ", 1981),
}  # fmt: skip


@cache
def _graph():
    from rdflib import Graph

    graph = Graph()
    for record in RECORDS.values():
        graph.parse(data=record, format="xml")
    return graph


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        record = RECORDS.get(self.path.partition("/auth/ndlna/")[2].removesuffix(".rdf"))
        self._answer(lambda: record)

    def do_POST(self):
        (query,) = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["query"]
        is_sparql = self.path.endswith("/auth/ndla/sparql")
        self._answer(lambda: _graph().query(query).serialize(format="json") if is_sparql else None)

    def _answer(self, content):
        server = self.server
        server.requests.append(self.path)
        server.asked.set()
        with contextlib.suppress(ConnectionError):
            if server.raw is None:
                body = content()
                self.wfile.write(_response(200 if body else 404, body or b"Not found"))
                return
            self.wfile.write(server.raw)
            while server.filler is not None and not server.closing.wait(0.02):
                self.wfile.write(server.filler)


def _response(status, body, length=None):
    return f"HTTP/1.0 {status} -\r\nContent-Length: {length or len(body)}\r\n\r\n".encode() + body


class NdlServer(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.url = f"{self.origin}/auth"
        self.requests = []  # the paths asked for
        self.asked = threading.Event()
        self.closing = threading.Event()
        self.raw = self.filler = None

    def reply(self, body=b"", status=200, length=None):
        """Give this to every request. A `length` beyond the body's cuts the reply short."""
        self.raw = _response(status, body, length)

    def stall(self, *, dripping=False):
        """Never finish: say nothing, or keep sending spaces."""
        self.raw, self.filler = (b"HTTP/1.0 200 -\r\n\r\n", b" ") if dripping else (b"", b"")


@pytest.fixture
def ndl_server(monkeypatch):
    # No request may leave through a proxy, the environment's or the system's.
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "*")
    with NdlServer() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()
