"""Seeded records that are crowded enough to meet: few names, with references, links and duplicates."""

import random
from dataclasses import replace

from authority_desk.records.ids import check_character
from authority_desk.records.record import Identifier, Record, SeeAlso
from authority_desk.records.tagged import format_record

SURNAMES = [
    ("田中", "タナカ"),
    ("山田", "ヤマダ"),
    ("澤田", "サワダ"),
    ("沢田", "サワダ"),
    ("森", "モリ"),
    ("森田", "モリタ"),
]
GIVEN = [
    ("浩", "ヒロシ"),
    ("宏", "ヒロシ"),
    ("陽子", "ヨウコ"),
    ("幸太郎", "コウタロウ"),
    ("みどり", "ミドリ"),
]
WESTERN = [
    "Quill, Ada",
    "Quill, A.",
    "Müller, Jonas",
    "Muller, Jonas P.",
    "Tanaka, Hiroshi",
    "タナカ, ヒロシ",
]
BODIES = ["川霧学会||カワギリ ガッカイ", "川霧大学. 図書館||カワギリ ダイガク. トショカン", "Quill Society"]


def nii_id(number, letters="DA"):
    stem = f"{letters}{number:07d}"
    return stem + check_character(stem)


def personal_heading(chance):
    born = chance.randrange(1900, 1960, 3)
    years = chance.choice(["", f", {born}-", f", {born}-", f"({born}-)", f", {born}- 画家", f", {born}-1999"])
    if chance.random() < 0.25:
        return chance.choice(WESTERN) + years
    (surname, surname_read), (given, given_read) = chance.choice(SURNAMES), chance.choice(GIVEN)
    return f"{surname}, {given}{years}||{surname_read}, {given_read}"


def invented_record(chance, number, count):
    if chance.random() < 0.05:
        title = f"川霧物語 ({chance.randrange(1990, 1994)})||カワギリ モノガタリ"
        return Record(title, id=nii_id(number, "EA"), is_title=True)
    record = Record(personal_heading(chance), "p", id=nii_id(number), notes=("「川霧の町」による",))
    if chance.random() < 0.1:
        record = replace(record, hdng=chance.choice(BODIES), type="c")
    elif chance.random() < 0.25:
        record = replace(record, see_from=(personal_heading(chance),))
    if chance.random() < 0.15:
        cited = chance.choice(["", nii_id(chance.randint(1, count + 20))])
        record = replace(record, see_also=(SeeAlso(personal_heading(chance), cited),))
    if chance.random() < 0.1:
        record = replace(record, identifiers=(Identifier("ndl", f"{chance.randrange(count):08d}"),))
    return record


def invented_text(count, seed, first=1):
    chance = random.Random(seed)
    numbers = range(first, first + count)
    return "\n".join(format_record(invented_record(chance, number, numbers[-1])) for number in numbers)
