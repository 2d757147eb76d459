"""Scripts depend on these keys and statuses: add to them, and never change one."""

import io
from pathlib import Path

import pytest

from authority_desk import __version__
from authority_desk.formats.registry import FORMATS
from tests.catalogue.examples import CATP_BOOK
from tests.cli.shelf import DOUBLE, KEEP, OTHER, PHONE, RECORDS, in_new_process
from tests.desk.cabinet import KIRISHIMA, NOHARA, SOURCE

pytestmark = pytest.mark.usefixtures("filled")
COUNTS = ("read", "added", "updated", "unchanged", "skipped", "rejected")
FINDING = {"record", "id", "field", "code", "level", "clause", "message"}


def write(name, text):
    Path(name).write_bytes(text.encode())
    return name


def counts(ran):
    (line,) = ran.lines
    return ran.status, [line[key] for key in COUNTS]


def test_version(run):
    assert run("--version")[:2] == (0, f"Authority Desk {__version__}\n")


def test_import_counts_and_keeps_what_it_rejects(run):
    text = RECORDS.replace("松江", "大津") + "\nHDNG:浜, 渚\n\n<BB90000011>\nHDNG:本\n"
    assert counts(run("import", write("more.txt", text), "--json", "--dry-run")) == (1, [5, 1, 1, 2, 0, 1])
    assert len(run("history", "--json").lines) == 1 and not Path("more.rejects.txt").exists()
    assert counts(run("--json", "import", "more.txt")) == (1, [5, 1, 1, 2, 0, 1])
    assert "HDNG:本" in Path("more.rejects.txt").read_text(encoding="utf-8")


def test_import_kind_and_overwrite(run):
    run("import", write("titles.txt", "HDNG:川霧物語"), "--kind", "title")
    assert [hit["kind"] for hit in run("search", "川霧", "--type", "title", "--json").lines] == ["title"]
    run("delete", OTHER)
    assert counts(run("import", "records.txt", "--json")) == (0, [3, 0, 0, 2, 1, 0])
    assert counts(run("import", "records.txt", "--json", "--overwrite")) == (0, [3, 1, 0, 2, 0, 0])


@pytest.mark.parametrize("form", [name for name, form in FORMATS.items() if form.can_write and form.can_read])
def test_an_export_imports_as_the_same_records(run, form):
    run("link", KEEP, OTHER)
    assert run("export", "--format", form, "--include-private", "-o", "out").status == 0
    assert counts(run("--db", "new.db", "import", "out", "--json")) == (0, [3, 3, 0, 0, 0, 0])
    assert run("--db", "new.db", "export").out == run("export").out


def test_export_chooses_and_withholds(run):
    ran = run("export")
    assert ran.out == RECORDS.replace(f"NOTE:電話: {PHONE}\n", "")
    assert OTHER in ran.err and "--include-private" in ran.err and PHONE not in ran.err
    assert run("export", KEEP).out == run("show", KEEP).out
    assert run("export", "--search", "きりしま").out.count("HDNG:") == 2
    run("export", "-o", "out.csv", "--encoding", "cp932")
    assert '"野原, 一平' in Path("out.csv").read_text(encoding="cp932")


def test_search_and_show(run):
    (hit,) = run("search", "ippei", "nohara", "--json").lines
    assert (hit["id"], hit["heading"], hit["reading"]) == (OTHER, "野原, 一平", "ノハラ, イッペイ")
    assert len(run("search", "霧", "--limit", "1", "--json").lines) == 1
    assert run("search", "該当なし")[:2] == (0, "")
    assert run("show", "＜ｄａ０３０４４５９ｘ＞") == (
        0,
        f"<{KEEP}>\nHDNG:{KIRISHIMA}\nTYPE:p\nNOTE:{SOURCE}\n",
        "",
    )


def test_link_unlink_history_undo_and_redo(run):
    link = f"SAF:{NOHARA} <{OTHER}>"
    assert run("--operator", "目録係", "link", KEEP, OTHER).status == 0 and link in run("show", KEEP).out
    (step,) = run("history", KEEP, "--limit", "1", "--json").lines
    assert (step["action"], step["operator"], step["added"], step["undone"]) == (
        "link",
        "目録係",
        [link],
        False,
    )
    assert run("unlink", OTHER, KEEP).status == 0
    assert run("undo", "--json").lines[0]["action"] == "unlink" and link in run("show", KEEP).out
    assert run("redo").status == 0 and link not in run("show", KEEP).out


def test_check_gives_the_same_findings_for_a_file_and_the_database(run):
    in_file, in_database = run("check", "records.txt", "--json"), run("check", "--json")
    assert in_file == in_database and in_file.status == 1
    phone = next(line for line in in_file.lines if line["code"] == "privacy.phone")
    assert set(phone) >= FINDING
    assert [phone[key] for key in ("record", "id", "field", "level")] == [2, OTHER, "NOTE", "E"]
    assert run("check", write("old.txt", RECORDS.partition("\n\n")[0])).status == 0


def test_fix_and_purge(run):
    assert run("fix", "privacy.phone", "--dry-run", "--json").lines[0]["id"] == OTHER
    assert PHONE in run("show", OTHER).out
    ran = run("fix", "privacy.phone", "--json")
    assert ran.lines == [{"fixed": 1, "left": 0}] and "cannot be undone" in ran.err
    run("import", write("more.txt", f"HDNG:浜, 渚\nNOTE:電話: {PHONE}"))
    run("undo")
    assert run("purge", "--json").lines == [{"erased": 1, "backups": []}]
    assert PHONE.encode() not in Path("t.db").read_bytes()


def test_yomi(run, monkeypatch):
    monkeypatch.setattr(
        "sys.stdin", io.TextIOWrapper(io.BytesIO("\ufeff野原, 一平\r\n山田, 花子\r\n".encode()))
    )
    lines = run("yomi", "霧島, 朝子", "-", "--top", "1", "--json").lines
    assert [line["name"] for line in lines] == ["霧島, 朝子", "野原, 一平", "山田, 花子"]
    (candidate,) = lines[2]["candidates"]
    assert candidate["reading"] == "ヤマダ, ハナコ" and 0 < candidate["score"] <= 1 and candidate["sources"]


def test_duplicates_and_different(run):
    (pair,) = run("duplicates", "--json").lines
    assert (pair["a"], pair["b"], pair["verdict"]) == (DOUBLE, KEEP, "same")
    assert 0 < pair["score"] <= 1 and "birth.equal" in pair["reasons"]
    run("different", KEEP, DOUBLE)
    assert run("duplicates", "--json")[:2] == (0, "")
    run("different", KEEP, DOUBLE, "--forget")
    assert run("duplicates", "--json").lines == [pair]


def test_merge_redirects_and_unmerge(run):
    before = run("export").out
    planned = run("merge", KEEP, DOUBLE, "--dry-run").out
    assert run("export").out == before
    assert run("merge", KEEP, DOUBLE).out == planned == run("show", DOUBLE).out and "PLACE:松江" in planned
    assert run("redirects").out == f"old_id,new_id\n{DOUBLE},{KEEP}\n"
    assert run("redirects", "--json").lines == [{"old": DOUBLE, "new": KEEP}]
    assert run("history", DOUBLE, "--json").lines[0]["action"] == "merge"
    assert run("unmerge", DOUBLE.lower(), "--json").lines[0]["id"] == DOUBLE
    assert run("export").out == before


def test_a_merge_of_different_kinds_needs_force(run):
    run("import", write("body.txt", "<DA02864860>\nHDNG:波の会\nTYPE:c"))
    assert run("merge", KEEP, "DA02864860").status == 2
    assert run("merge", KEEP, "DA02864860", "--force", "--json").lines[0]["merged"] == ["DA02864860"]


def test_backup_restore_and_verify(run, store):
    before = run("export").out
    assert run("backup", "copy.db").status == run("delete", KEEP, OTHER).status == 0
    assert run("restore", "copy.db").status == run("verify").status == 0
    assert run("export").out == before
    store.run("DELETE FROM names")
    ran = run("verify", "--json")
    assert ran.status == 1 and "names" in ran.lines[0]["message"]
    assert run("verify", "--reindex").status == 0


def test_the_catalogue(run):
    assert counts(run("catalogue", "import", write("books.txt", CATP_BOOK), "--json")) == (
        0,
        [1, 1, 0, 0, 0, 0],
    )
    assert run("catalogue", "export").out == CATP_BOOK and run("catalogue", "export", "--changed").out == ""
    (loose,) = run("catalogue", "unlinked", "--json").lines
    assert [loose[key] for key in ("work", "field", "number", "candidates")] == [
        "BB90000011",
        "AL",
        2,
        [OTHER],
    ]
    assert [line["field"] for line in run("catalogue", "unlinked", "--missing", "--json").lines] == ["UTL"]
    for how in (["--certain"], ["BB90000011", "2", OTHER]):
        assert run("catalogue", "link", *how, "--json").lines == [{"linked": 1}]
        assert f"AID={OTHER}" in run("catalogue", "export").out
        run("undo")
    run("merge", KEEP, DOUBLE)
    assert run("catalogue", "works", KEEP, "--json").lines[0]["title"] == "川霧の町 : 随筆集"
    run("catalogue", "export", "--changed", "-o", "out.txt", "--encoding", "cp932")
    assert f"AID={KEEP}\nAHDNG=霧島, 朝子, 1950-\n" in Path("out.txt").read_text(encoding="cp932")
    ran = run("catalogue", "check", "books.txt", "--json")
    assert ran.status == 0 and "link.merged" in [line["code"] for line in ran.lines]
    ran = run("catalogue", "check", write("bad.txt", CATP_BOOK.replace("6157", "6158")), "--json")
    assert ran.status == 1 and set(ran.lines[0]) >= FINDING and ran.lines[0]["code"] == "isbn.check"


@pytest.mark.parametrize(
    "command", [["check"], ["duplicates"], ["history"], ["search", "霧島"], ["show", KEEP]]
)
def test_json_is_the_same_in_japanese_but_for_its_messages(run, command):
    english, japanese = (run("--lang", language, *command, "--json").lines for language in ("en", "ja"))
    assert english
    for one, other in zip(english, japanese, strict=True):
        assert {key for key in one | other if one[key] != other[key]} == {"message", "messages"} & set(one)


def test_duplicates_of_a_file_are_listed_without_importing_it(run, filled, tmp_path):
    (tmp_path / "more.txt").write_text("HDNG:霧嶋, 朝子, 1950-||キリシマ, アサコ\nTYPE:p\n", encoding="utf-8")
    before = run("export").out
    pairs = run("duplicates", "more.txt", "--json").lines
    assert {pair["b"] for pair in pairs} == {KEEP, DOUBLE}
    assert all(pair["headings"][0].startswith("霧嶋") for pair in pairs)
    assert run("export").out == before


def test_the_printed_list_is_written_without_a_display(run, filled, tmp_path):
    assert run("export", "--format", "pdf").status == 2
    no_display = {"DISPLAY": "", "WAYLAND_DISPLAY": "", "QT_QPA_PLATFORM": ""}
    ran = in_new_process("-m", "authority_desk", "--db", "t.db", "export", "-o", "list.pdf", env=no_display)
    assert (ran.returncode, (tmp_path / "list.pdf").read_bytes()[:5]) == (0, b"%PDF-")
    assert "withheld" in ran.stderr


def test_near_names_are_messages_and_the_queue_is_a_spreadsheet(run):
    Path("in.txt").write_text("HDNG:Harbormaster, Ada, 1901-1980\nTYPE:p\n\n" * 2, encoding="utf-8")
    run("import", "in.txt")
    missed = run("search", "Harbormester, Ada", "--json")
    assert (missed.status, missed.lines) == (0, []) and "≈ Near: LA" in missed.err
    assert run("duplicates", "-o", "queue.csv").status == 0
    assert Path("queue.csv").read_text(encoding="utf-8-sig").count("Harbormaster, Ada, 1901-1980") == 2
