"""Every number, address and birthday here is made up."""

from dataclasses import replace

import pytest

from authority_desk.desk import editing, history, merging, quality
from authority_desk.desk.duplicates import open_matches
from authority_desk.desk.exporting import ExportChoice, export_to_file
from authority_desk.desk.privacy import purge_history
from authority_desk.formats.registry import FORMATS
from authority_desk.formats.source import Source
from authority_desk.messages import Refusal
from authority_desk.rules.check import dismiss
from authority_desk.store import backups, duplicates, journal, records
from authority_desk.store.opening import open_store
from authority_desk.store.verify import verify
from tests.desk.cabinet import HAMA, MINE, NOHARA, SOURCE, create, edit, exported

ID, OTHER = "DA00089161", "DA0304459X"
PHONE = "03-5555-0142"


def tagged(*lines, record_id=ID, hdng=HAMA):
    return "\n".join((f"<{record_id}>", f"HDNG:{hdng}", "TYPE:p", f"NOTE:{SOURCE}", *lines, ""))


@pytest.fixture(autouse=True)
def as_most_builds_of_sqlite(store):
    """Debian's overwrites what is deleted, and would pass these tests by itself."""
    store.run("PRAGMA secure_delete = OFF")


def left_in_bytes(store, *texts):
    data = b"".join(
        path.read_bytes() for path in store.path.parent.glob(f"{store.path.name}*") if path.is_file()
    )
    return [text for text in texts if text.encode() in data]


def walk_the_history(store):
    while journal.next_undo(store):
        history.undo(store)
    while journal.next_redo(store):
        history.redo(store)
    assert verify(store) == []


def after_edits(store):
    edit(store, ID, place="松江")
    edit(store, ID, place="大津")
    history.undo(store)
    return ID


def after_a_merge(store):
    return merging.merge(store, create(store, MINE), [ID]).id


def after_undo_and_redo(store):
    history.undo(store)
    history.redo(store)
    return ID


@pytest.mark.parametrize("earlier", [lambda store: ID, after_edits, after_a_merge, after_undo_and_redo])
@pytest.mark.parametrize("in_bulk", [False, True])
def test_a_removed_phone_number_is_nowhere_in_the_file(store, load, earlier, in_bulk):
    load(tagged(f"NOTE:電話: {PHONE}"))
    record_id = earlier(store)
    with open_store(store.path) as second:
        assert records.count(second) == 1 and left_in_bytes(store, PHONE)
        done = (
            quality.fix_many(store, "privacy.phone") if in_bulk else edit(store, record_id, notes=(SOURCE,))
        )
        assert done.purge == (1, True, [])
        assert not left_in_bytes(store, PHONE)
        walk_the_history(store)
        assert not left_in_bytes(store, PHONE)


@pytest.mark.parametrize(
    ("hdng", "line", "code", "traces"),
    [
        ("浜, 渚, 1950.11.23-||ハマ, ナギサ", "", "privacy.date", ["11.23", "19501123", "1 9 5 0 1 1"]),
        (HAMA, "SF:浜, 凪, 1950年11月23日-||ハマ, ナギ", "privacy.date", ["11月23日"]),
        (HAMA, "DATE:昭和25年11月23日", "privacy.date", ["11月23日"]),
        (HAMA, "NOTE:1950年11月23日生まれ", "privacy.date", ["11月23日"]),
        (HAMA, "NOTE:湖畔高等学校卒", "privacy.schooling", ["湖畔"]),
        (HAMA, "PLACE:東京都文京区本郷9-99-9", "privacy.place", ["本郷", "9-99-9"]),
        (HAMA, "SF:浜, 凪 (文京区本郷9丁目99-9)||ハマ, ナギ", "privacy.address", ["本郷", "9丁目"]),
        (HAMA, "NOTE:連絡先: nagisa@example.org", "privacy.contact", ["nagisa@"]),
        (HAMA, f"REM:TEL {PHONE}", "privacy.phone", [PHONE]),
    ],
)
def test_nothing_is_left_in_keys_subjects_or_kept_matches(store, load, monkeypatch, hdng, line, code, traces):
    monkeypatch.setattr(duplicates, "_ALWAYS_WHOLE", 0)
    load(tagged(line, hdng=hdng) + tagged(line, hdng=hdng, record_id=OTHER))
    edit(store, ID, notes=(*records.get(store, ID).notes, "画家"))
    assert open_matches(store) and left_in_bytes(store, *traces)
    assert quality.fix_many(store, code).purge.complete
    assert left_in_bytes(store, *traces) == []
    assert open_matches(store)
    walk_the_history(store)
    assert left_in_bytes(store, *traces) == []


def test_a_reader_delays_the_purge_only_until_the_file_is_next_opened(store, load):
    load(tagged(f"NOTE:電話: {PHONE}"))
    store.run("PRAGMA busy_timeout = 10")
    with open_store(store.path) as second, second.reading():
        assert records.count(second) == 1
        purge = edit(store, ID, notes=(SOURCE,)).purge
    assert not purge.complete and "next opened" in purge.message.en and left_in_bytes(store, PHONE)
    open_store(store.path).close()
    assert not left_in_bytes(store, PHONE)


def test_undo_brings_back_all_but_what_was_erased(store, load):
    public = "勤務先電話: 06-5555-0100"
    load(tagged(f"NOTE:画家。電話: {PHONE}", f"NOTE:{public}", "DATE:1950.11.23"))
    base = records.get(store, ID)
    finding = next(each for each in editing.review(store, base).findings if each.value == public)
    dismissed = editing.save(store, dismiss(base, finding, "公開されている"), base).record
    edit(store, ID, notes=(SOURCE, public))
    history.undo(store)
    assert records.get(store, ID) == replace(dismissed, notes=(SOURCE, "画家", public))


def test_the_history_of_a_record_that_still_has_the_text_is_left(store, load):
    load(tagged("DATE:1950.11.23") + tagged("DATE:1950.11.23", record_id=OTHER, hdng=MINE))
    before = records.get(store, OTHER)
    edit(store, OTHER, place="松江")
    edit(store, ID, date="1950")
    history.undo(store)
    history.undo(store)
    assert (records.get(store, OTHER), records.get(store, ID).date) == (before, "1950")


def test_taking_away_a_link_erases_nothing(store, load):
    load(tagged(hdng="浜, 渚, 1950.11.23-||ハマ, ナギサ"))
    other = create(store, NOHARA)
    editing.link(store, ID, other)
    assert edit(store, other, see_also=()).purge is None


def test_a_number_that_came_with_a_body_is_erased_from_that_body_too(store, load):
    load(tagged() + f"<{OTHER}>\nHDNG:波の会||ナミ ノ カイ\nTYPE:c\nNOTE:電話: {PHONE}")
    merging.merge(store, ID, [OTHER], accept_obstacles=True)
    edit(store, ID, notes=(SOURCE,))
    assert not left_in_bytes(store, PHONE)


@pytest.mark.parametrize("remove", [lambda store: editing.delete(store, [ID]), history.undo])
def test_purge_erases_what_only_the_history_holds(store, load, remove):
    load(tagged(f"NOTE:電話: {PHONE}"))
    assert purge_history(store) is None
    remove(store)
    assert purge_history(store).erased == 1
    assert not left_in_bytes(store, PHONE) and purge_history(store) is None


def test_importing_the_same_file_again_does_not_bring_it_back(store, load):
    load(text := tagged(f"NOTE:電話: {PHONE}"))
    edit(store, ID, notes=(SOURCE,))
    assert load(text).unchanged == 1 and not left_in_bytes(store, PHONE)


def test_the_backups_that_still_hold_it_are_named(store, load, tmp_path):
    backups.make(store, tmp_path / "clean.db")
    load(tagged(f"NOTE:電話: {PHONE}"))
    backups.make(store, manual := tmp_path / "copy.db")
    daily = backups.make_if_due(store)
    purge = edit(store, ID, notes=(SOURCE,)).purge
    assert set(purge.backups) == {manual, daily}
    assert all(str(manual) in text and PHONE not in text for text in purge.message)


@pytest.mark.parametrize("form", [name for name, form in FORMATS.items() if form.can_write])
def test_an_export_withholds_private_data_unless_told_not_to(store, load, tmp_path, form):
    load(tagged(f"NOTE:画家。電話: {PHONE}", hdng="浜, 渚, 1950.11.23-||ハマ, ナギサ"))
    editing.link(store, ID, create(store, NOHARA))
    before, path = exported(store), tmp_path / "out"
    for include_private in (False, True):
        report = export_to_file(store, path, ExportChoice(form, include_private=include_private))
        text = path.read_text(encoding="utf-8") if form == "ttl" else repr(list(Source(path).items()))
        assert (PHONE in text, "11.23" in text, "画家" in text) == (include_private, include_private, True)
        assert len(report.withheld) == (0 if include_private else 3)
        assert PHONE not in repr(report)
    assert exported(store) == before


@pytest.mark.parametrize("suffix", ["", "-wal"])
def test_an_export_never_replaces_the_authority_file(store, suffix):
    create(store, HAMA)
    with pytest.raises(Refusal, match="authority file itself"):
        export_to_file(store, store.path.with_name(store.path.name + suffix), ExportChoice())
