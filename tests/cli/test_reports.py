import csv
import shutil
import sqlite3
import subprocess
import unicodedata
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from openpyxl import load_workbook

from authority_desk.desk.api import Desk
from tests.cli.shelf import in_new_process
from tests.desk.cabinet import HAMA, KIRISHIMA, MINE, NOHARA, text
from tests.desk.clock import backdate, in_tokyo  # noqa: F401

A, B, C, D = "DA00000011", "DA00000022", "DA00000033", "DA00000044"
PHONE, MEMO = "03-5555-0100", "出版社に照会中"


@pytest.fixture
def worked(run, in_tokyo):  # noqa: F811
    """田中 imports four people in April 2023. In May, by Tokyo's clock, another operator links, merges and deletes."""
    people = text(HAMA, A, f"NOTE:画家。電話: {PHONE}", "SF:浜, なぎさ||ハマ, ナギサ", "IDENT:ndl:00054222")
    Path("in.txt").write_text(people + text(MINE, B) + text(NOHARA, C) + text(KIRISHIMA, D), encoding="utf-8")
    run("import", "in.txt")
    with Desk.open("t.db") as desk:
        desk.save(replace(desk.get(A), memo=MEMO))
    backdate("t.db", "2023-04-10T00:00:00", "田中")
    for line in (f"link {A} {B} --as pseudonym", f"merge {B} {C}", f"delete {D}"):
        assert run(*line.split()).status == 0
    backdate("t.db", "2023-04-30T15:30:00", "=佐藤")


def test_stats_gives_a_line_for_each_month_and_operator(run, worked):
    april, may = run("stats", "--year", "2023", "--json").lines
    none = dict.fromkeys(("created", "corrected", "merged", "deleted", "restored", "imported", "updated"), 0)
    numbers = none | {"corrected": 1, "merged": 1, "deleted": 1, "net": -2}
    assert may == {"month": "2023-05", "operator": "=佐藤", **numbers, "kinds": {"p": numbers}}
    assert (april["month"], april["operator"], april["imported"], april["created"]) == (
        "2023-04",
        "田中",
        4,
        0,
    )
    assert run("stats", "--to", "2023-04-30", "--json").lines == [april]
    assert run("stats", "--from", "令和5年5月", "--json").lines == [may]
    assert run("stats", "--json").lines == []
    printed = run("stats", "--year", "2023").out
    assert "Total 0 1 1 1 0 4 0 2" in " ".join(printed.split()) and "status or memo alone" in printed


def test_a_split_creates_one_and_corrects_one_and_a_batch_corrects_each(run, worked):
    for line in (
        ["split", A, "--hdng", "浜, 渚, 1980-||ハマ, ナギサ", "--saf", B, "--copy-note", "1"],
        ["edit", A, B, "--set", "PLACE", "津"],
        ["status", A, B, "checked"],
    ):
        assert (ran := run(*line)).status == 0, ran.err
    (line,) = run("stats", "--json").lines
    assert (line["created"], line["corrected"], line["net"]) == (1, 3, 1)


def test_the_workbook_has_charts_totals_and_what_is_counted(run, worked):
    assert run("stats", "--year", "2023", "-o", "year.xlsx").status == 0
    book = load_workbook("year.xlsx")
    assert book.sheetnames == ["By month", "By kind", "By operator", "Details"]
    for sheet in book.worksheets[:3]:
        rows = {row[0]: row[1:] for row in sheet.iter_rows(values_only=True)}
        assert rows["Total"][:8] == (0, 1, 1, 1, 0, 4, 0, 2)
        assert "The one that is kept does not count" in rows["Merged"][0]
        assert len(sheet._charts) == 1
    assert [cell.value for cell in book["By kind"][6]][-2:] == [0, 2]
    assert (book["By operator"]["A6"].value, book["By operator"]["A6"].data_type) == ("=佐藤", "s")
    assert book["Details"].max_row == 3


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("stats --from 2023-02-30", "not a date"),
        ("stats --from 2023-05 --to 2023-04", "before it starts"),
        ("stats --year 2023 --to 2023-05", "either"),
        ("stats -o t.db", ".xlsx"),
        ("history --to soon", "not a date"),
        ("export --changed-since=", "not a date"),
        ("export --full", "only for a PDF"),
        ("export --format sqlite --encoding cp932", "only in utf-8"),
        ("export -o t.db", "no file t.db"),
    ],
)
def test_a_mistake_is_named(run, line, said):
    ran = run(*line.split())
    assert (ran.status, ran.out) == (2, "") and said in ran.err


def test_the_history_is_filtered_by_date_operator_and_action(run, worked):
    def actions(line):
        return [step["action"] for step in run("history", *line.split(), "--json").lines]

    assert actions("--to 2023-04-30") == actions("--by 田中") == ["status", "import"]
    assert actions("--from 2023-05-01 --to 2023-05-01 --limit 2") == ["delete", "merge"]
    assert actions("--action link --action import") == ["link", "import"]
    assert actions(f"{B} --by =佐藤 --limit 1") == ["merge"]
    assert "It has: =佐藤, 田中" in run("history", "--by", "鈴木").err
    shown = run("history", A).out
    assert "Role of 峰, 雪夫: Pseudonym" in shown and f"Memo: none → {MEMO}" in shown


def test_changes_are_exported_with_the_ids_that_have_gone(run, worked):
    ran = run("export", "--changed-since", "2023-05-01", "--format", "jsonl")
    assert [line["id"] for line in ran.lines] == [A, B]
    assert f"{C}: merged into {B}\n{D}: deleted" in ran.err
    assert (
        "listed in out.removed.csv" in run("export", B, "--changed-since", "2023-05-01", "-o", "out.txt").err
    )
    assert Path("out.txt").read_text(encoding="utf-8").count("HDNG:") == 1

    def removed():
        return list(csv.reader(Path("out.removed.csv").read_text(encoding="utf-8-sig").splitlines()))[1:]

    assert removed() == [[C, B, "merged", "野原, 一平"], [D, "", "deleted", "霧島, 朝子, 1950-"]]
    run("export", "--changed-since", "2023-05-02", "-o", "out.txt")
    assert (Path("out.txt").read_bytes(), removed()) == (b"", [])


def rows(sql):
    with closing(sqlite3.connect("copy.sqlite")) as connection:
        return connection.execute(sql).fetchall()


def test_the_sqlite_copy_is_relational_and_withholds_private_data(run, worked):
    run("status", A, "waiting")
    said = run("export", "-o", "copy.sqlite").err
    assert "withheld in 1 place" in said and "left out" not in said
    assert rows("SELECT status FROM records") == [("waiting",), (None,)]
    assert rows("SELECT id, kind, heading, reading, place FROM records")[0] == (
        A,
        "p",
        "浜, 渚",
        "ハマ, ナギサ",
        None,
    )
    assert rows("SELECT record_id, target_id, role FROM see_also") == [
        (A, B, "pseudonym"),
        (B, A, "real-name"),
    ]
    assert rows("SELECT record_id, heading FROM see_from") == [(A, "浜, なぎさ"), (B, "野原, 一平")]
    assert rows("SELECT * FROM identifiers") == [(A, 1, "ndl", "00054222")]
    assert "画家" in rows("SELECT note FROM notes WHERE position = 2")[0][0]
    keys = rows(
        """SELECT m.name, k."from" FROM sqlite_master m, pragma_foreign_key_list(m.name) k WHERE k."table" = 'records'"""
    )
    assert len(keys) == 5 and rows("PRAGMA foreign_key_check") == []
    assert PHONE.encode() not in Path("copy.sqlite").read_bytes()

    assert run("export", A, "-o", "copy.sqlite", "--include-private").status == 0
    assert rows("SELECT cited_id, target_id FROM see_also") == [(B, None)]
    assert [each.encode() in Path("copy.sqlite").read_bytes() for each in (PHONE, MEMO)] == [True, False]


def test_an_sqlite_copy_replaces_no_database_but_an_idle_earlier_copy(run, worked):
    run("backup", "backup.db")
    for name in ("copy.sqlite", "busy.sqlite"):
        run("export", "-o", name)
    Path("busy.sqlite-journal").touch()
    for name, form in (
        ("t.db", "sqlite"),
        ("backup.db", "sqlite"),
        ("busy.sqlite", "sqlite"),
        ("copy.sqlite", "text"),
    ):
        before = Path(name).read_bytes()
        assert run("export", "--format", form, "-o", name).status == 2
        assert Path(name).read_bytes() == before


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler-utils")
def test_a_record_is_printed_in_full_with_nothing_cut_off(run, worked):
    with Desk.open("t.db") as desk:
        record = desk.get(A)
        desk.save(replace(record, notes=(*record.notes, "https://example.org/" + "abc" * 2500 + "end")))
    ran = in_new_process("-m", "authority_desk", "--db", "t.db", "export", A, "--full", "-o", "one.pdf")
    assert ran.returncode == 0, ran.stderr
    printed = subprocess.run(
        ["pdftotext", "-raw", "one.pdf", "-"], capture_output=True, check=True
    ).stdout.decode()
    printed = "".join(unicodedata.normalize("NFKC", printed).split())
    assert [
        each for each in ("[Pseudonym]", "NDL00054222", "画家", "2/", "abcend") if each not in printed
    ] == []
    assert printed.count("b") >= 2500 and PHONE not in printed and MEMO not in printed
