"""Local IDs stay valid, whatever IDs come from outside."""

import pytest

from authority_desk.desk import editing, history
from authority_desk.desk.unmerging import unmerge
from authority_desk.messages import Refusal
from authority_desk.records.ids import local_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store import backups, decisions, journal, records
from authority_desk.store.change import Action, changing
from authority_desk.store.numbering import LAST_NUMBER, counter_name
from authority_desk.store.opening import open_store
from authority_desk.store.restoring import restore
from authority_desk.store.search import search
from authority_desk.store.verify import verify
from tests.desk.cabinet import HAMA, KIRISHIMA, MINE, NOHARA, TANI, create, partners, person
from tests.fixtures.make_faulty_files import unpacked


def name_id(number):
    return local_id(number, is_title=False)


def arrive(store, *arriving):
    with changing(store, Action.IMPORT) as change:
        for record in arriving:
            change.reserve(record.id)
            change.put(record)


@pytest.mark.parametrize(
    "text", [f"<LA99999999>\nHDNG:{MINE}", f"<DA00089161>\nHDNG:{MINE}\nSAF:{TANI} <LA99999999>"]
)
def test_numbering_goes_on_after_the_highest_id_is_imported_or_cited(store, load, text):
    create(store, HAMA)
    load(text)
    assert name_id(1) < create(store, NOHARA) <= name_id(3)
    assert verify(store) == []


def test_high_ids_that_are_or_were_in_use_are_passed_over(store):
    arrive(
        store,
        person(HAMA, id=name_id(8_999_999), see_also=(SeeAlso(TANI, name_id(9_000_002)),)),
        person(MINE, id="LA9000000X"),
        person(TANI, id=name_id(9_000_001)),
    )
    editing.delete(store, [name_id(9_000_001)])
    with changing(store, Action.IMPORT) as change:
        change.reserve(name_id(9_000_003))
        assert change.new_id(is_title=False) == name_id(9_000_004)


def test_running_out_of_ids_is_refused(store):
    store.set_setting(counter_name(is_title=False), LAST_NUMBER - 1)
    assert create(store, HAMA) == name_id(LAST_NUMBER)
    with pytest.raises(Refusal, match="used up its local IDs that start with LA"):
        create(store, MINE)
    assert records.count(store) == 1


@pytest.fixture
def broken(tmp_path):
    """Of format 1, with both counters at the top and IDs of 11 characters. The last ordinary number is 8."""
    return unpacked("long-ids", tmp_path)


def test_long_ids_become_the_next_valid_ones(broken):
    tani, nohara, double, undone = map(name_id, range(9, 13))
    with open_store(broken) as store:
        assert verify(store) == []
        assert next(search(store, "谷緑")).record.id == tani
        assert partners(store, tani) == {"LA99999999"} == set(decisions.told_apart_from(store, tani))
        assert list(records.redirects(store)) == [(double, nohara)]
        assert records.get(store, local_id(1, is_title=True)).hdng.startswith("霧島")
        history.redo(store)
        assert records.get(store, undone).hdng.startswith("森, 泉")
        assert unmerge(store, double)[0].hdng.startswith("野原, 一兵")
        assert create(store, KIRISHIMA) == name_id(13)
        with changing(store, Action.CREATE) as change:
            change.put(Record("波物語", id=change.new_id(is_title=True), is_title=True))
        assert records.exists(store, local_id(2, is_title=True))
        while journal.next_undo(store):
            history.undo(store)
            assert verify(store) == []
        assert records.count(store) == 0


def test_restoring_over_a_broken_file_does_not_keep_its_counter(store, broken, tmp_path):
    create(store, HAMA)
    backups.make(store, tmp_path / "sound.db")
    restore(broken, tmp_path / "sound.db")
    with open_store(broken) as restored:
        assert create(restored, MINE) == name_id(9)
