from dataclasses import replace

import pytest
from rdflib import SKOS, Graph, Literal, URIRef

from authority_desk.formats.identifiers import identifier
from authority_desk.records.record import Identifier, Record, SeeAlso
from tools.fuzz import RDF, RECORDS


def test_ndl_rdf(files):
    subject, broken = (
        RDF.replace("personalNames", "topicalTerms"),
        RDF.replace("</skos:Concept></rdf:RDF>", ""),
    )
    assert files.outcomes(RDF + subject + broken + RDF) == ["Read", "Skipped", "Rejected", "Read"]
    assert files.records(RDF) == [
        Record(
            "髙波, 渚, 1931-||タカナミ, ナギサ",
            "p",
            date="1931-",
            see_also=(SeeAlso("浜"),),
            notes=("「名簿.dat」による",),
            created="19990102",
            identifiers=(Identifier("ndl", "00000001"),),
        )
    ]


def test_rdflib_reads_our_turtle(files):
    note = '""" \\ . <a> \t'
    odd = replace(
        RECORDS[1], see_also=(SeeAlso("浜||ハマ"),), identifiers=(Identifier("viaf", "1> <2"),), notes=(note,)
    )
    graph = Graph().parse(data=files.export([*RECORDS, odd], "ttl"), format="turtle")
    person = URIRef("urn:authority-desk:DA00089161")
    assert len(set(graph.subjects(SKOS.inScheme))) == 6
    assert graph.value(person, SKOS.prefLabel) == Literal("髙波, 渚 2代目, 1931-1999 工学")
    assert graph.value(graph.value(person, SKOS.related), SKOS.notation) == Literal("DA0304459X")
    assert (person, SKOS.exactMatch, URIRef("http://id.ndl.go.jp/auth/ndlna/00000001")) in graph
    assert {Literal(note), Literal("タカナミ, ナギサ", lang="ja-Kana")} <= set(graph.objects())


@pytest.mark.parametrize(
    ("scheme", "value", "normal"),
    [
        ("DLC", "n  79000001 ", "lc:n79000001"),
        ("lccn", "n 79-1/AC", "lc:n79000001"),
        ("uri", "https://id.loc.gov/authorities/names/n79000001.html", "lc:n79000001"),
        ("uri", "http://viaf.org/viaf/sourceID/NDL%7C00000001#skos:Concept", "ndl:00000001"),
        ("isni", "0000 0001 0000 000x", "isni:000000010000000X"),
        ("orcid", "0000000100000001", "orcid:0000-0001-0000-0001"),
        ("", "https://www.wikidata.org/wiki/Q1", "wikidata:Q1"),
        ("DE-588", "1-x", "gnd:1-X"),
    ],
)
def test_equal_identifiers_are_spelt_alike(scheme, value, normal):
    assert str(identifier(scheme, value)) == normal
