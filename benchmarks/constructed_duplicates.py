"""A file of real names with constructed duplicates and namesakes, and the truth about each record."""

# ruff: noqa: E501  (one change a line)

import random
import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import jaconv
from real_names import Enamdict, Name

from authority_desk.records.heading import with_readings
from authority_desk.records.ids import local_id
from authority_desk.records.record import Identifier, Record

OCCUPATIONS = ("工学", "医師", "教員", "俳人", "法学", "画家", "建築家", "農学")
PLACES = ("札幌", "仙台", "横浜", "金沢", "名古屋", "神戸", "広島", "熊本")
_VOICING = dict(zip("ガギグゲゴザジゼゾダデドバビブベボ", "カキクケコサシセソタテトハヒフヘホ", strict=True))
_WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}


@dataclass(frozen=True)
class Draft(Name):
    """A name and the way that one cataloguer recorded it."""

    divider: str = ", "
    old_form: bool = False
    wide: bool = False
    years_in: str = "HDNG"
    generation: str = ""
    mark: str = ""  # an occupation or qualifier
    fuller: str = ""
    creator: str = ""
    place: str = ""
    see_from: tuple[str, ...] = ()
    ndl: str = ""

    def heading(self) -> str:
        text = self.divider.join(filter(None, (self.surname, self.given)))
        text = f"{self.creator} -- {text}" if self.creator else text
        text += f" ({self.fuller})" if self.fuller else ""
        elements = " ".join(filter(None, (self.years() if self.years_in == "HDNG" else "", self.mark)))
        if self.old_form or self.kind != "p":
            elements = f"{self.generation} {elements}".strip()
            text += f"{'' if self.old_form else ' '}({elements})" if elements else ""
        else:
            text = ", ".join(filter(None, (f"{text} {self.generation}".strip(), elements)))
        reading = ", ".join(filter(None, (self.surname_reading, self.given_reading)))
        return with_readings(text.translate(_WIDE) if self.wide else text, reading)

    def years(self) -> str:
        return f"{self.birth or ''}-{self.death or ''}" if self.birth or self.death else ""

    def record(self, number: int) -> Record:
        is_title = self.kind == "title"
        return Record(
            self.heading(),
            "" if is_title else self.kind,
            self.place,
            self.years() if self.years_in == "DATE" else "",
            self.see_from,
            id=local_id(number, is_title=is_title),
            is_title=is_title,
            identifiers=(Identifier("ndl", self.ndl),) if self.ndl else (),
        )


class Entry(NamedTuple):
    record: Record
    entity: int
    base: int  # the entity that it was made from
    made_by: str


Change = Callable[[Draft], Draft | tuple[Draft, Draft] | None]


class Constructor:
    """Each change gives the new record, or the changed original and the new one, or None if it does not apply."""

    def __init__(self, seed: int, dictionary: Enamdict, old_characters: dict[str, list[str]]) -> None:
        self.random = random.Random(seed)
        self.dictionary = dictionary
        self.old_characters = old_characters
        self._modern = {
            ord(old): new for new, olds in old_characters.items() for old in olds if len(old) == 1
        }

    def modern(self, text: str) -> str:
        return text.translate(self._modern)

    def swap(self, text: str, options: Callable[[str], list[str]]) -> str:
        places = [(i, other) for i, character in enumerate(text) for other in options(character)]
        if not places:
            return text
        i, other = self.random.choice(places)
        return text[:i] + other + text[i + 1 :]

    def either(self, d: Draft, fields: tuple[str, str], change: Callable[[str], str]) -> Draft:
        changed = [replace(d, **{field: change(getattr(d, field))}) for field in fields]
        return self.random.choice([each for each in changed if each != d] or [d])

    def other_of(self, options: list[str], present: str) -> str:
        return self.random.choice([each for each in options if each != present] or [present])

    def number(self) -> str:
        return f"{self.random.randrange(10**8):08d}"

    def two(self, d: Draft, field: str, values: tuple[str, ...], **more: object) -> tuple[Draft, Draft]:
        a, b = (replace(d, **{field: value}, **more) for value in self.random.sample(values, 2))
        return a, b

    def shifted(self, d: Draft, least: int, most: int) -> Draft | None:
        if not d.birth:
            return None
        birth = d.birth + self.random.randint(least, most) * self.random.choice((-1, 1))
        death = birth + self.random.randint(35, 95)
        return replace(d, birth=birth, death=death if death < 2020 else None)

    def duplicates(self) -> dict[str, tuple[str, int, Change]]:
        """For each change: the names that it suits, and its share."""
        pick, written, spoken = self.random.choice, ("surname", "given"), ("surname_reading", "given_reading")
        unread = {"surname_reading": "", "given_reading": ""}

        def initials(d: Draft) -> str:
            return " ".join(f"{word[0]}." for word in d.given.split())

        def unaccented(text: str) -> str:
            return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()

        def renamed(d: Draft) -> Draft:
            given = pick(
                self.dictionary.given_by_reading["アキラ"] + self.dictionary.given_by_reading["ユキコ"]
            )
            return replace(d, given=given, given_reading=self.dictionary.given_readings[given][0])

        def identified(d: Draft) -> tuple[Draft, Draft]:
            d = replace(d, ndl=self.number())
            return d, replace(d, surname=d.latin[0], given=f"{d.latin[1][0]}.", years_in="", **unread)

        def other_kanji(d: Draft) -> Draft:
            options = self.dictionary.given_by_reading.get(d.given_reading, [])
            slips = [
                o for o in options if len(o) == len(d.given) > 1 and sum(map(str.__ne__, o, d.given)) == 1
            ]
            return replace(d, given=self.other_of(slips, d.given))

        # fmt: off
        return {
            "old heading form": ("japanese western", 6, lambda d: replace(d, old_form=True)),
            "variant kanji": ("japanese c f title", 8, lambda d: self.either(d, written, lambda t: self.swap(t, lambda c: self.old_characters.get(c, [])))),
            "variation selector": ("japanese", 1, lambda d: replace(d, surname=f"{d.surname}\U000e0100")),
            "comma or space": ("japanese", 6, lambda d: replace(d, divider=pick(("", " ", ",", "　", "，")))),
            "full width": ("japanese western", 2, lambda d: replace(d, wide=True)),
            "name in kana": ("japanese", 4, lambda d: replace(d, surname=jaconv.kata2hira(d.surname_reading), given=jaconv.kata2hira(d.given_reading))),
            "given name in kana": ("japanese", 3, lambda d: replace(d, given=jaconv.kata2hira(d.given_reading))),
            "romaji": ("japanese", 4, lambda d: replace(d, surname=d.latin[0], given=d.latin[1], **unread)),
            "romaji in direct order": ("japanese", 2, lambda d: replace(d, surname=d.latin[1], given=d.latin[0], divider=" ", **unread)),
            "voicing": ("japanese c", 4, lambda d: self.either(d, spoken, lambda t: self.swap(t, lambda c: list(_VOICING.get(c, ""))))),
            "long vowel": ("japanese c", 3, lambda d: self.either(d, spoken, lambda t: re.sub("(?<=[オコソトノホモヨロョ])ウ", pick(("ー", "オ", "")), t))),
            "large kana": ("japanese c", 1, lambda d: self.either(d, spoken, lambda t: t.translate(str.maketrans("ャュョッ", "ヤユヨツ")))),
            "reading missing": ("japanese c m title", 4, lambda d: replace(d, **unread)),
            "another reading": ("japanese", 2, lambda d: replace(d, given_reading=self.other_of(self.dictionary.given_readings.get(d.given, []), d.given_reading))),
            "wrong kanji": ("japanese", 1, other_kanji),
            "years missing": ("japanese western", 6, lambda d: replace(d, years_in="") if d.birth else None),
            "years only in DATE": ("japanese western", 5, lambda d: replace(d, years_in="DATE") if d.birth else None),
            "birth year off by one": ("japanese western", 3, lambda d: replace(d, birth=d.birth + pick((-1, 1))) if d.birth else None),
            "death year added": ("japanese western", 5, lambda d: replace(d, death=None) if d.death else None),
            "occupation added": ("japanese", 1, lambda d: replace(d, mark=pick(OCCUPATIONS))),
            "世系 spelt otherwise": ("japanese", 1, lambda d: self.two(d, "generation", ("2代目", "2世", "二代目"))),
            "SF is the other's HDNG": ("japanese", 4, lambda d: replace(renamed(d), see_from=(d.heading(),))),
            "shared identifier": ("japanese", 2, identified),
            "TYPE missing": ("japanese western c", 1, lambda d: replace(d, kind="")),
            "entered twice": ("japanese western c m f title", 3, lambda d: (d, d)),
            "initials": ("western", 3, lambda d: replace(d, given=initials(d))),
            "initials and fuller form": ("western", 2, lambda d: replace(d, given=initials(d), fuller=d.given)),
            "middle name dropped": ("western", 1, lambda d: replace(d, given=d.given.split()[0])),
            "diacritics": ("western", 2, lambda d: self.either(d, written, lambda t: unaccented(t) if not t.isascii() else t.replace("e", "é", 1))),
            "capitals": ("western", 1, lambda d: replace(d, surname=d.surname.upper())),
            "typing slip": ("western", 1, lambda d: self.either(d, written, lambda t: t[:2] + self.swap(t[2:], lambda _: ["", "e", "n"]))),
            "legal form": ("c", 4, lambda d: replace(d, surname=pick(("株式会社{}", "{}株式会社", "(株){}", "㈱{}", "一般社団法人 {}", "財団法人{}")).format(d.surname))),
            "word division": ("c m title", 2, lambda d: replace(d, surname=f"{d.surname[:2]}{pick(' ・')}{d.surname[2:]}")),
            "qualifier added": ("c f title", 2, lambda d: replace(d, mark=pick(PLACES))),
            "meeting number spelt otherwise": ("m", 1, lambda d: self.two(d, "mark", ("第3回 : 1998 : 京都", "3rd : 1998 : 京都", "第三回 ; 1998年 ; 京都市"))),
            "creator in the old form": ("title", 1, lambda d: self.two(d, "creator", ("見本, 花子, 1941-", "見本, 花子(1941-)"))),
        }
        # fmt: on

    def namesakes(self) -> dict[str, tuple[str, int, Change]]:
        """Other people and bodies. Nothing in the records tells those marked `?` from a duplicate."""

        def homophone(d: Draft) -> Draft | None:
            given = self.other_of(self.dictionary.given_by_reading.get(d.given_reading, []), d.given)
            # A name in kana, or in old characters, would be a duplicate after all.
            alike = re.search("[ぁ-ヺ]", d.given) or self.modern(given) == self.modern(d.given)
            return None if alike else replace(d, given=given, death=None)

        def sibling(d: Draft) -> Draft | None:
            return (
                replace(d, given=d.given[0] + "雄", given_reading="カズオ", death=None)
                if d.given[1:] not in ("", "雄")
                else None
            )

        def undated(d: Draft) -> tuple[Draft, Draft]:
            d = replace(d, birth=None, death=None)
            return d, d

        # fmt: off
        return {
            "born decades apart": ("japanese western", 22, lambda d: self.shifted(d, 10, 60)),
            "born 2 to 9 years apart": ("japanese western", 12, lambda d: self.shifted(d, 2, 9)),
            "years apart in DATE only": ("japanese", 6, lambda d: (o := self.shifted(d, 5, 60)) and (replace(d, years_in="DATE"), replace(o, years_in="DATE"))),
            "same birth, other occupation": ("japanese", 8, lambda d: self.two(d, "mark", OCCUPATIONS, death=None)),
            "other 世系": ("japanese", 5, lambda d: self.two(d, "generation", ("初代", "2代目", "3世", "五代目"), years_in="")),
            "other NDL identifier": ("japanese western", 5, lambda d: self.two(d, "ndl", (self.number(), self.number()), death=None)),
            "homophone, same birth": ("japanese", 12, homophone),
            "one character apart, same birth": ("japanese", 5, sibling),
            "same initial, same birth": ("western", 4, lambda d: replace(d, given=d.given[0] + "orvald", death=None)),
            "other fuller form": ("western", 2, lambda d: self.two(d, "fuller", (d.given, d.given[0] + "orvald"), given=d.given[0] + ".", death=None)),
            "other qualifier": ("c f title", 6, lambda d: self.two(d, "mark", PLACES)),
            "subordinate body": ("c", 2, lambda d: replace(d, surname=f"{d.surname}. 調査部", surname_reading=f"{d.surname_reading}. チョウサブ")),
            "other meeting": ("m", 1, lambda d: self.two(d, "mark", ("第3回 : 1998 : 京都", "第4回 : 1999 : 京都"))),
            "other creator": ("title", 2, lambda d: self.two(d, "creator", ("見本, 花子, 1941-", "例題, 太郎"))),
            "? one has no years": ("japanese western", 4, lambda d: replace(d, birth=None, death=None) if d.birth else None),
            "? born a year apart": ("japanese western", 2, lambda d: (o := self.shifted(d, 1, 1)) and replace(o, death=None)),
            "? same birth, one occupation": ("japanese", 1, lambda d: replace(d, mark=OCCUPATIONS[0], death=None) if d.birth else None),
            "? equal headings": ("japanese western", 1, undated),
        }
        # fmt: on

    def build(self, names: list[Name], share: float) -> list[Entry]:
        """`share` of the names get a duplicate, a quarter of them with two changes; as many get a namesake."""
        drafts = [Draft(**vars(name)) for name in names]
        free: dict[str, list[int]] = {}
        for number in self.random.sample(range(len(drafts)), len(drafts)):
            free.setdefault(_group(drafts[number]), []).append(number)
        made: list[tuple[Draft, int, int, str]] = []
        for changes, is_duplicate in ((self.duplicates(), True), (self.namesakes(), False)):
            labels, weights = list(changes), [weight for _, weight, _ in changes.values()]
            for label in self.random.choices(labels, weights, k=round(len(drafts) * share)):
                if found := self._apply(changes[label], drafts, free):
                    number, new = found
                    if is_duplicate and self.random.random() < 0.25:
                        new = self._vary_again(new, drafts[number], changes)
                    made.append((new, number if is_duplicate else len(drafts) + len(made), number, label))
        rows = [(draft, number, number, "") for number, draft in enumerate(drafts)] + made
        self.random.shuffle(rows)
        return [Entry(draft.record(place), *rest) for place, (draft, *rest) in enumerate(rows, 1)]

    def _apply(
        self, change: tuple[str, int, Change], drafts: list[Draft], free: dict[str, list[int]]
    ) -> tuple[int, Draft] | None:
        groups = [free[group] for group in change[0].split() if free.get(group)]
        for _ in range(40 if groups else 0):
            (group,) = self.random.choices(groups, list(map(len, groups)))
            place = self.random.randrange(len(group))
            result = change[2](drafts[group[place]])
            if result and result != drafts[group[place]]:
                number = group.pop(place)
                drafts[number], new = result if isinstance(result, tuple) else (drafts[number], result)
                return number, new
        return None

    def _vary_again(self, new: Draft, original: Draft, changes: dict[str, tuple[str, int, Change]]) -> Draft:
        labels = (
            "old heading form",
            "variant kanji",
            "voicing",
            "years missing",
            "years only in DATE",
            "death year added",
            "birth year off by one",
        )
        groups, _, change = changes[self.random.choice(labels)]
        again = change(new) if _group(original) in groups.split() and new.birth == original.birth else None
        return again if isinstance(again, Draft) else new


def _group(name: Name) -> str:
    return name.kind if name.kind != "p" else "western" if name.western else "japanese"


def distinct(names: list[Name]) -> list[Name]:
    """The sources list some people twice, in other characters or with and without dates. A name is kept
    only if its birth year sets it apart from every earlier one with its sound or its characters."""
    births: dict[str, list[int | None]] = {}
    kept = []
    for name in names:
        spoken = re.sub(
            "[\u3099\u309aー・ ]", "", unicodedata.normalize("NFD", name.surname_reading + name.given_reading)
        )
        keys = {name.surname + name.given, spoken or name.surname + name.given[:1]}
        if all(name.birth and birth and name.birth != birth for key in keys for birth in births.get(key, ())):
            kept.append(name)
            for key in keys:
                births.setdefault(key, []).append(name.birth)
    return kept


def families(names: list[Name], count: int) -> list[Name]:
    surnames = Counter((name.surname, name.surname_reading) for name in names if _group(name) == "japanese")
    chosen = [pair for pair, people in surnames.items() if people == 1][:count]
    return [Name("f", f"{surname} (家)", "", reading) for surname, reading in chosen]
