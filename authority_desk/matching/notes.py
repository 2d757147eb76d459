"""What the NOTEs and places of two records say about their being one entity."""

import re
from collections.abc import Iterator, Sequence

from authority_desk.matching.books import Book, title_key
from authority_desk.matching.lifetime import lifetime
from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.bodies import is_local_government, prefecture_of
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.text.folding import search_key
from authority_desk.text.patterns import deferred

_CITED = deferred("[「『]([^「」『』]{3,})[」』]|^(?:ED)?SRC[:：]\\s*([^/(（]{3,})")
_PUBLISHED = deferred(r"[」』].*\d{4}|^(?:ED)?SRC")
_REFERENCE_WORK = deferred(
    "[辞事]典|名[録鑑簿]|年鑑|[総便要]覧|台帳|典拠|目録|データベース|文庫|サイト|ページ"
    "|wiki|ウィキ|who's who|authorit|dictionary|researchmap|viaf|cinii|ndl|\\.[a-z]{3,5}$",
    re.IGNORECASE,
)
_QUOTED = deferred("[「『][^「」『』]*[」』]|[(（][^()（）]*[)）]")
_INSTITUTION = deferred("[一-鿿ァ-ヺー]{2,12}?(?:大学|研究所|病院|高等学校|博物館|美術館|新聞社|株式会社)")
_IS_SOURCE = deferred("による|より|^(?:ED)?SRC|取り込み")
_BORN = deferred(
    r"(?<!\d)(1\d{3}|20\d\d)年?生(?:まれ|れ|(?![一-鿿]))|生年[:：は ]\s*(1\d{3}|20\d\d)|\b[Bb]orn (?:in )?(1\d{3}|20\d\d)"
)
_WHOLE_REGION = deferred("日本|北海道|東京都?|(?:京都|大阪)府?|..県|...県")


def _cited_works(record: Record) -> dict[str, str]:
    """Only a citation with a year or SRC counts: an import gives every record the same bare source."""
    notes = filter(_PUBLISHED.search, record.notes)
    titles = (quoted or source.strip() for note in notes for quoted, source in _CITED.findall(note))
    return {search_key(title): title for title in titles if not _REFERENCE_WORK.search(title)}


def _place_words(place: str) -> set[str]:
    return {
        key
        for word in re.split(r"[都道府県市区町村郡\s,()（）]", place.replace("京都", "京_"))
        if (key := search_key(word))
    }


def _are_towns_of_two_prefectures(*records: Record) -> bool:
    prefectures = {prefecture_of(search_key(record.place)) for record in records} - {""}
    return len(prefectures) > 1 and all(
        record.kind is Kind.BODY and is_local_government(record.heading.name) for record in records
    )


def place_reasons(one: Record, other: Record) -> Iterator[Reason]:
    if not (one.place and other.place):
        return
    ours, theirs = search_key(one.place), search_key(other.place)
    if ours == theirs:
        yield reason("place.equal", one.place)
    elif _are_towns_of_two_prefectures(one, other):
        yield reason("prefecture.differs", one.place, other.place)
    elif ours in theirs or theirs in ours:
        yield reason("place.within", one.place, other.place)
    elif not _place_words(one.place) & _place_words(other.place):
        yield reason("place.differs", one.place, other.place)


def is_whole_region(place: str) -> bool:
    """Too large to make two bodies of one name one body."""
    return _WHOLE_REGION.fullmatch(place.strip()) is not None


def _statements(record: Record) -> str:
    """What the NOTEs say of the entity, without the sources that they cite."""
    sentences = (each for note in record.notes for each in re.split("[。;；]", _QUOTED.sub(" ", note)))
    return " ".join(each for each in sentences if not _IS_SOURCE.search(each))


def _noted_birth(record: Record) -> int | None:
    found = _BORN.search(" ".join(record.notes))
    return int(found[found.lastindex or 0]) if found else None


def _birth_reasons(one: Record, other: Record) -> Iterator[Reason]:
    recorded = [lifetime(record, record.heading).start for record in (one, other)]
    ours, theirs = recorded[0] or _noted_birth(one), recorded[1] or _noted_birth(other)
    if ours and theirs and not all(recorded):
        if ours == theirs:
            yield reason("note.birth", ours)
        elif abs(ours - theirs) > 1:
            yield reason("note.birth.differs", ours, theirs)


def note_reasons(one: Record, other: Record, books: Sequence[Sequence[Book]]) -> Iterator[Reason]:
    """`books` are those under each record."""
    if not (one.notes or other.notes):
        return
    ours, theirs = _cited_works(one), _cited_works(other)
    own_names = search_key(one.hdng + other.hdng)
    if shared := [key for key in theirs if key in ours and key not in own_names]:
        yield reason("work.shared", ours[shared[0]])
    else:
        cited = (
            (title, shelf)
            for works, shelf in ((ours, books[1]), (theirs, books[0]))
            for title in works.values()
        )
        found = [
            title
            for title, shelf in cited
            if title_key(title) in {title_key(book.title) for book in shelf} - {""}
        ]
        if found:
            yield reason("work.cited", min(found))
    if not (one.heading.personal and other.heading.personal):
        return
    yield from _birth_reasons(one, other)
    said = _statements(one), _statements(other)
    if institutions := set(_INSTITUTION.findall(said[0])) & set(_INSTITUTION.findall(said[1])):
        yield reason("note.institution", min(institutions))
    for record, noted in ((one, said[1]), (other, said[0])):
        if (occupation := record.heading.part(Role.OCCUPATION)) and occupation in noted:
            yield reason("note.occupation", occupation)
            return
