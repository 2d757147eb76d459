"""An invented authority file with the proportions of a national one, as tagged text.

python benchmarks/national_file.py RECORDS FILE

Japanese names and words come from data/readings, each as often as its dictionaries list bearers. Western
surnames are a few common ones and a long tail put together from syllables. Nobody in the file exists.
"""

import argparse
import gzip
import json
import random
import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate
from pathlib import Path
from zipfile import ZipFile

from authority_desk.readings.tables import Entry, Listed
from authority_desk.records.ids import check_character
from authority_desk.records.record import Identifier, Record, SeeAlso
from authority_desk.records.tagged import format_record
from authority_desk.resources import resource
from authority_desk.text.romaji import romaji_key

SHARES = {
    "japanese_person": 44,
    "western_person": 34,
    "japanese_body": 9,
    "western_body": 8,
    "conference": 2,
    "title": 2.5,
    "family": 0.5,
}
DUPLICATED, LINKED, CITING_ABSENT, OLD_FORM = 0.01, 0.02, 0.003, 0.1

_COMMON_SURNAMES = """Smith Brown Johnson Williams Miller Jones Müller Wilson Taylor Davis Martin Anderson Lee
Wang Thomas Clark White Schmidt Moore Thompson García Robinson Hall Kim Chen Meyer O'Brien Rossi Dubois"""
_FORENAMES = """John David Michael Robert Peter James William Richard Paul Thomas Charles George Mary Jean Hans
Joseph Edward Stephen Andrew Christopher Daniel Susan Elizabeth Mark Anne Pierre Karl Barbara Martin Alan Henry
Maria Frank Wolfgang Margaret Anthony Patricia Jacques Klaus Carlos Helen François Giovanni José Sarah Ian Eric
Catherine Walter Brian Jürgen Laura Arthur Kenneth Nancy Luis Philippe Ruth Heinrich Antonio Simon Judith Ivan
Roger Linda Friedrich Alexander Carol Bernard Karen Ernst Michel Douglas Claude Jane Donald Werner Paolo Olga"""
_ONSETS = "b br c ch d f g gr h k kr l m n p pr r s sch st t tr v w z"
_VOWELS = "a a e e i o o u ei ou"
_CODAS = "l n r s ck ld nd rt tt m"
_ENDINGS = "er son man mann ton ley berg ini ez ski ov field stein ard et o a s"
_SUBJECTS = """History Law Economics Physics Education Medicine Trade Agriculture Music Language Energy Water
Health Labor Art Science Design Geology Finance Culture Transport Policy Religion Statistics Chemistry Society"""
_BODIES = ("University of {0}", "{0} Institute of {1}", "{0} {1} Association", "{0} Museum", "{0} & Co.")
_ENDS = (
    "大学ダイガク 学会ガッカイ 協会キョウカイ 研究所ケンキュウジョ 研究会ケンキュウカイ 博物館ハクブツカン"
)
_UNITS = "編集委員会ヘンシュウ イインカイ/調査部チョウサブ/文学部ブンガクブ/事務局ジムキョク/図書館トショカン"
_PUBLISHERS = "青葉書房 白波社 北辰出版 東雲堂 若草書院 南風新社"
_OCCUPATIONS = "医師 弁護士 画家 教員 歌人 工学 経済学 写真家 翻訳家 建築家"
_OLD_KANJI = str.maketrans("沢辺斎浜国広竜桜島高崎恵", "澤邊齋濱國廣龍櫻嶋髙﨑惠")
_LETTERS_AS_KANA = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzüíéç", "アブクドエフグハイジクルムンオプクルストウヴワクイズユイエス", "'"
)
_YEARS = re.compile(r", (\d{4}-(?:\d{4})?)")

Spelt = tuple[str, str]  # as written, and as read


def _table(name: str) -> Iterator[tuple[str, list]]:
    with ZipFile(resource("data", "readings/tables.zip")) as archive:
        for page in archive.namelist():
            if page.startswith(f"{name}/"):
                for line in filter(None, archive.read(page).decode().split("\n")):
                    key, value = line.split("\t")
                    yield key, json.loads(value)


def _spelt(text: str) -> Spelt:
    return re.fullmatch("([^ァ-ー]+)(.+)", text).groups()


def _in_katakana(name: str) -> str:
    """Roughly: one kana for each letter."""
    return name.lower().translate(_LETTERS_AS_KANA)


class Weighted:
    def __init__(self, generator: random.Random, weighted: Iterable[tuple[object, float]]) -> None:
        self._generator = generator
        self._values, weights = zip(*weighted, strict=True)
        self._bounds = list(accumulate(weights))

    def __call__(self):
        return self._values[bisect(self._bounds, self._generator.random() * self._bounds[-1])]


class Inventor:
    def __init__(self, seed: int) -> None:
        self._random = generator = random.Random(seed)
        self._choice, self._between = generator.choice, generator.randint
        self._taken: set[str] = set()
        surnames, given = [], []
        for key, rows in _table("parts"):
            written = re.sub(r"(.)\1", r"\1々", key)
            for entry in (Entry(*row) for row in rows):
                spelt = written, entry.reading
                if entry.surname_bearers or entry.listed & Listed.JMNEDICT_SURNAME:
                    surnames.append((spelt, entry.surname_bearers**1.15 or 0.06))
                if entry.given_bearers or entry.listed & Listed.SUDACHI_GIVEN:
                    given.append((spelt, entry.given_bearers or 0.1))
        self._surname, self._given = Weighted(generator, surnames), Weighted(generator, given)
        words = ((key.rstrip("="), reading) for key, reading in _table("words"))
        self._words = [word for word in words if re.fullmatch("[一-鿿]{2,4}", word[0]) and word[1].isalpha()]
        with gzip.open(resource("data", "places.tsv.gz"), "rt", encoding="utf-8") as places:
            rows = [line.split("\t") for line in places if not line.startswith("#")]
        self._places = [row[0] for row in rows] * 3 + [row[2] for row in rows if row[2].endswith("市")]
        tail = dict.fromkeys(self._western_word() for _ in range(250_000))
        self._western_surname = self._zipf([*_COMMON_SURNAMES.split(), *tail], 15)
        self._forename = self._zipf([*_FORENAMES.split(), *(self._western_word() for _ in range(5000))], 3)
        self._kind = Weighted(generator, SHARES.items())

    def _zipf(self, values: list[str], flatness: int) -> Weighted:
        return Weighted(self._random, ((value, 1 / (rank + flatness)) for rank, value in enumerate(values)))

    def _chance(self, share: float) -> bool:
        return self._random.random() < share

    def _one_of(self, words: str) -> str:
        return self._choice(words.split())

    def _western_word(self) -> str:
        syllables = (self._one_of(_ONSETS) + self._one_of(_VOWELS) for _ in range(self._between(1, 2)))
        return ("".join(syllables) + self._one_of(_CODAS) + self._one_of(_ENDINGS)).capitalize()

    def _years(self) -> str:
        born = self._between(1900, 1995) if self._chance(0.8) else self._between(1600, 1900)
        return f"{born}-{born + self._between(30, 90)}" if born < 1925 else f"{born}-"

    def _phrase(self, words: int) -> Spelt:
        written, read = zip(*(self._choice(self._words) for _ in range(words)), strict=True)
        return "".join(written), " ".join(read)

    def _japanese_source(self) -> str:
        title = f"{self._phrase(1)[0]}の{self._phrase(1)[0]}"
        place = self._choice(("の奥付", "の著者紹介", ""))
        return f"「{title}」({self._one_of(_PUBLISHERS)}, {self._between(1950, 2024)}){place}による"

    def _western_source(self, name: str) -> str:
        title = f"{self._one_of(_SUBJECTS)} and {self._one_of(_SUBJECTS).lower()} in {self._western_word()}"
        return f"SRC:{title}, {self._between(1950, 2024)}: t.p. ({name})"

    def _dated(self, name: str, share: float) -> tuple[str, str]:
        """A name that is taken gets years, as a cataloguer would give it."""
        years = self._years() if self._chance(share) or name in self._taken else ""
        return (f"{name}, {years}" if years else name), years

    def japanese_person(self) -> Record:
        (surname, surname_read), (given, given_read) = self._surname(), self._given()
        name, reading = f"{surname}, {given}", f"{surname_read}, {given_read}"
        point, years = self._dated(name, 0.55)
        if point in self._taken:
            point += f" {self._one_of(_OCCUPATIONS)}"
        references, notes = [], [self._japanese_source()]
        if self._chance(0.45):
            references.append(f"{romaji_key(surname_read).title()}, {romaji_key(given_read).title()}")
        if self._chance(0.25) and (old := point.translate(_OLD_KANJI)) != point:
            references.append(f"{old}||{reading}")
        if self._chance(0.04):
            other, other_read = self._given()
            references.append(f"{surname}, {other}||{surname_read}, {other_read}")
        if self._chance(0.35):
            notes.append(f"{self._phrase(1)[0]}大学教授, 専門は{self._phrase(1)[0]}")
        if self._chance(0.002):
            notes.append(
                f"{self._between(1930, 1990)}年{self._between(1, 12)}月{self._between(1, 28)}日生まれ"
            )
        place = self._choice(self._places) if self._chance(0.3) else ""
        hdng = point if self._chance(0.005) else f"{point}||{reading}"
        return Record(hdng, "p", place, years, tuple(references), notes=tuple(notes))

    def western_person(self) -> Record:
        surname, first, second = self._western_surname(), self._forename(), self._forename()
        abbreviated = f"{first[0]}. {second[0]}. ({first} {second})"
        given = self._choice(
            (
                first,
                first,
                f"{first} {second[0]}.",
                f"{first} {second}",
                abbreviated,
            )
        )
        point, years = self._dated(f"{surname}, {given}", 0.4)
        references = []
        if " " in given and self._chance(0.45):
            references.append(point.replace(given, f"{first} {second}" if "." in given else abbreviated))
        if self._chance(0.08):
            references.append(f"{_in_katakana(surname)}, {_in_katakana(first)}")
        notes = [self._western_source(f"{first} {surname}")]
        if self._chance(0.25):
            notes.append(f"Professor of {self._one_of(_SUBJECTS).lower()}, Univ. of {self._western_word()}")
        identifiers = (Identifier("lc", f"n{self._between(10**9, 10**10)}"),) if self._chance(0.4) else ()
        return Record(point, "p", "", years, tuple(references), notes=tuple(notes), identifiers=identifiers)

    def japanese_body(self) -> Record:
        (name, read), (end, end_read) = self._phrase(self._between(1, 2)), _spelt(self._one_of(_ENDS))
        references = [f"{name}{end[0]}||{read} {end_read[:2]}"] if self._chance(0.3) else []
        name, read = name + end, f"{read} {end_read}"
        if self._chance(0.3):
            unit, unit_read = _spelt(self._choice(_UNITS.split("/")))
            name, read = f"{name}. {unit}", f"{read}. {unit_read}"
        if self._chance(0.25):
            references.append(self._western_name())
        place = self._choice(self._places) if self._chance(0.5) else ""
        return Record(f"{name}||{read}", "c", place, "", tuple(references), notes=(self._japanese_source(),))

    def _western_name(self) -> str:
        return self._choice(_BODIES).format(self._western_word(), self._one_of(_SUBJECTS))

    def western_body(self) -> Record:
        name = self._western_name()
        if self._chance(0.4):
            name = f"{name.rstrip('.')}. Department of {self._one_of(_SUBJECTS)}"
        references = []
        if self._chance(0.2):
            references.append("".join(word[:2] for word in re.findall(r"[A-Z]\w+", name)).upper())
        if self._chance(0.4):
            references.append(self._western_name())
        return Record(name, "c", see_from=tuple(references), notes=(self._western_source(name),))

    def conference(self) -> Record:
        year = self._between(1950, 2024)
        if self._chance(0.3):
            (name, read), city = self._phrase(2), self._choice(self._places)
            hdng, note = f"{name}会議 ({year} : {city})||{read} カイギ", self._japanese_source()
        else:
            name, city = (
                f"{self._western_surname()} Symposium on {self._one_of(_SUBJECTS)}",
                self._western_word(),
            )
            hdng, note = f"{name} ({self._between(4, 20)}th : {year} : {city})", self._western_source(name)
        return Record(hdng, "m", city, str(year), notes=(note,))

    def title(self) -> Record:
        name, read = self._phrase(2)
        if self._chance(0.5):
            return Record(f"{name}||{read}", notes=(self._japanese_source(),), is_title=True)
        creator = self.japanese_person().heading
        hdng = f"{creator.access_point} -- {name}||{creator.reading or read} -- {read}"
        return Record(hdng, see_from=(f"{name}||{read}",), notes=(self._japanese_source(),), is_title=True)

    def family(self) -> Record:
        (name, read), place = self._surname(), self._choice(self._places)
        return Record(f"{name} (家) ({place})||{read}", "f", place, notes=(self._japanese_source(),))

    def _new(self, kind: str) -> Record:
        """A record whose HDNG no other has. Only persons may share an SF."""
        while True:
            record = getattr(self, kind)()
            names = (record.hdng,) if record.type == "p" else (record.hdng, *record.see_from)
            point, *others = (name.partition("||")[0] for name in names)
            if self._taken.isdisjoint((point, *others)):
                break
        self._taken.update((point, *others))
        if (
            record.type == "p"
            and self._chance(OLD_FORM)
            and _YEARS.search(point)
            and point[-1] in "-0123456789"
        ):
            record = replace(record, hdng=_YEARS.sub(r"(\1)", record.hdng, 1))
        return record

    def _duplicate(self, record: Record) -> Record:
        """As another library might have entered it."""
        hdng = self._choice((record.hdng, record.hdng.translate(_OLD_KANJI), _YEARS.sub("", record.hdng)))
        return replace(record, hdng=hdng, see_from=(), see_also=(), notes=(self._japanese_source(),))

    def records(self, count: int) -> Iterator[Record]:
        """In order of ID. Each link is written at both ends, which may be far apart."""

        def id_at(place: int, is_title: bool = False) -> str:
            stem = f"{'EA' if is_title else 'DA'}{place + 1:07d}"
            return stem + check_character(stem)

        planned: dict[int, Record] = {}
        for place in range(count):
            kind = self._kind()
            record = planned.pop(place, None) or self._new(kind)
            later = self._between(place + 1, count + count // 4)
            is_free = later < count and later not in planned and not record.see_also
            record = replace(record, id=id_at(place, record.is_title))
            if is_free and self._chance(DUPLICATED * 2):
                planned[later] = self._duplicate(record)
            elif (
                is_free
                and self._chance(LINKED * 2)
                and (other := self._new(kind)).is_title == record.is_title
            ):
                planned[later] = replace(other, see_also=(SeeAlso(record.hdng, record.id),))
                record = replace(record, see_also=(SeeAlso(other.hdng, id_at(later, other.is_title)),))
            elif not record.is_title and not record.see_also and self._chance(CITING_ABSENT):
                absent = id_at(count + place) if self._chance(0.3) else ""
                record = replace(record, see_also=(SeeAlso(self.japanese_person().hdng, absent),))
            created = f"{self._between(1986, 2024)}{self._between(1, 12):02d}{self._between(1, 28):02d}"
            yield replace(record, created=created, renewed=created)


def write_file(count: int, path: Path, seed: int = 1) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(format_record(record) + "\n" for record in Inventor(seed).records(count))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=int)
    parser.add_argument("file", type=Path)
    arguments = parser.parse_args()
    write_file(arguments.records, arguments.file)
