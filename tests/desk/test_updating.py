"""Which record an incoming one is, and what an update leaves of it."""

import shutil
from dataclasses import replace

import pytest

from authority_desk.desk import duplicates, editing, merging
from authority_desk.desk.importing import apply_plan, import_file, plan_import
from authority_desk.formats import registry
from authority_desk.formats.file_mark import without_mark
from authority_desk.records.record import Identifier, Record
from authority_desk.records.three_way import combine
from authority_desk.rules.check import dismiss
from authority_desk.store import backups, records
from authority_desk.store.opening import open_store
from tests.desk.cabinet import (
    HAMA,
    KIRISHIMA,
    MINE,
    NOHARA,
    SOURCE,
    TANI,
    counts,
    create,
    edit,
    exported,
    partners,
    text,
)
from tests.fixtures.make_format_1 import HERE, RECORDS
from tests.store.invented import nii_id

ONE, TWO = nii_id(1), nii_id(2)
FULL = text(KIRISHIMA, ONE, "PLACE:松江", "DATE:1950-", "SF:川辺, 朝||カワベ, アサ", "IDENT:ndl:00000007")
FORMATS = [name for name, form in registry.FORMATS.items() if form.can_read and form.can_write]


def marc(heading, more=""):
    return f"""<record><leader>00000nz  a2200000n  4500</leader><controlfield tag="001">n80000001</controlfield>
        <controlfield tag="003">DLC</controlfield>
        <datafield tag="100" ind1="1" ind2=" "><subfield code="a">{heading}</subfield></datafield>{more}</record>"""


@pytest.fixture
def bring(store, source):
    """Imports into `store`, and gives the counts."""

    def bring(content, name="in.txt", **more):
        return counts(import_file(store, source(content, name), **more))

    return bring


def headings(store):
    return [record.hdng for record in records.every(store)]


def test_a_record_that_cites_an_agencys_number_is_not_replaced_by_that_agencys(store, bring):
    bring(
        f"_DBNAME_=NAME\nID={ONE}\nLCAID=n80000001\n<HDNG>\nHDNGD=浜, 渚\nHDNGR=ハマ, ナギサ\n</HDNG>\nTYPE=p\n"
    )
    assert bring(marc("Hama, Nagisa"), "lc.xml") == {"added": 1}
    assert (headings(store), len(duplicates.queue(store))) == ([HAMA, "Hama, Nagisa"], 1)
    variant = '<datafield tag="400" ind1="1" ind2=" "><subfield code="a">Hama, Nagisa</subfield></datafield>'
    assert bring(marc("Iso, Nagisa", variant), "lc-next.xml") == {"updated": 1}
    assert headings(store) == [HAMA, "Iso, Nagisa"]


@pytest.mark.parametrize("overwrite", [False, True])
@pytest.mark.parametrize(
    "table",
    [
        f'ID,HDNG,VIAF\n{ONE},"霧島, 朝子",55\n',
        f'ID,HDNG,VIAF\n{ONE},"霧島, 朝子, 1950-",55\n',
        f"ID,氏名,ヨミ,VIAF\n{ONE},霧島朝子,きりしまあさこ,55\n",
        f'{{"id": "{ONE}", "hdng": "霧島, 朝子", "identifiers": [["viaf", "55"]]}}\n',
    ],
)
def test_a_partial_source_adds_only_what_it_carries(store, bring, table, overwrite):
    bring(FULL)
    before = records.get(store, ONE)
    assert bring(table, "ids", overwrite=overwrite) == {"updated": 1}
    assert records.get(store, ONE) == replace(
        before, identifiers=(*before.identifiers, Identifier("viaf", "55"))
    )


def test_a_row_that_only_repeats_a_record_changes_nothing_and_one_that_says_more_is_a_duplicate(store, bring):
    bring(FULL)
    before = records.get(store, ONE)
    assert bring("氏名,NDL ID\n霧島 朝子,7\n", "a.csv") == {"unchanged": 1}
    assert bring("氏名,NDL ID,出生地\n霧島 朝子,7,大津\n", "b.csv") == {"added": 1}
    assert (records.get(store, ONE), len(duplicates.queue(store))) == (before, 1)


def test_a_column_of_deaths_leaves_the_birth(store, bring):
    bring(FULL)
    bring(f"ID,氏名,没年\n{ONE},霧島 朝子,2024\n", "a.csv")
    assert (headings(store), records.get(store, ONE).date) == ([KIRISHIMA], "1950-2024")


def test_overwriting_a_deletion_brings_the_links_back_too(store, bring):
    bring(content := text(NOHARA, ONE) + text(HAMA, TWO))
    editing.link(store, ONE, TWO)
    editing.delete(store, [TWO])
    assert bring(content, overwrite=True)["added"] == 1
    assert (partners(store, ONE), partners(store, TWO)) == ({TWO}, {ONE})


def test_a_mistyped_id_from_nii_replaces_nobody(store, bring):
    bring(FULL)
    assert bring(f"ID,氏名\n{ONE},浜 渚\n", "a.csv") == {"skipped": 1}
    assert headings(store) == [KIRISHIMA]


@pytest.mark.parametrize("name", ["a.csv", "b.csv"])
@pytest.mark.parametrize(
    "row", ["佐藤 弘,サトウ ヒロシ,1975", "佐藤 博,サトウ ヒロシ,1975", "佐藤 弘,サトウ ヒロシ,"]
)
def test_two_lists_that_count_from_one_keep_their_own_people(store, bring, name, row):
    bring("人物ID,氏名,ヨミ,生年\n7,佐藤 博,サトウ ヒロシ,1930\n", "a.csv")
    assert bring(f"人物ID,氏名,ヨミ,生年\n7,{row}\n", name) == {"added": 1}
    assert headings(store)[0] == "佐藤, 博, 1930-||サトウ, ヒロシ"


def test_a_newer_source_changes_what_it_changed_and_lists_what_goes(store, bring, source):
    bring(FULL)
    edit(store, ONE, notes=(SOURCE, "本人回答による"), date="1950", see_from=())
    plan = plan_import(store, source(FULL.replace("松江", "大津").replace("奥付", "標題紙"), "next.txt"))
    assert [(loss.id, loss.lines) for loss in plan.losses()] == [(ONE, ["PLACE:松江", f"NOTE:{SOURCE}"])]
    apply_plan(store, plan)
    record = records.get(store, ONE)
    assert (record.place, record.date, record.see_from) == ("大津", "1950", ())
    assert record.notes == ("本人回答による", SOURCE.replace("奥付", "標題紙"))


def test_one_list_does_not_withdraw_what_another_brought(store, bring):
    bring(FULL)
    for name, note in (("a.csv", "湖畔賞"), ("b.csv", "川霧賞"), ("a.csv", "湖畔文学賞")):
        bring(f"ID,氏名,備考\n{ONE},霧島 朝子,{note}\n", name)
    bring(FULL.replace("松江", "大津"))
    assert records.get(store, ONE).notes == (SOURCE, "川霧賞", "湖畔文学賞")


def test_a_list_without_numbers_is_known_by_its_other_rows(store, bring):
    bring("氏名,生年,没年\n浜 渚,1931,\n谷 緑,1940,\n峰 雪夫,1950,\n", "2025.csv")
    newer = "氏名,生年,没年\n峰 雪夫,1950,\n浜 渚,1931,2026\n谷 緑,1940,\n峰 雪夫,1988,\n"
    assert bring(newer, "2026.csv") == {"added": 1, "updated": 1, "unchanged": 2}
    assert headings(store) == ["浜, 渚, 1931-2026", "谷, 緑, 1940-", "峰, 雪夫, 1950-", "峰, 雪夫, 1988-"]
    assert bring("氏名,出生地\n谷 緑,大津\n", "2026.csv") == {"added": 1}


@pytest.mark.parametrize("overwrite", [False, True])
@pytest.mark.parametrize("cited", [f" <{TWO}>", ""])
def test_an_unlink_stands(store, bring, cited, overwrite):
    bring(text(NOHARA, ONE, f"SAF:{HAMA}{cited}") + text(HAMA, TWO))
    editing.unlink(store, ONE, TWO)
    newer = text(NOHARA, ONE, "PLACE:大津", f"SAF:{HAMA}{cited}") + text(HAMA, TWO, f"SAF:{NOHARA} <{ONE}>")
    assert bring(newer, overwrite=overwrite) == {"updated": 1, "unchanged": 1}
    assert partners(store, ONE) == partners(store, TWO) == set()


@pytest.mark.parametrize("choices", [None, {"HDNG": HAMA}])
def test_what_a_merge_brought_outlasts_overwriting(store, bring, choices):
    content = text(NOHARA, ONE) + text(HAMA, TWO, "NOTE:本人回答による", "PLACE:大津")
    bring(content)
    merged = merging.merge(store, ONE, [TWO], choices)
    bring(content, overwrite=True)
    record = records.get(store, ONE)
    assert ({record.hdng, *record.see_from}, record.notes, record.place) == (
        {NOHARA, HAMA},
        merged.notes,
        "大津",
    )


@pytest.mark.parametrize("overwrite", [False, True])
def test_a_dismissal_outlasts_a_newer_source(store, bring, overwrite):
    content = text(NOHARA, ONE, "NOTE:湖畔高等学校卒")
    bring(content)
    base = records.get(store, ONE)
    finding = next(each for each in editing.review(store, base).findings if each.code == "privacy.schooling")
    dismissals = editing.save(store, dismiss(base, finding, "著書に記載"), base).record.dismissals
    assert bring(content.replace("TYPE:p", "TYPE:p\nPLACE:大津"), overwrite=overwrite) == {"updated": 1}
    assert records.get(store, ONE).dismissals == dismissals != ()


def test_two_edits_do_not_bring_back_a_note_that_either_deleted():
    base = Record(HAMA, notes=("a", "b"))
    deleting, adding = replace(base, notes=("b",)), replace(base, notes=("a", "b", "c"))
    assert (
        combine(base, deleting, adding).record.notes
        == combine(base, adding, deleting).record.notes
        == ("b", "c")
    )


@pytest.mark.parametrize("overwrite", [False, True])
@pytest.mark.parametrize("format", FORMATS)
def test_a_default_export_comes_back_as_no_change(store, bring, format, overwrite):
    private = ("NOTE:本人回答による 03-5555-0100", "NOTE:090-5555-0100", "PLACE:東京都文京区本郷9-99-9")
    bring(RECORDS + "\n" + text(NOHARA, ONE, *private) + text(HAMA, "", *private, f"SAF:{NOHARA}"))
    bring("氏名,所属,VIAF\n谷 緑,湖畔大学,55\n", "a.csv")
    bring(
        marc(
            "Quill, Ada",
            '<datafield tag="372" ind1=" " ind2=" "><subfield code="a">Poetry</subfield></datafield>'
            '<datafield tag="670" ind1=" " ind2=" "><subfield code="a">Waves</subfield>'
            '<subfield code="b">(b. June 8, 1941)</subfield></datafield>',
        )
    )
    before = exported(store)
    assert b"5555" in before
    assert bring(exported(store, format, include_private=False), overwrite=overwrite) == {"unchanged": 11}
    assert exported(store) == before


def test_an_export_that_was_edited_elsewhere_joins_what_was_edited_here(store, bring):
    record_id = create(store, NOHARA, place="松江", see_from=("Nohara, Ippei",))
    sheet = exported(store, "csv").decode()
    edit(store, record_id, notes=(SOURCE, "本人回答による"))
    assert bring(sheet, "a.csv") == {"unchanged": 1}
    assert bring(
        sheet.replace("松江", "大津").replace("Nohara, Ippei", "").replace("一平", "一兵"), "a.csv"
    ) == {"updated": 1}
    record = records.get(store, record_id)
    assert (record.heading.name, record.place, record.see_from) == ("野原, 一兵", "大津", ())
    assert record.notes == (SOURCE, "本人回答による")


@pytest.mark.parametrize("kind", ["own file", "copy of mine", "released"])
@pytest.mark.parametrize("format", FORMATS)
def test_a_colleagues_export_keeps_its_people_and_its_links(store, bring, tmp_path, format, kind):
    if kind == "copy of mine":
        backups.make(store, tmp_path / "theirs.db")
    mine = [create(store, hdng) for hdng in (NOHARA, "佐藤, 博, 1930-||サトウ, ヒロシ")]
    before = list(records.every(store))
    with open_store(tmp_path / "theirs.db") as theirs:
        hama, sato, tani = (create(theirs, hdng) for hdng in (HAMA, "佐藤, 弘, 1975-||サトウ, ヒロシ", TANI))
        editing.link(theirs, hama, tani)
        if kind == "released":
            theirs.set_setting("file_id", None)
        assert bring(exported(theirs, format)) == {"added": 3}
        edit(theirs, sato, place="大津")
        assert bring(exported(theirs, format), "again") == {"updated": 1, "unchanged": 2}
    here = {record.hdng: record for record in records.every(store)}
    assert [records.get(store, each) for each in mine] == before and len(here) == 5
    assert (partners(store, here[TANI].id), partners(store, here[HAMA].id)) == (
        {here[HAMA].id},
        {here[TANI].id},
    )


@pytest.mark.parametrize("format", FORMATS)
def test_a_colleagues_namesake_with_my_id_is_another_record(store, bring, tmp_path, format):
    create(store, NOHARA)
    with open_store(tmp_path / "theirs.db") as theirs:
        create(theirs, NOHARA, notes=("本人回答による",))
        assert bring(exported(theirs, format)) == {"added": 1}
    assert [(each.notes, each.extras) for each in records.every(store)] == [
        ((SOURCE,), ()),
        (("本人回答による",), ()),
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_brings_its_files_mark_back(store, source, format):
    create(store, NOHARA)
    (item,) = source(exported(store, format)).items()
    assert without_mark(item.record)[1] == store.file_id != ""


def test_a_saf_to_a_record_that_a_colleague_did_not_send_links_no_stranger(store, bring):
    mine = create(store, NOHARA)
    bring(text(TANI, "", f"SAF:{HAMA} <{mine}>"))
    assert [each.values("SAF") for each in records.every(store)] == [(), (f"{HAMA} <>",)]


def test_a_renumbered_list_keeps_each_person_in_their_record(store, bring):
    heads, hiroshi, minoru = (
        "ID,氏名,ヨミ,生年,備考\n",
        "佐藤 博,さとう ひろし,1950,会員\n",
        "田中 実,たなか みのる,,会員\n",
    )
    bring(f"{heads}1,{hiroshi}2,{minoru}", "l.csv")
    before = headings(store)
    assert bring(f"{heads}1,佐藤 弘,さとう ひろし,,会員\n2,{hiroshi}3,{minoru}", "l.csv")["added"] == 1
    assert headings(store) == [*before, "佐藤, 弘||サトウ, ヒロシ"]
    assert bring("氏名,ヨミ\n田中 実,たなか みのる\n", "l.csv") == {"unchanged": 1}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Ashby, Colin, Sr.", "Ashby, Colin, Jr."),
        ("Ashby, Colin, II", "Ashby, Colin, III"),
        ("C++ Study Group", "C Study Group"),
        ("波市 (北海道)", "波市 (福島県)"),
        ("波市", "波市 (福島県)"),
        ("波市 (北海道)", "波市"),
        ("浜, 渚, 1950-", "浜, 渚"),
    ],
)
def test_a_new_list_under_an_old_file_name_replaces_no_namesake(store, bring, first, second):
    bring(f'HDNG\n"{first}"\n"谷, 緑"\n', "new.csv")
    assert bring(f'HDNG\n"{second}"\n"峰, 雪夫"\n', "new.csv") == {"added": 2}
    assert headings(store)[::2] == [first, second]


def test_the_first_row_of_a_new_list_under_an_old_file_name_replaces_no_namesake(store, bring):
    bring("ID,HDNG\n1,波市 (北海道)\n", "new.csv")
    assert bring("ID,HDNG\n1,波市 (福島県)\n", "new.csv") == {"added": 1}


def test_namesakes_in_two_lists_or_with_other_particulars_stay_two(bring):
    bring("人物ID,氏名,所属\n1,佐藤 博,波大学\n", "a.csv")
    assert bring("人物ID,氏名,所属\n1,佐藤 博,山病院\n", "b.csv") == {"added": 1}
    others = "氏名,出生地,備考\n浜 渚,,\n谷 緑,,\n"
    bring(f"{others}峰 雪夫,松江,詩人\n", "c.csv")
    assert bring(f"{others}峰 雪夫,札幌,医師\n", "d.csv") == {"added": 1, "unchanged": 2}


def test_a_person_deleted_here_stays_deleted_when_their_row_changes(store, bring):
    bring(listed := "氏名,備考\n浜 渚,\n谷 緑,\n峰 雪夫,詩人\n", "a.csv")
    editing.delete(store, [list(records.every(store))[-1].id])
    assert bring(listed.replace("詩人", "歌人"), "a.csv") == {"unchanged": 2, "skipped": 1}


@pytest.mark.parametrize("order", [1, -1])
def test_a_row_copied_to_make_a_homophone_is_a_new_record(store, bring, order):
    create(store, NOHARA)
    heads, row = exported(store, "csv").decode().splitlines()
    assert bring("\n".join([heads, *[row, row.replace("一平", "逸平")][::order]]), "a.csv") == {
        "added": 1,
        "unchanged": 1,
    }
    assert headings(store) == [NOHARA, NOHARA.replace("一平", "逸平")]


def test_a_copy_that_numbers_records_of_its_own_is_another_file(store, bring, source, tmp_path):
    shared = create(store, TANI)
    backups.make(store, tmp_path / "copy.db")
    sheet = exported(store, "csv")
    with open_store(tmp_path / "copy.db") as copy:
        assert create(store, NOHARA) == create(copy, NOHARA.replace("一平", "逸平"))
        assert bring(exported(copy)) == {"added": 1, "unchanged": 1}
        import_file(copy, source(sheet.replace("谷, 緑".encode(), "谷, 翠".encode()), "a.csv"))
        assert records.get(copy, shared).heading.name == "谷, 翠"
    assert headings(store)[:2] == [TANI, NOHARA]


def test_exchanging_exports_back_and_forth_multiplies_nothing(store, bring, source, tmp_path):
    bring(text(NOHARA) + text(HAMA, "", "NOTE:1941年6月8日生まれ", "PLACE:東京都文京区本郷9-99-9"))
    first, second = (record.id for record in records.every(store))
    with open_store(tmp_path / "theirs.db") as theirs:
        for turn in range(3):
            import_file(theirs, source(exported(store, "text", include_private=False)))
            edit(theirs, first, notes=(*records.get(theirs, first).notes, f"「波 第{turn}巻」による"))
            assert bring(exported(theirs, "text")) == {"updated": 1, "unchanged": 1}
        assert create(store, TANI) == create(theirs, MINE)
        for _ in range(2):
            import_file(theirs, source(exported(store, "text")))
            bring(exported(theirs, "text"))
        assert records.count(theirs) == records.count(store) == 4
    assert len(records.get(store, first).notes) == 4 and "6月8日" in records.get(store, second).notes[-1]


def test_an_agencys_number_excuses_neither_a_homophone_of_another_age_nor_an_older_version(store, bring):
    bring(text(KIRISHIMA, ONE, "RNWDT:20200101", "PLACE:大津"))
    before = exported(store)
    assert bring(text("桐島, 麻子, 1990-||キリシマ, アサコ", ONE)) == {"skipped": 1}
    assert bring(text(KIRISHIMA, ONE, "RNWDT:20010101")) == {"skipped": 1}
    assert exported(store) == before


def test_an_edited_export_loses_neither_a_removed_column_nor_a_withheld_note(store, bring, source):
    bring(
        text(HAMA, "", "NOTE:1941年6月8日生まれ", "NOTE:電話:03-5555-0100", "IDENT:viaf:55")
        + text(TANI, "", f"SAF:{HAMA}")
    )
    hama = next(records.every(store))
    sheet = (
        f'ID,HDNG,SAF,NOTE,DESK_FILE\n{hama.id},"{HAMA}",,"{SOURCE}\n1941年生まれ。詩人",{store.file_id}\n'
    )
    plan = plan_import(store, source(sheet, "a.csv"))
    assert [loss[2:] for loss in plan.losses()] == [
        (["NOTE:(a value with private data)"], ["NOTE:1941年生まれ。詩人"])
    ]
    assert "stays linked" in apply_plan(store, plan).remarks[0].what.en
    after = records.get(store, hama.id)
    assert (after.identifiers, after.see_also) == (hama.identifiers, hama.see_also)
    assert set(after.notes) == {SOURCE, "1941年生まれ。詩人", "電話:03-5555-0100"}


def test_the_sources_of_a_file_of_format_1_are_still_known(tmp_path, source):
    with open_store(shutil.copyfile(HERE / "format-1.db", tmp_path / "old.db")) as store:
        assert counts(import_file(store, source(RECORDS, "records.txt"))) == {"unchanged": 7}
        before = records.get(store, "DA00089161")
        newer = RECORDS.replace("SF:Kirishima, Asako", f"SF:{MINE}")
        assert counts(import_file(store, source(newer, "records.txt"))) == {"updated": 1, "unchanged": 6}
        assert records.get(store, "DA00089161") == replace(before, see_from=(MINE,))
