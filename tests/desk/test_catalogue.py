import io

import pytest

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.desk import editing, history, merging, unlinked
from authority_desk.desk.catalogue import export_works, import_works
from authority_desk.desk.unmerging import unmerge
from authority_desk.messages import Refusal
from authority_desk.store import works
from authority_desk.store.verify import verify
from tests.catalogue.examples import CATP_BOOK, DISPLAYED_BOOK, SHARED, needs_shared
from tests.desk.cabinet import MINE, NOHARA, create, edit

CITED, BOOK = "DA00089161", "BB90000011"
OLD_LINK = f"AID={CITED}\nAHDNG=霧島, 朝子(1950-)\nAHDNGR=キリシマ, アサコ"


def written(store, **options):
    export_works(store, stream := io.BytesIO(), **options)
    return stream.getvalue()


@pytest.fixture
def shelve(store, tmp_path):
    def shelve(text, encoding="utf-8"):
        (path := tmp_path / "books.txt").write_bytes(text.encode(encoding))
        return import_works(store, WorkSource(path))

    return shelve


@pytest.fixture
def shelved(load, shelve):
    load(f"<{CITED}>\nHDNG:霧島, 朝子(1950-)||キリシマ, アサコ\nTYPE:p")
    shelve(CATP_BOOK)


@pytest.mark.parametrize("take_back", [history.undo, lambda store: unmerge(store, CITED)])
def test_the_links_follow_a_merge_and_come_back(store, shelved, take_back):
    keep = create(store, MINE)
    assert written(store, changed_only=True) == b""
    merging.merge(store, keep, [CITED])
    moved = CATP_BOOK.replace(OLD_LINK, f"AID={keep}\nAHDNG=峰, 雪夫\nAHDNGR=ミネ, ユキオ").encode()
    assert written(store) == written(store, changed_only=True) == moved
    assert [work.id for work in works.citing(store, keep)] == [BOOK]
    take_back(store)
    assert written(store) == CATP_BOOK.encode()
    assert (works.count_citing(store, keep), works.count_citing(store, CITED)) == (0, 1)


def test_a_changed_heading_is_carried_to_both_forms(store, shelved, shelve):
    shelve(DISPLAYED_BOOK)
    edit(store, CITED, hdng=MINE)
    text = written(store).decode()
    assert f"AID={CITED}\nAHDNG=峰, 雪夫\n" in text and f"AL: {MINE}\n   <{CITED}> 編" in text


def test_a_private_heading_is_not_carried_into_the_catalogue(store, load, shelve):
    load(f"<{CITED}>\nHDNG:霧島, 朝子, 1950.11.23-||キリシマ, アサコ\nTYPE:p")
    shelve(CATP_BOOK)
    assert "AHDNG=霧島, 朝子, 1950-\n" in written(store).decode()


def test_a_newer_copy_replaces_its_work_and_keeps_the_links_made_here(store, shelved, shelve):
    record_id = create(store, NOHARA)
    assert unlinked.link_certain(store) == 1
    assert shelve(CATP_BOOK).unchanged == 1
    before = written(store)
    assert shelve(CATP_BOOK.replace("212p", "213p"), "cp932").updated == 1
    assert written(store) == before.decode().replace("212p", "213p").encode("cp932")
    assert works.count_citing(store, record_id) == 1
    history.undo(store)
    assert (written(store), verify(store)) == (before, [])


def test_several_candidates_are_left_to_a_person(store, shelved):
    equal, dated = create(store, NOHARA), create(store, "野原, 一平, 1960-||ノハラ, イッペイ")
    (loose,) = unlinked.loose_headings(store)
    assert [record.id for record in loose.candidates] == [equal, dated]
    assert unlinked.link_certain(store) == 0
    unlinked.link_headings(store, [(BOOK, loose.heading, dated)])
    assert list(unlinked.loose_headings(store)) == [] and f"AID={dated}".encode() in written(store)
    history.undo(store)
    assert list(unlinked.loose_headings(store)) == [loose]


def test_a_heading_whose_record_is_gone_is_listed_as_missing(store, shelved):
    def missing():
        return [loose.heading.id for loose in unlinked.loose_headings(store, missing=True)]

    keep = merging.merge(store, create(store, MINE), [CITED]).id
    assert missing() == ["EA00008747"]
    editing.delete(store, [keep])
    assert missing() == [CITED, "EA00008747"]
    assert written(store) == CATP_BOOK.encode()


def test_a_link_to_the_wrong_kind_or_a_changed_work_is_refused(store, shelved):
    title = unlinked.heading_of(store, BOOK, "UTL", 1)
    for heading, why in ((title, "uniform title"), (title._replace(heading="別"), "changed or removed")):
        with pytest.raises(Refusal, match=why):
            unlinked.link_headings(store, [(BOOK, heading, CITED)])


def test_an_odd_flag_is_not_read_as_part_of_the_heading(shelve):
    (rejected,) = shelve(CATP_BOOK.replace("AFLG=*", "AFLG=1")).rejects
    assert rejected.reason.en == "AFLG=1: The flag can only be *."


def test_no_break_spaces_are_read_as_spaces_and_written_back(store, shelved, shelve):
    (plain,) = works.citing(store, CITED)
    shelve(text := CATP_BOOK.replace(" ", "\xa0"))
    (pasted,) = works.citing(store, CITED)
    assert (pasted.citation, pasted.responsibility, pasted.headings) == (
        plain.citation,
        plain.responsibility,
        plain.headings,
    )
    assert written(store) == text.encode()


def test_a_line_indented_with_a_full_width_space_is_read(store, shelve):
    shelve(CATP_BOOK.replace("AID=", "　AID="))
    assert works.count_citing(store, CITED) == 1


@needs_shared
def test_a_merge_changes_exactly_its_al_fields_in_real_records(store, load):
    path = SHARED / "samples" / "books.catp.txt"
    load("<DA02709063>\nHDNG:平勢, 隆郎(1954-)||ヒラセ, タカオ\nTYPE:p")
    import_works(store, WorkSource(path))
    keep = merging.merge(store, create(store, MINE), ["DA02709063"]).id
    lines = zip(path.read_bytes().decode().split("\n"), written(store).decode().split("\n"), strict=True)
    changed = [new.strip() for old, new in lines if old != new]
    assert changed == [f"AID={keep}", "AHDNG=峰, 雪夫", "AHDNGR=ミネ, ユキオ"] * path.read_bytes().count(
        b"DA02709063"
    )
    history.undo(store)
    assert written(store) == path.read_bytes()
