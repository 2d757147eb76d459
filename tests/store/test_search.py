import random
from itertools import islice

import pytest

from authority_desk.desk import editing, merging
from authority_desk.records.kind import Kind
from authority_desk.store import listing, records
from authority_desk.store.listing import Filter, browse
from authority_desk.store.search import search
from authority_desk.text.folding import search_key
from tests.store.invented import invented_text, nii_id

SOSEKI = "夏目, 漱石, 1867-1916"
FILE = f"""
    <{nii_id(1)}>
    HDNG:{SOSEKI}||ナツメ, ソウセキ
    TYPE:p
    SF:夏目, 金之助||ナツメ, キンノスケ
    NOTE:「川霧の町」による
    IDENT:ndl:00054222

    <{nii_id(2)}>
    HDNG:折口, 信夫||オリクチ, シノブ
    TYPE:p
    SAF:釈, 迢空||シャク, チョウクウ <{nii_id(3)}>

    <{nii_id(3)}>
    HDNG:釈, 迢空||シャク, チョウクウ
    TYPE:p
"""
OTHERS = [
    "芥川, 竜之介||アクタガワ, リュウノスケ",
    "森, 鴎外||モリ, オウガイ",
    "森田, 草平||モリタ, ソウヘイ",
    "大森, 渚||オオモリ, ナギサ",
    "森||モリ",
    "髙﨑, 國男||タカサキ, クニオ",
    "𠮷田, 渡邊||ヨシダ, ワタナベ",
    "佐々木, 千津||ササキ, チズ",
    "Dvořák, Antonín",
]


@pytest.fixture
def found(store, load):
    load(FILE + "".join(f"\n    HDNG:{hdng}\n    TYPE:p\n" for hdng in OTHERS))
    load("HDNG:森林学会||シンリン ガッカイ\nTYPE:c")
    return lambda *asked: [hit.record.heading.access_point for hit in search(store, *asked)]


def test_every_way_to_type_a_name_finds_it_first(found):
    ways = {
        SOSEKI: "夏/夏目/漱石/夏目漱石/夏目　漱石/夏目，漱石/漱石 夏目/なつめそうせき/ナツメ/ﾅﾂﾒ ｿｳｾｷ/natsume/nats/"
        "natume soseki/soseki natsume/Sōseki/souseki/sohseki/sosekinatsume/ＮＡＴＳＵＭＥ/夏目, 漱石, 1867-1916/"
        f"HDNG:夏目, 漱石||ナツメ/{nii_id(1)}/<{nii_id(1).lower()}>/ndl:00054222/00054222",
        "芥川, 竜之介": "芥川龍之介/ryunosuke/ryuunosuke akutagawa",
        "森, 鴎外": "森鷗外/mori ogai",
        "髙﨑, 國男": "高崎国男",
        "𠮷田, 渡邊": "吉田/渡辺/渡邉",
        "佐々木, 千津": "佐佐木/ささき ちづ/chizu/tizu",
        "Dvořák, Antonín": "dvorak/ANTONIN DVORAK/vořá",
    }
    for wanted, queries in ways.items():
        assert {query: found(query)[:1] for query in queries.split("/")} == {
            query: [wanted] for query in queries.split("/")
        }


@pytest.mark.parametrize(
    ("kind", "heading", "query"),
    [
        ("c", "川霧書房||カワギリ ショボウ", "株式会社川霧書房"),
        ("c", "川霧書房||カワギリ ショボウ", "(株)川霧書房"),
        ("c", "有限会社川霧書房", "川霧書房株式会社"),
        ("c", "川霧大学附属図書館", "川霧大学付属図書館"),
        ("c", "川霧大学付属図書館", "川霧大学附属図書館"),
        ("p", "Köhler, Jonas", "Koehler"),
        ("p", "Koehler, Jonas", "Köhler"),
        ("p", "斉藤, 渚", "齋藤渚"),
    ],
)
def test_search_finds_the_spellings_that_matching_takes_for_one(store, load, kind, heading, query):
    load(f"HDNG:{heading}\nTYPE:{kind}\n\nHDNG:Kohlmann, Ada\nTYPE:p")
    assert [hit.record.hdng for hit in search(store, query)] == [heading]


def test_exact_hits_come_before_surnames_prefixes_and_the_rest(store, found):
    assert found("森") == ["森", "森, 鴎外", "森林学会", "森田, 草平", "大森, 渚"]
    assert [hit.exact for hit in search(store, "森")] == [True, False, False, False, False]


def test_a_hit_through_a_reference_says_so(store, found):
    def ways(query):
        return [(hit.record.id, hit.via, hit.matched) for hit in search(store, query)]

    assert ways("金之助") == [(nii_id(1), "SF", "夏目, 金之助")]
    assert ways("夏目") == [(nii_id(1), "", "")]
    assert ways("迢空") == [(nii_id(3), "", ""), (nii_id(2), "SAF", "釈, 迢空")]
    editing.link(store, nii_id(1), next(search(store, "森林学会")).record.id)
    assert found("漱石", Filter(Kind.BODY)) == ["森林学会"]
    merging.merge(store, nii_id(2), [nii_id(3)])
    assert ways(nii_id(3)) == [(nii_id(2), "ID", nii_id(3))]


@pytest.mark.parametrize(
    "query",
    ["", " ", '"', "*", "%", "_", "(", "NEAR(", "森 OR", "\x00", "\ud800", "~", "¦", "ー", "森" * 999],
)
def test_a_query_is_only_text(found, query):
    assert found(query) == []


def test_filters_apply_to_searching_and_browsing(store, found, monkeypatch):
    def listed(*asked):
        return [hit.record.heading.access_point for hit in browse(store, *asked)]

    assert found("森", Filter(Kind.BODY)) == listed(Filter(Kind.BODY)) == ["森林学会"]
    assert SOSEKI not in found("夏目", Filter(needs_attention=True)) + listed(Filter(needs_attention=True))
    unsourced = listed(Filter(code="note.missing"))
    assert unsourced == [heading for heading in listed() if heading != SOSEKI]
    monkeypatch.setattr(listing, "_FEW_FINDINGS", 0)
    assert listed(Filter(code="note.missing")) == unsourced


def test_browsing_is_in_the_order_of_the_syllabary(store, found):
    def page(start, offset=0):
        return [hit.record.heading.name for hit in islice(browse(store, start=start, offset=offset), 4)]

    assert page("") == ["芥川, 竜之介", "大森, 渚", "折口, 信夫", "佐々木, 千津"]
    assert page("も") == ["森", "森, 鴎外", "森田, 草平", "𠮷田, 渡邊"]
    assert page("も", 3) == ["𠮷田, 渡邊", "Dvořák, Antonín"]


def test_search_finds_what_a_plain_scan_finds(store, load):
    load(invented_text(500, seed=1))
    keys = {}
    for record in records.every(store):
        headings = (record.heading, *record.variants, *map(record.see_also_heading, record.see_also))
        texts = [text for heading in headings for text in (heading.access_point, heading.reading)]
        keys[record.id] = [key for text in texts if (key := search_key(text))]
    every_key, chance = sorted({key for each in keys.values() for key in each}), random.Random(2)
    for _ in range(80):
        key = chance.choice(every_key)
        start = chance.randrange(len(key))
        query = key[start : start + chance.randint(1, 8)]
        hits = [hit.record.id for hit in search(store, query)]
        scanned = {record_id for record_id, each in keys.items() if any(query in key for key in each)}
        assert len(hits) == len(set(hits))
        # Letters also find kana by their sound, and a whole name is found in either order.
        assert scanned <= set(hits), query
        assert scanned == set(hits) or query.isascii() or len(query) > 2, query
