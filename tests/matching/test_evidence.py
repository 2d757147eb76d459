"""What a cataloguer looks at beyond the heading: the books under each record, NOTEs and places."""

import pytest

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.desk import history
from authority_desk.desk.catalogue import import_works
from authority_desk.desk.duplicates import open_matches
from authority_desk.store import duplicates
from tests.matching.scanning import record, scan
from tests.store.invented import nii_id

ONE, OTHER = nii_id(1), nii_id(2)
NAME = "鈴木, 渚"


def book(number, title, cited, *, coauthor="", publisher="見本社", year=1990):
    authors = [f"AL:{NAME}||スズキ, ナギサ <{each}>" for each in cited.split()]
    authors += [f"AL:{coauthor} <>"] if coauthor else []
    lines = [
        f"<{nii_id(number, 'BB')}>",
        f"YEAR:{year}",
        f"TR:{title}",
        f"PUB:東京 : {publisher} , {year}",
        *authors,
    ]
    return "\n".join(lines) + "\n\n"


@pytest.fixture
def shelve(store, load, tmp_path):
    """Puts books under two records of one common name, of which the second has a year of birth."""
    load(f"<{ONE}>\nHDNG:{NAME}\nTYPE:p\n\n<{OTHER}>\nHDNG:{NAME}, 1950-\nTYPE:p")

    def shelve(*books):
        (path := tmp_path / "books.txt").write_text("".join(books), encoding="utf-8")
        assert import_works(store, WorkSource(path)).added == len(books)

    return shelve


def judged(matches):
    return [(match.verdict, {reason.code for reason in match.reasons}) for match in matches]


@pytest.mark.parametrize(
    ("verdict", "code", "books"),
    [
        ("same", "books.title", [book(1, "川霧の町", ONE), book(2, "川霧の町 : 増補", OTHER)]),
        (
            "possible",
            "books.coauthor",
            [book(1, "海", ONE, coauthor="峰, 雪夫"), book(2, "山", OTHER, coauthor="峰雪夫")],
        ),
        (
            "possible",
            "books.publisher",
            [book(1, "詩集", ONE), book(2, "詩集", OTHER, publisher="株式会社見本社")],
        ),
    ],
)
def test_books_in_common_speak_for_a_pair(store, shelve, verdict, code, books):
    (before,) = open_matches(store)
    shelve(*books)
    ((found, codes),) = judged(open_matches(store))
    assert (found, code in codes) == (verdict, True)
    assert open_matches(store)[0].score > before.score


@pytest.mark.parametrize(
    "books",
    [
        [book(1, "川霧の町", ONE, year=1931)],
        [book(1, "川霧の町", f"{ONE} {OTHER}")],
        [book(1, "川霧の町", ONE, year=2095, publisher="未来社"), book(2, "朝霧の村", OTHER, year=1975)],
    ],
    ids=["before the other was born", "both in one book", "a lifetime apart"],
)
def test_books_that_one_person_cannot_have_written_part_a_pair(store, shelve, books):
    assert open_matches(store)
    shelve(*books)
    assert open_matches(store) == []


def test_a_kept_scan_follows_the_books(store, load, shelve, monkeypatch):
    load("\n".join(f"HDNG:川霧, {chr(0x4E00 + 7 * n)}太, {1500 + 3 * n}-\nTYPE:p\n" for n in range(80)))
    monkeypatch.setattr(duplicates, "_ALWAYS_WHOLE", 0)
    assert [match.verdict for match in open_matches(store)] == ["possible"]
    monkeypatch.delattr(duplicates, "all_pairs")
    shelve(book(1, "川霧の町", ONE), book(2, "川霧の町", OTHER))
    assert [match.verdict for match in open_matches(store)] == ["same"]
    history.undo(store)
    assert [match.verdict for match in open_matches(store)] == ["possible"]


def test_a_note_may_cite_a_book_of_the_other_record(store, load, shelve):
    load(f"<{ONE}>\nHDNG:{NAME}\nTYPE:p\nNOTE:『川霧の町』(見本社, 1990)による")
    shelve(book(1, "川霧の町", OTHER))
    assert "work.cited" in judged(open_matches(store))[0][1]


@pytest.mark.parametrize(
    ("code", "first", "second"),
    [
        ("note.birth", f"{NAME} // NOTE:1950年生まれ", f"{NAME}, 1950-"),
        ("note.institution", f"{NAME} // NOTE:川霧大学教授", f"{NAME} // NOTE:所属: 川霧大学"),
        ("note.occupation", f"{NAME}, 1950- 俳人", f"{NAME}, 1950- // NOTE:俳人"),
        ("place.within", f"{NAME} // PLACE:長野県", f"{NAME} // PLACE:長野県松本市"),
    ],
)
def test_notes_and_places_speak_for_a_pair(code, first, second):
    assert code in judged(scan([record(first), record(second)]))[0][1]


def test_a_noted_birth_parts_namesakes_and_a_shared_source_joins_nobody():
    assert scan([record(f"{NAME} // NOTE:1931年生"), record(f"{NAME}, 1950-")]) == []
    source = record(f"{NAME} // NOTE:川霧大学のサイトによる")
    assert "note.institution" not in judged(scan([source, source]))[0][1]
