"""However the file came to its state, its index and findings are those that a rebuild gives."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import pytest

from authority_desk.desk import editing, history, merging, quality
from authority_desk.messages import Refusal
from authority_desk.records.record import Record
from authority_desk.rules.check import check
from authority_desk.rules.peers import PeersInMemory
from authority_desk.store import findings, index, records, workers
from authority_desk.store.change import Action, changing
from authority_desk.store.encoding import id_of
from authority_desk.store.listing import browse
from authority_desk.store.peers import StoredPeers
from authority_desk.store.verify import verify
from tests.desk.cabinet import rolled_back
from tests.store.invented import invented_record, invented_text, nii_id

TABLES = ("entries", "names", "lookups", "match_keys", "precedents", "findings")


def assert_as_rebuilt(store):
    def contents():
        return {table: sorted(store.run(f"SELECT * FROM {table}")) for table in TABLES}

    assert verify(store) == []
    kept = contents()
    with rolled_back(store):
        quality.reindex(store)
        assert contents() == kept


def assert_findings_as_in_memory(store):
    every = list(records.every(store))
    peers = PeersInMemory(every)
    expected = Counter((record.id, finding.code) for record in every for finding in check(record, peers))
    stored = store.run("SELECT record_number, code, sum(count) FROM findings GROUP BY 1, 2")
    assert {(id_of(n), code): count for n, code, count in stored} == expected
    assert sum(count.findings for count in findings.counts_by_rule(store)) == expected.total()


def random_change(store, load, chance):
    one, other = chance.sample(list(records.every(store)), 2)

    def rewrite():
        new = invented_record(chance, 1, 150)
        with changing(store, Action.EDIT) as change:
            change.put(replace(one, hdng=new.hdng, see_from=new.see_from, see_also=new.see_also))

    changes = [
        rewrite,
        rewrite,
        lambda: editing.link(store, one.id, other.id),
        lambda: editing.delete(store, [one.id]),
        lambda: merging.merge(store, one.id, [other.id]),
        lambda: history.undo(store),
        lambda: history.redo(store),
        lambda: load(invented_text(8, chance.random(), first=chance.randint(100, 170))),
    ]
    with suppress(Refusal):
        chance.choice(changes)()


@pytest.mark.parametrize("seed", range(3))
def test_changes_leave_the_index_as_a_rebuild_would(store, load, seed):
    chance = random.Random(seed)
    load(invented_text(150, seed))
    assert_findings_as_in_memory(store)
    for _ in range(4):
        for _ in range(10):
            random_change(store, load, chance)
            if records.count(store) < 2:
                history.redo(store)
        assert_as_rebuilt(store)


@pytest.mark.sqlite_only
def test_a_large_import_is_indexed_as_a_small_one(store, load, monkeypatch):
    monkeypatch.setattr(workers, "_BATCHES_ALONE", 1)
    monkeypatch.setattr(index, "_BULK", 0)
    layout = sorted(store.column("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL"))
    load(invented_text(1100, seed=4))
    assert sorted(store.column("SELECT sql FROM sqlite_master WHERE sql IS NOT NULL")) == layout
    monkeypatch.undo()
    assert_as_rebuilt(store)


@pytest.mark.sqlite_only
def test_the_saves_after_a_large_import_do_not_rewrite_its_full_text_index(store, load, monkeypatch):
    def pages():
        return set(map(hash, store.column("SELECT block FROM fields_data WHERE length(block) > 3000")))

    monkeypatch.setattr(index, "_BULK", 0)
    load(invented_text(300, seed=4))
    imported = pages()
    for number in range(130):
        editing.save(store, Record(f"Tidewater, Ada, {1800 + number}-", "p", notes=("SRC:Tides",)), None)
    assert len(imported & pages()) > len(imported) / 2 > 2  # the rest came after the bulk of it


def test_a_list_that_is_half_read_does_not_stop_a_large_import(store, load, monkeypatch):
    load(invented_text(5, seed=5))
    monkeypatch.setattr(index, "_BULK", 0)
    next(half_read := browse(store))
    assert load(invented_text(50, seed=6, first=6)).added == 50
    half_read.close()
    assert_as_rebuilt(store)


def test_the_old_and_new_forms_of_a_generation_are_namesakes(store, load):
    def unneeded():
        return list(map(id_of, findings.numbers_with(store, "hdng.occupation-unneeded")))

    load(f"<{nii_id(1)}>\nHDNG:川霧, 渚 2代目, 1900- 画家||カワギリ, ナギサ\nTYPE:p")
    assert unneeded() == [nii_id(1)]
    load(f"<{nii_id(2)}>\nHDNG:川霧, 渚(2代目 1900-)||カワギリ, ナギサ\nTYPE:p")
    load(f"<{nii_id(3)}>\nHDNG:川霧, 渚(3代目 1900-)||カワギリ, ナギサ\nTYPE:p")
    namesakes = [StoredPeers(store).namesakes(record) for record in records.every(store)]
    assert [[other.id for other in each] for each in namesakes] == [[nii_id(2)], [nii_id(1)], []]
    assert unneeded() == []
