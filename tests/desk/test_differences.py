"""The history shows every change that a step made to a record, and no other."""

from authority_desk.desk import editing, history, merging
from authority_desk.records.link_role import LinkRole
from authority_desk.records.record import Extra
from authority_desk.store import journal
from tests.desk.cabinet import HAMA, KIRISHIMA, NOHARA, SOURCE, create, edit


def latest(store, record_id):
    return history.difference(store, journal.latest_number(store), record_id)


def test_a_role_does_not_change_when_its_target_is_deleted_brought_back_or_merged(store):
    one, other, third = create(store, KIRISHIMA, memo="ask"), create(store, NOHARA), create(store, HAMA)
    editing.link(store, one, other, LinkRole.EARLIER)
    later = LinkRole.LATER.label
    assert latest(store, other).remarks == [f"Role of 霧島, 朝子, 1950-: {later}"]
    editing.delete(store, [one])
    assert latest(store, other).remarks == []
    editing.undelete(store, one)
    assert latest(store, other).remarks == []
    assert latest(store, one).remarks[-1] == "Memo: ask"
    merging.merge(store, third, [one])
    assert "→" not in "".join(latest(store, other).remarks)
    editing.set_role(store, other, third, None)
    assert latest(store, other).remarks == [f"Role of 浜, 渚: {later} → none"]


def test_a_change_outside_the_tagged_text_is_not_an_empty_entry(store):
    one = create(store, KIRISHIMA, notes=(SOURCE, "歌人"), extras=(Extra("marc", "005", "2020"),))
    edit(store, one, notes=("歌人", SOURCE))
    assert latest(store, one).remarks == ["Only the order or repetition of fields changed."]
    edit(store, one, extras=(Extra("marc", "005", "2021"),))
    assert "MARC's control fields" in latest(store, one).remarks[0]
    edit(store, one, extras=(Extra("marc", "372", "##$aPoetry"),))
    assert latest(store, one)[2:] == ([], [], [], [], ["[372] ##$aPoetry"])
