"""A heading's name, reduced to what is compared. `name_of` works it out once for each heading."""

from collections.abc import Callable
from enum import Enum
from functools import lru_cache
from typing import Generic, TypeVar

from authority_desk.names.bodies import split_legal_form, split_meeting_number, without_family_word
from authority_desk.names.reading import spoken_part
from authority_desk.names.spelling import LOOK_ALIKE, loose_sound, skeleton, without_umlaut_e
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred
from authority_desk.text.scripts import KANJI

T = TypeVar("T")

_ALL_KANJI = deferred(f"[{KANJI}]+")
_KANA = deferred("[ァ-ヺ]")
_KATAKANA_NAME = deferred("[ァ-ヺー・=＝]+,")


class Script(Enum):
    KANJI = "kanji"
    MIXED = "kanji with kana or letters"
    KANA = "kana"
    LETTERS = "Latin or another alphabet"


PHONETIC = (Script.KANA, Script.LETTERS)


class _OnFirstUse(Generic[T]):
    """`functools.cached_property` without the lock that makes it slow before Python 3.12."""

    def __init__(self, work_out: Callable[["Name"], T]) -> None:
        self._work_out = work_out
        self._attribute = work_out.__name__

    def __get__(self, name: "Name", _owner: type) -> T:
        value = name.__dict__[self._attribute] = self._work_out(name)
        return value


def _script(written: str) -> Script:
    if written.isascii():
        return Script.LETTERS
    if found := _ALL_KANJI.search(written):
        return Script.KANJI if found[0] == written else Script.MIXED
    return Script.KANA if _KANA.search(written) else Script.LETTERS


def _without_additions(text: str, kind: Kind) -> str:
    """A name or reading without its legal form, its meeting's number or the word for a family."""
    if kind is Kind.PERSON or kind is Kind.TITLE:
        return text
    if kind is Kind.FAMILY:
        return without_family_word(text)
    if kind is Kind.CONFERENCE:
        text = split_meeting_number(text)[0] or text
    return split_legal_form(text)[0] or text


def _bare_name(heading: Heading) -> str:
    text = heading.name
    if heading.personal and (generation := heading.spans(Role.GENERATION)):
        text = text[: generation[0][0]].rstrip()
    if heading.kind is Kind.TITLE and (creator := heading.spans(Role.CREATOR)):
        return text[creator[0][1] :].strip().removeprefix("--").strip() or text
    return _without_additions(text, heading.kind)


class Name:
    """The keys of 株式会社岩波書店, from the strictest to the loosest:

    whole    株式会社岩波書店   the search key of the preferred name
    written  岩波書店           that of `text`, the name without 世系, legal form, creator or qualifiers
    shape    岩波書店           `written`, with characters that are often confused made one
    sounds   iwanamisyoten      each reading, loosely
    """

    def __init__(self, heading: Heading) -> None:
        self.heading = heading
        self.whole = search_key(heading.name)
        after_name = heading.access_point[len(heading.name) :]
        self.qualifiers = after_name and search_key(after_name)  # with the years
        self.text = text = _bare_name(heading)
        self.written = (self.whole if text == heading.name else search_key(text)) or text.strip()
        self.script = _script(self.written)

    @_OnFirstUse
    def shape(self) -> str:
        if self.script is not Script.LETTERS:
            return self.written.translate(LOOK_ALIKE)
        # Only in a surname: the given names Michael and Michal are two.
        surname = self.surname_key
        return (
            without_umlaut_e(surname) + self.written[len(surname) :]
            if self.written.startswith(surname)
            else self.written
        )

    @_OnFirstUse
    def surname_key(self) -> str:
        """Of an undivided name, the whole."""
        surname = self.heading.part(Role.SURNAME)
        return search_key(surname) if surname else self.whole

    @_OnFirstUse
    def parts(self) -> tuple[str, str]:
        """Surname and given names. `Mark Twain` is taken to be in direct order; 夏目漱石 has no given name."""
        surname, given = self.heading.part(Role.SURNAME), self.heading.part(Role.GIVEN)
        if given or not self.heading.personal:
            return surname, given
        if self.script is Script.LETTERS:
            given, _, surname = self.text.rpartition(" ")
        elif "・" in self.text:
            given, _, surname = self.text.rpartition("・")
        else:
            surname, _, given = self.text.replace("　", " ").partition(" ")
        return surname, given

    @_OnFirstUse
    def reading(self) -> str:
        """Of `text` alone. A name in kana or letters stands for its own reading."""
        heading = self.heading
        if heading.reading:
            return _without_additions(spoken_part(heading.reading, heading), heading.kind)
        return self.text if self.script in PHONETIC else ""

    @_OnFirstUse
    def spoken(self) -> list[str]:
        """Each way in which the heading says the name aloud."""
        heading = self.heading
        spoken = [self.reading] if heading.reading else []
        if heading.spans(Role.OTHER_READING):
            spoken += (spoken_part(other, heading) for other in heading.other_readings)
        if self.script in PHONETIC:
            spoken.append(self.text)
            if self.parts[1] and not heading.spans(Role.GIVEN):
                spoken.append(" ".join(self.parts))
        return spoken

    @_OnFirstUse
    def sounds(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, map(loose_sound, self.spoken))))

    @_OnFirstUse
    def initial(self) -> str:
        """A Western name's surname and first initial, loosely."""
        if self.script not in PHONETIC:
            return ""
        surname, given = self.parts
        is_western = self.script is Script.LETTERS or "・" in self.text or _KATAKANA_NAME.match(self.text)
        return f"{skeleton(surname)} {search_key(given)[:1]}" if given and is_western else ""


@lru_cache(maxsize=1 << 11)
def name_of(heading: Heading) -> Name:
    return Name(heading)


def namesake_key(heading: Heading) -> str:
    """Equal for headings that only their years or qualifiers can tell apart. The old form has the 世系 outside
    the name, and the new form inside it."""
    if heading.old_form and heading.spans(Role.GENERATION):
        parts = heading.personal_name
        return search_key(parts.name + parts.generation)
    return search_key(heading.name)
