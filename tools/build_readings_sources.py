"""Reads the dictionaries from which tools/build_readings.py derives its tables."""

import csv
import gzip
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import sudachipy
from defusedxml import ElementTree

from authority_desk.readings.spelling import lookup_form
from authority_desk.readings.tables import Listed
from authority_desk.text.kana import modern_spelling
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA, has_kanji

_NAME = re.compile(f"[{KANJI}{HIRAGANA}{KATAKANA}]{{1,12}}")
_SOUND = re.compile("[ァ-ヴー]+")
_EDICT_LINE = re.compile(r"(\S+) \[(\S+)\] /(.*)/")
_LIFE = re.compile(r"\((\d{3,4})[\d.?]*(?: ?CE)?-(?:(\d{3,4})[\d.?]*|\?)?(?: ?CE)?[),]")
_JMNEDICT = {
    "s": Listed.JMNEDICT_SURNAME,
    "g": Listed.JMNEDICT_GIVEN,
    "f": Listed.JMNEDICT_FEMALE,
    "m": Listed.JMNEDICT_MALE,
    "u": Listed.JMNEDICT_UNCLASSIFIED,
    "p": Listed.JMNEDICT_PLACE,
}
Name = tuple[str, str]  # folded spelling, reading


class Mention(NamedTuple):
    """A whole name in one dictionary."""

    dictionary: str
    romaji: str = ""
    dates: str = ""


@dataclass
class Sources:
    listed: dict[Name, int] = field(default_factory=lambda: defaultdict(int))
    ease: dict[str, dict[Name, int]] = field(default_factory=lambda: {"姓": {}, "名": {}})
    whole: dict[Name, list[Mention]] = field(default_factory=lambda: defaultdict(list))
    on: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    kun: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    words: dict[str, dict[str, bool]] = field(default_factory=lambda: defaultdict(dict))  # reading: is common
    works: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))  # and bodies
    skk_words: set[Name] = field(default_factory=set)

    def mark(self, name: Name | None, bit: Listed) -> None:
        if name and len(name[0]) <= (3 if bit is Listed.JMNEDICT_PLACE else 5):
            self.listed[name] |= int(bit)


def _name(text: str, reading: str) -> Name | None:
    reading = modern_spelling(reading)
    usable = _NAME.fullmatch(text) and has_kanji(text) and _SOUND.fullmatch(reading)
    return (lookup_form(text), reading) if usable else None


def _edict(path: Path) -> Iterator[tuple[str, str, str]]:
    for line in path.read_text(encoding="euc-jp", errors="replace").splitlines():
        if found := _EDICT_LINE.fullmatch(line):
            yield found[1], found[2], found[3]


def _read_edrdg(folder: Path, sources: Sources) -> None:
    for text, reading, gloss in _edict(folder / "enamdict"):
        if not (name := _name(text, reading)):
            continue
        for tags, sense in re.findall(r"(?:^|/)\(([a-z,]+)\) ([^/]*)", gloss):
            for tag in tags.split(","):
                if tag in _JMNEDICT:
                    sources.mark(name, _JMNEDICT[tag])
                elif tag == "h":
                    dates = "; ".join(dict.fromkeys(map("-".join, _LIFE.findall(gloss))))
                    sources.whole[name].append(Mention("jmnedict", re.split(r" \(|,", sense)[0], dates))
                elif tag in ("o", "c", "wk"):
                    sources.works[text].add(name[1])
    for text, reading, gloss in _edict(folder / "edict"):
        if (name := _name(text, reading)) and not re.search(r"\((ik|ok)\)", gloss):
            sources.words[text][name[1]] = sources.words[text].get(name[1], False) or "(P)" in gloss
    with gzip.open(folder / "kanjidic2.xml.gz") as file:
        characters = ElementTree.parse(file).iter("character")
    for character in characters:
        kanji = lookup_form(character.findtext("literal"))
        for node in (*character.iter("reading"), *character.iter("nanori")):
            sound = modern_spelling(node.text.replace("-", ""))
            for form in filter(_SOUND.fullmatch, (sound.partition(".")[0], sound.replace(".", ""))):
                (sources.on if node.get("r_type") == "ja_on" else sources.kun)[kanji].add(form)


def _skk(path: Path) -> Iterator[tuple[Name, str]]:
    for line in path.read_text(encoding="euc-jis-2004", errors="replace").splitlines():
        reading, _, words = line.partition(" /")
        for word in words.split("/") if not line.startswith(";") else ():
            text, _, note = word.partition(";")
            if name := _name(text, reading):
                yield name, note


def _read_skk(folder: Path, sources: Sources) -> None:
    for name, _ in _skk(folder / "SKK-JISYO.fullname"):
        sources.whole[name].append(Mention("skk"))
    for name, note in _skk(folder / "SKK-JISYO.jinmei"):
        if "フルネーム" in note:
            sources.whole[name].append(Mention("skk"))
        else:
            sources.mark(name, Listed.SKK_NAME)
    sources.skk_words = {name for name, _ in _skk(folder / "SKK-JISYO.L")}


def _read_naist(path: Path, sources: Sources) -> None:
    with path.open(encoding="euc-jp", errors="replace") as file:
        for row in csv.reader(file):
            if row[6] == "人名" and row[7] in sources.ease and (name := _name(row[0], row[11])):
                ease = sources.ease[row[7]]
                ease[name] = max(ease.get(name, 1), min(99, (11000 - int(row[3])) // 100))


def _read_sudachi(sources: Sources) -> None:
    for word in sudachipy.Dictionary().entries():
        _, _, kind, part, *_ = word.part_of_speech()
        if kind == "人名" and (name := _name(word.surface(), word.reading_form())):
            if part == "一般":
                sources.whole[name].append(Mention("sudachi"))
            else:
                sources.mark(name, Listed.SUDACHI_SURNAME if part == "姓" else Listed.SUDACHI_GIVEN)


def _read_dataset(sources: Sources) -> None:
    package = find_spec("japanese_personal_name_dataset")
    if not package or not package.origin:
        raise SystemExit("Install japanese-personal-name-dataset first.")
    for path in sorted(Path(package.origin).parent.glob("dataset/*.csv")):
        for row in csv.reader(path.read_text(encoding="utf-8").splitlines()):
            if path.name.startswith("last"):
                sources.mark(_name(row[0], row[2]), Listed.DATASET_SURNAME)
                continue
            for text in row[2:]:
                popular = path.stem.endswith("opti")
                sources.mark(_name(text, row[0]), Listed.DATASET_POPULAR if popular else Listed.DATASET_GIVEN)


def read_sources(share: Path) -> Sources:
    """`share` is /usr/share, or the same folder of the unpacked Debian packages."""
    sources = Sources()
    _read_edrdg(share / "edict", sources)
    _read_skk(share / "skk", sources)
    _read_naist(share / "mecab/dic/naist-jdic-eucjp/naist-jdic.csv", sources)
    _read_sudachi(sources)
    _read_dataset(sources)
    for name in (*sources.ease["姓"], *sources.ease["名"]):
        sources.listed.setdefault(name, 0)
    for name in sources.skk_words & sources.listed.keys():
        sources.listed[name] |= int(Listed.SKK_WORD)
    return sources
