"""What a head says, by its parts: 議員氏名 is a person's name, and 団体名フリガナ the reading of a body's.

As in both languages' compounds, the last word says what the column holds, and those before it whose that is.
"""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from authority_desk.formats.identifiers import known_scheme
from authority_desk.formats.tables.columns import KEPT_MARK, Column
from authority_desk.formats.tables.head_words import WORDS, Word

_LONGEST = 120
_ADDED_TO_AN_EXPORT = (Column.IDENT, Column.SF, Column.SAF, Column.NOTE, Column.SOURCE)
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_MEANINGS = {text.translate(_KATAKANA): word for word, texts in WORDS.items() for text in texts.split()}
_JAPANESE_WORD = re.compile(
    "|".join(sorted((text for text in _MEANINGS if not text.isascii()), key=len, reverse=True)) + "|."
)
_CAMEL = re.compile("(?<=[a-z])(?=[A-Z])")
_RUN = re.compile(r"[a-z]+(?: [a-z]+)*|(?:[^\W\da-z]|〒)+")
_SPACE_IN_JAPANESE = re.compile(r"(?<=[^ -~]) (?=[^ -~])")
_ASIDE = re.compile(r"[(\[【〔<]([^()\[\]【】〔〕<>]*)[)\]】〕>]?|(?<=.)(?:※|例[:)]|。)(.*)")
# Linked data names a column by a term of a vocabulary: https://schema.org/name.
_VOCABULARY = re.compile(r"https?://(?:(?:schema\.org|purl\.org|xmlns\.com)\S*/|\S+#)(?=[A-Za-z]+$)")
_OF = re.compile("(.+) of (.+)")
_SCHEME_NOISE = re.compile("(?:典拠|著者|name|authority|author)*(?:id|uri|url|番号|identifier|no)?$")
_LITERAL = {"hdng": Column.HDNG, "hdngd": Column.HDNG, "crtdt": Column.CRTDT, "rnwdt": Column.RNWDT}
_LITERAL |= {"kind": Column.KIND, "ident": Column.IDENT}


class Owner(Enum):
    """Whom or what a column is about."""

    UNSTATED = auto()
    AGENT = auto()
    PERSON = auto()
    BODY = auto()
    WORK = auto()
    RELATED_PERSON = auto()
    RELATED_BODY = auto()
    UNKNOWN = auto()


# In order of precedence: 所属機関 is a related body, 図書館職員 a person, and 作品著者 an agent.
_OWNERS = {
    Word.RELATED_PERSON: Owner.RELATED_PERSON,
    Word.RELATED_BODY: Owner.RELATED_BODY,
    Word.PERSON: Owner.PERSON,
    Word.BODY: Owner.BODY,
    Word.AGENT: Owner.AGENT,
    Word.WORK: Owner.WORK,
}
_FORMS = (Word.READING, Word.ROMAJI, Word.NATIVE, Word.SORTING)
_TIMES = (Word.DATE, Word.YEAR, Word.MONTH_OR_DAY)
_NAME_WORDS = (Word.NAME, Word.PERSONAL_NAME, Word.MEI)
_PARTS = {
    Word.SURNAME: Column.SURNAME,
    Word.GIVEN: Column.GIVEN,
    Word.MIDDLE: Column.MIDDLE,
    Word.SUFFIX: Column.SUFFIX,
}
_FIELDS = {
    Word.PLACE: Column.PLACE,
    Word.BIRTHPLACE: Column.PLACE,
    Word.TYPE: Column.TYPE,
    Word.NOTE: Column.NOTE,
    Word.SOURCE: Column.SOURCE,
    Word.SEE_ALSO: Column.SAF,
    Word.ERA: Column.ERA,
    Word.ID: Column.ID,
    Word.TITLE: Column.TITLE,
}
_NAME_ROLES = {
    Owner.PERSON: Column.PERSON,
    Owner.RELATED_PERSON: Column.PERSON,
    Owner.BODY: Column.BODY,
    Owner.RELATED_BODY: Column.BODY,
    Owner.WORK: Column.TITLE,
}


class Head(NamedTuple):
    holds: Column = Column.KEEP  # for a reading or romaji, what it is a form of; KEEP if it does not say
    owner: Owner = Owner.UNSTATED
    words: frozenset[Word] = frozenset()
    scheme: str = ""

    @property
    def is_reading(self) -> bool:
        return Word.READING in self.words

    @property
    def is_romaji(self) -> bool:
        return Word.ROMAJI in self.words and not self.is_reading

    @property
    def is_known(self) -> bool:
        """Whether the text is surely a head, and not a value such as 波小学校."""
        if Word.UNKNOWN in self.words:
            return self.holds is not Column.KEEP and not self.words.isdisjoint(
                (*_NAME_WORDS, Word.ID, *_TIMES)
            )
        return bool(self.words) or self.holds is not Column.KEEP

    @property
    def is_own(self) -> bool:
        """Whether it can be about the person or body of the row."""
        return self.owner in (Owner.UNSTATED, Owner.AGENT, Owner.PERSON, Owner.BODY)


def head_key(head: str) -> str:
    """Equal for two spellings of one head."""
    folded = unicodedata.normalize("NFKC", head[:_LONGEST]).casefold().translate(_KATAKANA)
    return "".join(filter(str.isalnum, folded))


def _english(run: str) -> list[Word]:
    """`last name`, `lastname` and `authorid` are all made of listed words."""
    texts, words = _OF.sub(r"\2 \1", run).split(), []
    while texts:
        text = texts.pop(0)
        if texts and text + texts[0] in _MEANINGS:
            text += texts.pop(0)
        if text in _MEANINGS:
            words.append(_MEANINGS[text])
            continue
        halves = ((text[:cut], text[cut:]) for cut in range(4, len(text) - 1))
        first, last = next(((a, b) for a, b in halves if a in _MEANINGS and b in _MEANINGS), ("", ""))
        words += (_MEANINGS[first], _MEANINGS[last]) if first else (Word.UNKNOWN,)
    return words


def _words(text: str) -> list[Word]:
    words: list[Word] = []
    for run in _RUN.findall(text):
        if run == "号" and Word.VARIANT in map(_MEANINGS.get, _JAPANESE_WORD.findall(text)):
            words.append(Word.VARIANT)  # 別名・号. Alone, it may be the issue of a journal
        elif run.isascii():
            words += _english(run)
        else:
            words += (_MEANINGS.get(each, Word.UNKNOWN) for each in _JAPANESE_WORD.findall(run))
    return [word for word in words if word is not Word.FILLER]


def _head_words(head: str) -> list[Word]:
    """An aside counts if it is short and wholly understood: 氏名(姓), but not 氏名(姓と名の間に空白)."""
    text = _CAMEL.sub(" ", unicodedata.normalize("NFKC", head[:_LONGEST])).casefold().translate(_KATAKANA)
    text = _SPACE_IN_JAPANESE.sub("", re.sub(r"[\s_.\-]+", " ", text.replace("dateofbirth", "dob")))
    words = _words(
        _ASIDE.sub("/", text).replace("yearofbirth", "birth").replace("placeofbirth", "birthplace")
    )
    for found in _ASIDE.finditer(text):
        aside = _words(found[1] or found[2] or "")
        names_both_parts = Word.SURNAME in aside and (Word.MEI in aside or Word.GIVEN in aside)
        if not words:
            words = aside
        elif Word.UNKNOWN in aside or Word.OTHER in aside or names_both_parts:
            words += (word for word in aside if word in _FORMS)
        elif len(aside) == 1 and aside[0] in _OWNERS:
            words = aside + words
        else:
            words += aside
    return words


def _event(core: list[Word]) -> Column | None:
    """The role of a head that speaks of a birth, a death or a founding."""
    events = [word for word in core if word in (Word.BIRTH, Word.DEATH, Word.FOUNDING, Word.LIFE)]
    if not events:
        return None
    after = [word for word in core[core.index(events[0]) :] if word not in events]
    if Word.PLACE in after or Word.MUNICIPALITY in after or Word.PREFECTURE in after:
        return Column.PLACE if events == [Word.BIRTH] else Column.KEEP
    if after == [Word.ERA]:
        return Column.ERA if events[0] is Word.BIRTH else Column.KEEP
    if any(word not in _TIMES for word in after):
        return None
    if Word.LIFE in events or (Word.BIRTH in events and Word.DEATH in events):
        return Column.DATE
    return Column.DEATH if events[0] is Word.DEATH else Column.BIRTH


def _holds(core: list[Word], owner: Owner) -> Column:
    last = core[-1]
    if Word.CONTACT in core:
        return Column.KEEP if last is Word.UNKNOWN else Column.PRIVATE
    if event := _event(core):
        return event
    if last in _NAME_WORDS and len(core) > 1 and core[-2] in (*_PARTS, Word.TITLE, Word.BIRTHPLACE):
        # 姓/名 is the whole name; `family name` and タイトル名 are what their first word is.
        is_whole = core[-2] is Word.SURNAME and last is not Word.NAME
        return Column.PERSON if is_whole else _holds(core[:-1], owner)
    if last in (*_NAME_WORDS, Word.VARIANT, Word.FORMER):
        if Word.FORMER in core:
            return Column.FORMER_SURNAME
        if Word.VARIANT in core:
            return Column.SF
    if last is Word.MEI and (len(core) == 1 or core[-2] in _NAME_WORDS):
        return Column.GIVEN
    if last in _NAME_WORDS or last in _OWNERS:
        if Word.PERSONAL_NAME in core:
            return (
                Column.NAME if owner is Owner.AGENT and Word.BODY in core else Column.PERSON
            )  # 氏名又は団体名
        is_of_something_else = len(core) > 1 and core[-2] not in (*_OWNERS, *_NAME_WORDS, Word.UNKNOWN)
        return (
            Column.KEEP
            if is_of_something_else and last in _NAME_WORDS
            else _NAME_ROLES.get(owner, Column.NAME)
        )
    if last is Word.NUMBER and owner in (Owner.AGENT, Owner.PERSON, Owner.BODY):
        return Column.ID
    if last is Word.TITLE and Word.OTHER in core:  # job title
        return Column.KEEP
    if core == [Word.DATE]:
        return Column.DATE
    return _PARTS.get(last) or _FIELDS.get(last, Column.KEEP)


def _owner(core: list[Word]) -> Owner:
    stated = next((owner for word, owner in _OWNERS.items() if word in core), None)
    before = core[:-1]
    if stated is None and Word.PERSONAL_NAME not in core and (Word.UNKNOWN in before or Word.OTHER in before):
        return Owner.UNKNOWN
    if stated is Owner.BODY and Word.PERSONAL_NAME in core:  # 団体名・氏名
        return Owner.AGENT
    return stated or Owner.UNSTATED


@lru_cache(maxsize=4096)
def read_head(head: str) -> Head:
    if head.endswith(KEPT_MARK):
        return Head(owner=Owner.UNKNOWN)
    head = _VOCABULARY.sub("", head) if head.startswith("http") else head
    key = head_key(head)
    if key in _LITERAL:
        return Head(_LITERAL[key])
    if scheme := known_scheme(key) or known_scheme(_SCHEME_NOISE.sub("", key, count=1)):
        return Head(Column.IDENT, scheme=scheme)
    words = _head_words(head)
    core = [word for word in words if word not in _FORMS]
    if not core:
        is_name = words == [Word.NATIVE] and "漢字" in head
        return Head(Column.NAME if is_name else Column.KEEP, words=frozenset(words))
    if core == [Word.MEI] and words[0] in _FORMS and key.endswith("名") and Word.READING not in words:
        core = words[-1:] = [Word.NAME]  # 英語名 is the English name, and 名(英語) the given name
    owner = _owner(core)
    return Head(_holds(core, owner), owner, frozenset(words))


def is_read_beside_export(head: str) -> bool:
    """Whether a column after an export's own is read as a field. Any other is a kept one."""
    parts = read_head(head)
    return parts.holds in _ADDED_TO_AN_EXPORT and len(parts.words) <= 1 and parts.owner is Owner.UNSTATED


def may_number_rows(head: str) -> bool:
    """No., 通番, or a head without a word, such as #."""
    return read_head(head).words <= {Word.NUMBER, Word.ROW_NUMBER}


def _is_number(parts: Head) -> bool:
    return not parts.words.isdisjoint((Word.NUMBER, Word.ID)) and Word.CONTACT not in parts.words


def is_persons_number(head: str) -> bool:
    """会員番号, 著者ID."""
    parts = read_head(head)
    return parts.holds is Column.ID and parts.owner in (Owner.PERSON, Owner.AGENT)


def is_works_number(head: str) -> bool:
    """図書番号, 作品ID."""
    parts = read_head(head)
    return _is_number(parts) and parts.owner is Owner.WORK


def may_be_key(head: str) -> bool:
    """登録番号 or 団体コード, which may stay with a row for good. Not No., nor 所属コード."""
    parts = read_head(head)
    is_rows_own = parts.is_own or parts.owner is Owner.UNKNOWN
    return _is_number(parts) and is_rows_own and not may_number_rows(head)
