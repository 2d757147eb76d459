import os
import subprocess
import sys

import pytest

from authority_desk.formats.export import format_for, replacing, write_records
from authority_desk.formats.source import Source
from authority_desk.messages import Refusal
from authority_desk.records.record import Dismissal, Record


def test_a_failed_export_leaves_the_file_as_it_was(tmp_path):
    (path := tmp_path / "典拠.txt").write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]
    with replacing(path) as stream:
        stream.write(b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"new"]


@pytest.mark.parametrize("name", ["", "no/such"])
def test_a_place_that_cannot_be_written_is_named(tmp_path, name):
    with pytest.raises(Refusal, match="cannot be written"), replacing(tmp_path / name):
        pass


@pytest.mark.skipif(os.name != "posix", reason="no /dev/stdout")
def test_standard_output_is_written_in_place_and_no_library_loads_for_text():
    script = """
import sys
from authority_desk.formats.export import replacing, write_records, Record
import authority_desk.formats.source
with replacing("/dev/stdout") as stream:
    write_records([Record("A")], stream, "text")
print(*{"openpyxl", "pymarc", "lark"} & sys.modules.keys())
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stdout == b"HDNG:A\n\n"


def test_a_workbook_can_go_to_a_stream_in_append_mode(tmp_path):
    with (tmp_path / "out").open("ab") as stream:
        write_records([Record("浜")], stream, "xlsx")
    assert [item.record for item in Source(tmp_path / "out").items()] == [Record("浜")]


def test_a_character_that_the_encoding_lacks_is_escaped(files):
    assert files.export([Record("髙𠮷〜")], "text", "sjis").decode("cp932") == "HDNG:髙◆U20BB7◆◆U301C◆\n"
    with pytest.raises(Refusal, match="only in utf-8"):
        files.export([], "marc", "cp932")


def test_losses_are_counted_by_cause(files):
    records = (Record("A", id=f"DA{n:08}", dismissals=(Dismissal("a", "b", "c"),)) for n in range(1200))
    files.export(records, "text")
    assert [(loss.record_id, loss.what.en[-15:]) for loss in files.losses] == [
        ("DA00000000", "(1,200 records)")
    ]


def test_the_name_suggests_a_format():
    assert [format_for(name) for name in ("a.TXT", "a.catp.txt", "a.mrc", "a.doc")] == [
        "text",
        "catp",
        "marc",
        None,
    ]
