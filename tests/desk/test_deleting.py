"""Deleting and undeleting, and the links that must not be made by themselves."""

from contextlib import suppress

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from authority_desk.catalogue.works.files import WorkSource
from authority_desk.desk import editing, history, merging
from authority_desk.desk.catalogue import import_works
from authority_desk.desk.unmerging import unmerge
from authority_desk.messages import Refusal
from authority_desk.records.record import SeeAlso
from authority_desk.store import journal, records, works
from authority_desk.store.change import Action, changing
from authority_desk.store.opening import empty_store, open_store
from authority_desk.store.verify import verify
from tests.catalogue.examples import CATP_BOOK
from tests.desk.cabinet import HAMA, KIRISHIMA, MINE, NOHARA, TANI, create, edit, exported, partners, person
from tests.fixtures.make_faulty_files import unpacked

A, B, C, D, E = IDS = [f"DA000000{n}{n}" for n in range(1, 6)]


def arrive(store, headings, links=(), **fields):
    """As an import would put them in: equal headings are allowed."""
    with changing(store, Action.IMPORT) as change:
        for record_id, hdng in headings.items():
            change.put(person(hdng, id=record_id, **{"notes": (f"{record_id} の著書による",), **fields}))
        for one, other in links:
            change.set_link(one, other, linked=True)


def safs(store, record_id):
    return records.get(store, record_id).see_also


def test_the_partner_is_not_linked_to_a_namesake_then_or_later(store):
    arrive(store, {A: HAMA, B: MINE, C: MINE, D: TANI}, [(A, B)])
    editing.delete(store, [B])
    assert safs(store, A) == (SeeAlso(MINE),)
    for later in (
        lambda: edit(store, A, place="大津"),
        lambda: edit(store, C, place="松江"),
        lambda: editing.delete(store, [C]),
        lambda: arrive(store, {E: MINE}),
        lambda: merging.merge(store, D, [A]),
        lambda: edit(store, E, place="松江"),
        lambda: unmerge(store, A),
    ):
        later()
        assert records.follow(store, A).see_also == (SeeAlso(MINE),)
    editing.link(store, A, E)
    assert safs(store, A) == (SeeAlso(MINE, E),)


def test_another_records_saf_still_finds_the_namesake(store):
    arrive(store, {A: HAMA, B: MINE, C: MINE}, [(A, B)])
    editing.delete(store, [B])
    assert partners(store, create(store, TANI, see_also=(SeeAlso(MINE),))) == {C}


def test_a_record_that_is_imported_again_under_its_id_is_linked_again(store):
    arrive(store, {A: HAMA, B: MINE, C: MINE}, [(A, B)])
    editing.delete(store, [B])
    arrive(store, {B: MINE})
    assert safs(store, A) == (SeeAlso(MINE, B),)


@pytest.mark.parametrize("unlink", [lambda s: editing.unlink(s, A, B), lambda s: edit(s, B, see_also=())])
@pytest.mark.parametrize("cited", ["", B])
def test_a_pair_unlinked_by_hand_stays_apart(store, unlink, cited):
    arrive(store, {A: HAMA, B: MINE, C: TANI}, [(A, B)])
    unlink(store)
    with changing(store, Action.IMPORT) as change:
        change.put_unlinked(person(HAMA, id=A, see_also=(SeeAlso(MINE, cited),)))
    edit(store, A, place="大津")
    edit(store, B, see_also=(SeeAlso(HAMA),))
    merging.merge(store, C, [A])
    assert (safs(store, C), safs(store, B)) == ((SeeAlso(MINE),), (SeeAlso(HAMA),))
    editing.link(store, B, C)
    assert safs(store, C) == (SeeAlso(MINE, B),)


def test_taking_the_id_out_of_a_saf_unlinks_it_and_undo_forgets_that(store):
    arrive(store, {A: HAMA, B: MINE}, [(A, B)])
    edit(store, A, see_also=(SeeAlso(MINE),))
    assert (safs(store, A), safs(store, B)) == ((SeeAlso(MINE),), ())
    history.undo(store)
    edit(store, A, see_also=(SeeAlso(MINE, B), SeeAlso(MINE)))
    assert safs(store, A) == (SeeAlso(MINE, B),)


def test_undelete_brings_back_the_id_links_merged_ids_and_books_as_one_step(store, tmp_path):
    cited = "DA00089161"
    arrive(store, {A: HAMA, B: MINE, C: HAMA, cited: KIRISHIMA}, [(A, B)])
    (tmp_path / "books.txt").write_text(CATP_BOOK, encoding="utf-8")
    import_works(store, WorkSource(tmp_path / "books.txt"))
    merging.merge(store, A, [cited])
    before = exported(store)
    assert editing.delete(store, [A])[1:] == (1, 1)
    deleted = exported(store)
    editing.undelete(store, A.lower())
    assert (exported(store), works.count_citing(store, A), verify(store)) == (before, 1, [])
    assert records.follow(store, cited).id == A
    assert history.undo(store).action is Action.UNDELETE
    assert exported(store) == deleted


@pytest.mark.parametrize("deletions", [[[A, B]], [[A], [B]], [[B], [A]]])
@pytest.mark.parametrize("order", [(A, B), (B, A)])
def test_both_ends_come_back_in_any_order(store, deletions, order):
    arrive(store, {A: HAMA, B: MINE, C: HAMA, D: MINE}, [(A, B)])
    before = exported(store)
    for doomed in deletions:
        editing.delete(store, doomed)
    assert editing.undelete(store, order[0]).see_also == (SeeAlso(MINE if order[0] == A else HAMA),)
    editing.undelete(store, order[1])
    assert exported(store) == before


def test_the_link_follows_a_merge_and_a_new_heading_and_returns_when_it_is_reversed(store):
    arrive(store, {A: HAMA, B: MINE, C: TANI}, [(A, B)])
    editing.delete(store, [A])
    merging.merge(store, C, [B])
    edit(store, C, hdng=NOHARA)
    assert editing.undelete(store, A).see_also == (SeeAlso(NOHARA, C),)
    assert safs(store, C) == (SeeAlso(HAMA, A),)
    unmerge(store, B)
    assert (safs(store, B), safs(store, C)) == ((SeeAlso(HAMA, A),), ())


def test_a_record_that_is_unmerged_does_not_keep_the_saf_of_a_partner_that_is_back(store):
    arrive(store, {A: HAMA, B: MINE, C: TANI, D: NOHARA}, [(B, D)])
    before = exported(store)
    for keep, drop in ((A, D), (C, B)):
        merging.merge(store, keep, [drop])
        editing.delete(store, [keep])
    for keep, drop in ((A, D), (C, B)):
        editing.undelete(store, keep)
        unmerge(store, drop)
    assert exported(store) == before


def test_a_link_removed_before_the_deletion_stays_removed(store):
    arrive(store, {A: HAMA, B: MINE}, [(A, B)])
    editing.delete(store, [A])
    editing.undelete(store, A)
    editing.unlink(store, A, B)
    editing.delete(store, [A])
    assert editing.undelete(store, A).see_also == safs(store, B) == ()


def test_a_link_that_a_merge_made_certain_comes_back(store):
    arrive(store, {B: MINE, C: MINE})
    arrive(store, {A: HAMA}, see_also=(SeeAlso(MINE),))
    merging.merge(store, B, [C])
    editing.delete(store, [B])
    assert editing.undelete(store, B).see_also == (SeeAlso(HAMA, A),)


def test_what_cannot_be_undeleted_is_explained(store):
    arrive(store, {A: HAMA, B: MINE, C: TANI, D: NOHARA})
    merging.merge_groups(store, [(A, B), (C, D)])
    editing.delete(store, [C])
    undone = create(store, KIRISHIMA)
    history.undo(store)
    latest = journal.latest_number(store)
    for record_id, why in (
        (A, "it is not deleted"),
        (B, f"but merged into {A}"),
        (D, f"Bring back {C}"),
        (undone, "was undone"),
        (E, "never had"),
        ("峰", "not a record ID"),
    ):
        with pytest.raises(Refusal, match=why):
            editing.undelete(store, record_id)
    assert journal.latest_number(store) == latest


def test_a_deletion_in_a_file_of_format_1_is_reversed_with_the_link_that_it_misplaced(tmp_path):
    with open_store(unpacked("deleted", tmp_path)) as store:
        assert partners(store, A) == {C}
        assert editing.undelete(store, B).notes == ("詩人",)
        assert (safs(store, A), safs(store, C), verify(store)) == ((SeeAlso(MINE, B),), (), [])


some_id = st.sampled_from(IDS)
_STEPS = {
    "merge": lambda store, one, other: merging.merge(store, one, [other]),
    "unmerge": lambda store, one, _: unmerge(store, one),
    "delete": lambda store, one, _: editing.delete(store, [one]),
    "undelete": lambda store, one, _: editing.undelete(store, one),
}


@settings(max_examples=60, phases=[Phase.generate])
@given(
    links=st.lists(st.lists(some_id, min_size=2, max_size=2, unique=True), min_size=1, max_size=5),
    steps=st.lists(st.tuples(st.sampled_from(list(_STEPS)), some_id, some_id), min_size=4, max_size=14),
    ending=st.permutations([(name, each, "") for name in ("unmerge", "undelete") for each in IDS]),
)
def test_undeleting_and_unmerging_everything_gives_back_each_note_and_link(tmp_path, links, steps, ending):
    def contents():
        return [(r.id, r.hdng, set(r.see_from), set(r.notes), set(r.see_also)) for r in records.every(store)]

    with empty_store(tmp_path / "t.db") as store:
        arrive(store, dict(zip(IDS, (HAMA, MINE, TANI, NOHARA, KIRISHIMA), strict=True)), links)
        arrive(store, {"DA00000066": HAMA, "DA00000077": MINE})
        first = contents()
        for name, one, other in (*steps, *ending * 3):
            with suppress(Refusal):
                _STEPS[name](store, one, other)
        assert contents() == first
