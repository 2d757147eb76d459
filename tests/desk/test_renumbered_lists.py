"""A list whose rows have new numbers is the same list, even where names in it are alike."""

import pytest

from authority_desk.desk import merging
from authority_desk.desk.importing import import_file
from authority_desk.store import records
from tests.desk.cabinet import counts

NEW_FORM = "宮沢　賢治,みやざわ　けんじ,1896,1933,"
OLD_FORM = "宮澤　賢治,みやざわ　けんじ,1896,1933,"
OTHER = "石川　啄木,いしかわ　たくぼく,1886,1912,"
POET, PAINTER, DOCTOR = (f"浜　渚,はま　なぎさ,1950,,{work}" for work in ("詩人", "画家", "医師"))


@pytest.fixture(params=["No.", "ID"])
def bring(request, store, source):
    def bring(*rows, first=1):
        lines = [f"{number},{row}" for number, row in enumerate(rows, first)]
        content = "\n".join([f"{request.param},著者名,ふりがな,生年,没年,備考", *lines])
        return counts(import_file(store, source(content, "list.csv")))

    return bring


def people(store):
    return [(record.id, record.hdng, record.notes) for record in records.every(store)]


@pytest.mark.parametrize("first", [2, 3, 10])
def test_two_spellings_of_a_name_keep_their_records(store, bring, first):
    bring(NEW_FORM, OTHER, OLD_FORM)
    before = people(store)
    assert "added" not in bring(NEW_FORM, OTHER, OLD_FORM, first=first)
    assert people(store) == before


@pytest.mark.parametrize("order", [1, -1])
def test_a_merge_stays(store, bring, order):
    bring(NEW_FORM, OTHER, OLD_FORM)
    kept, dropped = [record.id for record in records.every(store)][::2][::order]
    merging.merge(store, kept, [dropped])
    before = people(store)
    for first in (2, 3):
        assert "added" not in bring(NEW_FORM, OTHER, OLD_FORM, first=first)
        assert people(store) == before


def test_rows_that_were_also_edited_go_by_their_spelling(store, bring):
    bring(NEW_FORM, OTHER, OLD_FORM)
    assert "added" not in bring(f"{OLD_FORM}旧字", OTHER, f"{NEW_FORM}新字", first=5)
    noted = [(hdng[:2], *set(notes) & {"旧字", "新字"}) for _, hdng, notes in people(store)]
    assert noted == [("宮沢", "新字"), ("石川",), ("宮澤", "旧字")]


def test_a_namesake_who_takes_a_rows_number_does_not_take_its_record(store, source):
    def bring(*rows):
        lines = [f"{number},{row}" for number, row in enumerate(rows, 1)]
        return counts(import_file(store, source("\n".join(["ID,氏名,よみ,生年,没年,備考", *lines]), "l.csv")))

    bring(POET, PAINTER)
    before = people(store)
    assert bring(DOCTOR, POET, PAINTER)["added"] == 1
    assert people(store)[:2] == before
    assert "医師" in people(store)[2][2]
