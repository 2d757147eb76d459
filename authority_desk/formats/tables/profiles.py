"""What the values of a column look like, judged from a table's first rows."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from authority_desk.formats.identifiers import identifier
from authority_desk.formats.tables.cells import DITTO_MARKS, is_placeholder
from authority_desk.formats.tables.columns import Column
from authority_desk.formats.tables.heads import Head, read_head
from authority_desk.formats.tables.numbers import plain_number
from authority_desk.readings.known_names import bearers
from authority_desk.records.heading import NARROW
from authority_desk.rules.name_type import proposed_type
from authority_desk.text.kana import widen_kana
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import HIRAGANA, KANJI, KATAKANA, has_japanese, is_kana

MOST = 0.6  # the share of a column's values that gives it a character
_JUDGED = 200  # characters of a cell
_NAMES_JUDGED = 40
_LATIN = re.compile(r"[^\u0250-\u02af\u0370-\u1dff\u2e80-\U0010ffff]+")
_BRACKETS = re.compile(r"[(\[【].*")
_SHORT_JAPANESE = deferred(f"[{KANJI}][{KANJI}{HIRAGANA}{KATAKANA}]{{1,7}}")
_PLACE_OR_RANK = re.compile(r".{2,}[都道府県市区郡]|.*(?:教授|講師|助教|[部課係会館所学]長|委員|理事|議員)")
ITEM_NUMBER = re.compile(r"(?:wd:)?Q[1-9]\d*")  # Wikidata's
_CODE_OR_DAY = re.compile(
    rf"{ITEM_NUMBER.pattern}|[A-Za-z]{{1,4}}(?:[-_:]\d|\d{{3}})[-\w]*|[-\da-f]{{16,}}"
    r"|(?:\d\d? [A-Z][a-z]+|[A-Z][a-z]+ \d\d?,) \d{4}|(?:\d{4}|(?:明治|大正|昭和|平成|令和)[\d元]+)年[\d月日度]*"
)
_CATEGORY = re.compile(
    "(?:[副正準准]|名誉|客員|特任|常[任務]|専[門務]|代表|賛助|一般|学生|個人|団体|法人)?"
    "(?:教授|講師|助教|(?:委員|理事|[部課係会館所学議座])長|委員|理事|監事|幹事|顧問|議員|会員)|個人|団体|法人|[男女]性?"
)


def is_latin(text: str) -> bool:
    return _LATIN.fullmatch(text) is not None and any(map(str.isalpha, text))


def is_link(text: str) -> bool:
    return text.startswith(("http://", "https://"))


def is_surname_and_given(name: str, *, given_bearers: int = 1) -> bool:
    """Whether an undivided name is a usual surname and then a known given name."""
    return bool(_SHORT_JAPANESE.fullmatch(name)) and any(
        bearers(name[:cut], "surname") >= 10 and bearers(name[cut:], "given") >= given_bearers
        for cut in range(1, min(len(name), 5))
    )


def name_type(text: str) -> str:
    """The TYPE that a cell's wording shows; a name without a space is looked up among surnames and given names."""
    if is_link(text) or "@" in text or text[0].isdigit():
        return ""
    name = " ".join(_BRACKETS.sub("", text).split()) or text
    if _PLACE_OR_RANK.fullmatch(name) and " " not in name:
        return ""
    if found := proposed_type(name):
        return found
    name = name.replace(" ", "")
    return "p" if len(name) > 2 and is_surname_and_given(name, given_bearers=3) else ""


def _is_no_name(text: str) -> bool:
    if "@" in text[1:] or not any(map(str.isalpha, text)):
        return True
    return bool(_CODE_OR_DAY.fullmatch(text) or _CATEGORY.fullmatch(text))


class Profile:
    """One column: its head, and its cells in the first rows. A cell without a value is empty here."""

    def __init__(self, at: int, text: str, cells: Sequence[str]) -> None:
        self.at = at
        self.text = text
        self.head: Head = read_head(text)
        self.cells: list[str] = []
        for cell in cells:
            if cell in DITTO_MARKS and self.cells:
                cell = self.cells[-1]
            self.cells.append("" if is_placeholder(cell) else widen_kana(cell[:_JUDGED]).translate(NARROW))
        self.values = [cell for cell in self.cells if cell]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(value)) for value in self.values) / len(self.values) if self.values else 0.0

    def mostly(self, test: Callable[[str], object]) -> bool:
        return self.share(test) >= MOST

    @property
    def is_unnamed(self) -> bool:
        return self.text == f"#{self.at + 1}"

    @property
    def says_nothing(self) -> bool:
        """Whether only the values can tell what the column holds."""
        return self.head.holds is Column.KEEP and not self.head.is_known

    @property
    def filled(self) -> float:
        return len(self.values) / len(self.cells) if self.cells else 0.0

    @cached_property
    def variety(self) -> float:
        """1 if no value is repeated."""
        return len(set(self.values)) / len(self.values) if self.values else 0.0

    @cached_property
    def is_kana(self) -> bool:
        return self.mostly(is_kana)

    @cached_property
    def is_latin(self) -> bool:
        return self.mostly(is_latin) and not self.is_links and not self.mostly(lambda text: "@" in text)

    @cached_property
    def is_japanese(self) -> bool:
        return self.share(has_japanese) >= 0.5

    @cached_property
    def is_links(self) -> bool:
        return self.mostly(is_link)

    @cached_property
    def cannot_be_names(self) -> bool:
        """Whatever the head says: `person` may hold Q42, and 委員 may hold 委員長."""
        return self.is_links or self.mostly(_is_no_name)

    @cached_property
    def is_running_number(self) -> bool:
        """1, 2, 3…, perhaps starting again in each section, or with a few left out."""
        texts = [plain_number(value.strip(".)(")) for value in self.values]
        numbers = [int(text) for text in texts if text.isascii() and text.isdigit() and len(text) < 8]
        if not numbers or len(numbers) < 0.9 * len(texts):
            return False
        steps = [later - earlier == 1 or later == 1 for earlier, later in pairwise(numbers)]
        return numbers[0] <= 1 and sum(steps) >= 0.8 * len(steps)

    @cached_property
    def link_scheme(self) -> str:
        """The file that the column's URIs point into, if it is a known one."""
        schemes = {identifier("", value).scheme for value in self.values if is_link(value)}
        return schemes.pop() if self.is_links and len(schemes) == 1 else ""

    @cached_property
    def _types(self) -> list[str]:
        return [name_type(value) for value in self.values[:_NAMES_JUDGED]]

    def type_share(self, codes: str) -> float:
        return sum(bool(code) and code in codes for code in self._types) / max(len(self._types), 1)

    def determines(self, others: Sequence[str]) -> bool:
        """Whether rows with one value here nearly always have one value in the other column."""
        first: dict[str, str] = {}
        agreeing = [
            first.setdefault(mine, theirs) == theirs
            for mine, theirs in zip(self.cells, others, strict=True)
            if mine and theirs
        ]
        return sum(agreeing) >= 0.85 * len(agreeing)


def profiles_of(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Profile]:
    return [
        Profile(at, head, [row[at] if at < len(row) else "" for row in rows]) for at, head in enumerate(heads)
    ]
