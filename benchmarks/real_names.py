"""Real names for the duplicates benchmark: ENAMDICT (EDRDG, CC BY-SA) and the samples folder."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import jaconv

_ENTRY = re.compile(r"(\S+) (?:\[(\S+)\] )?/\(([a-z,]+)\) ([^/]+)/")
_TWO_WORDS = re.compile(r"([A-Z][\w']+) ([A-Z][\w']+)(?: \(|$)")
_WESTERN = re.compile(r"((?:[A-Z][^\W\d]+ ){1,2})([A-Z][^\W\d]+)(?: \(|$)")
_DATES = re.compile(r"\((\d{4})[\d.]*-(\d{4})?")
_KANJI = re.compile("[一-鿿々]+")


@dataclass(frozen=True)
class Name:
    """`kind` is a TYPE or `title`; `western` persons are in Latin letters. Only persons have a given name."""

    kind: str
    surname: str
    given: str = ""
    surname_reading: str = ""
    given_reading: str = ""
    latin: tuple[str, str] = ("", "")
    birth: int | None = None
    death: int | None = None
    western: bool = False


class Enamdict:
    def __init__(self, path: Path) -> None:
        self.entries = [
            (found[1], jaconv.hira2kata(found[2] or ""), found[3].split(","), found[4])
            for line in path.read_text(encoding="euc-jp", errors="replace").splitlines()
            if (found := _ENTRY.match(line))
        ]
        self.surnames: dict[str, dict[str, str]] = defaultdict(dict)
        self.given_by_reading: dict[str, list[str]] = defaultdict(list)
        self.given_readings: dict[str, list[str]] = defaultdict(list)
        for text, reading, tags, gloss in self.entries:
            if "s" in tags:
                self.surnames[gloss][text] = reading
            if {"g", "m", "f"} & set(tags) and _KANJI.fullmatch(text):
                self.given_by_reading[reading].append(text)
                self.given_readings[text].append(reading)

    def names(self) -> Iterator[Name]:
        for text, reading, tags, gloss in self.entries:
            dates = _DATES.search(gloss)
            years = (int(dates[1]), int(dates[2] or 0) or None) if dates else (None, None)
            if tags == ["h"] and not reading and (found := _WESTERN.match(gloss)):
                yield Name("p", found[2], found[1].strip(), birth=years[0], death=years[1], western=True)
            elif tags == ["h"] and (found := _TWO_WORDS.match(gloss)):
                for surname, spoken in self.surnames.get(found[1], {}).items():
                    given = text.removeprefix(surname)
                    if spoken and given not in ("", text) and reading.startswith(spoken):
                        parts = (surname, given, spoken, reading.removeprefix(spoken))
                        yield Name("p", *parts, (found[1], found[2]), *years)
                        break
            elif reading and _KANJI.search(text):
                if tags in (["o"], ["c"]):
                    yield Name("m" if text.endswith(("会議", "大会")) else "c", text, "", reading)
                elif tags == ["wk"]:
                    yield Name("title", text, "", reading)


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def aozora_people(samples: Path) -> Iterator[Name]:
    for row in table(samples / "aozora-people.tsv"):
        birth, death = (re.match(r"\d{3,4}", row[column]) for column in ("生年月日", "没年月日"))
        years = (birth and int(birth[0]), death and int(death[0]))
        latin = (row["姓ローマ字"], row["名ローマ字"])
        if not (row["名"] and all(latin)):
            continue
        if _KANJI.search(row["姓"]):
            readings = (jaconv.hira2kata(row["姓読み"]), jaconv.hira2kata(row["名読み"]))
            yield Name("p", row["姓"], row["名"], *readings, latin, *years)
        else:
            yield Name("p", *latin, birth=years[0], death=years[1], western=True)


def old_characters(samples: Path) -> dict[str, list[str]]:
    """From a table that the product's own was not built from."""
    variants = defaultdict(list)
    for row in table(samples / "kanji-variants.tsv"):
        if _KANJI.fullmatch(row["variant"]):
            variants[row["normalized"]].append(row["variant"])
    return variants
