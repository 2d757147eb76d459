"""What the books under two records say about their being one entity."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_desk.matching.lifetime import Lifetime
from authority_desk.matching.reasons import Reason, reason
from authority_desk.names.bodies import split_legal_form
from authority_desk.names.name import name_of
from authority_desk.records.heading import parse_heading
from authority_desk.text.folding import search_key

_YOUNGEST_AUTHOR = 5  # years
_LONGEST_CAREER = 70
_SHORTEST_TELLING_TITLE = 4  # characters: many people have written a 詩集 or a 民法


class Book(NamedTuple):
    id: str
    title: str
    publisher: str
    year: int | None
    coauthors: tuple[str, ...]  # the headings of the other names that it is under


def title_key(title: str) -> str:
    """Without the subtitle; empty for a title too short to tell anything."""
    key = search_key(title.partition(" : ")[0])
    return key if len(key) >= _SHORTEST_TELLING_TITLE else ""


def _titles(books: Sequence[Book]) -> dict[str, str]:
    return {title_key(book.title): book.title for book in books}


def _coauthors(books: Sequence[Book]) -> dict[str, str]:
    names = (name_of(parse_heading(heading)) for book in books for heading in book.coauthors)
    return {name.shape: name.text for name in names}


def _publishers(books: Sequence[Book]) -> dict[str, str]:
    return {search_key(split_legal_form(book.publisher)[0]): book.publisher for book in books}


def _shared(ours: dict[str, str], theirs: dict[str, str]) -> str:
    common = (ours.keys() & theirs.keys()) - {""}
    return ours[min(common)] if common else ""


def book_reasons(
    ours: Sequence[Book], theirs: Sequence[Book], births: Sequence[Lifetime]
) -> Iterator[Reason]:
    """`births` are the two records' years if they are persons, and otherwise empty."""
    if together := [book for book in ours if book.id in {other.id for other in theirs}]:
        yield reason("books.together", together[0].title)
        return
    for code, keys in (
        ("books.title", _titles),
        ("books.coauthor", _coauthors),
        ("books.publisher", _publishers),
    ):
        if ours and theirs and (shared := _shared(keys(ours), keys(theirs))):
            yield reason(code, shared)
    if not births:
        return
    our_years, their_years = (sorted(book.year for book in books if book.year) for books in (ours, theirs))
    for years, own, other in zip((our_years, their_years), births, births[::-1], strict=True):
        if years and other.start and not own.start and years[0] < other.start + _YOUNGEST_AUTHOR:
            yield reason("books.before-birth", years[0], other.start)
            return
    if our_years and their_years and not (births[0].start and births[1].start):
        gap = max(our_years[0] - their_years[-1], their_years[0] - our_years[-1])
        if gap > _LONGEST_CAREER:
            yield reason("books.years-apart", gap)
