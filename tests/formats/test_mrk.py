import io

import pymarc
import pytest

from authority_desk.messages import Refusal
from authority_desk.records.record import Record
from tools.fuzz import RECORDS

TWO = r"""=LDR  00000nz\\a2200000n\\4500
=008  990102n|\azannaabn
=100  1\$6880-01$aHama, Nagisa,$d1901-1980
=670  \\$aWaves of the north, 1950:$b奥付の略歴
=880  1\$6100-01$a浜, 渚

=LDR  00000nz  a2200000n  4500
=100  3\$aHama (Family)
=670  \\$aTides
"""


@pytest.mark.parametrize(
    "content",
    [
        TWO,
        "\ufeff" + TWO.replace("\n", "\r\n"),
        TWO.replace("\n", "\r\r\n"),
        TWO.replace("\n\n", "\n"),
        TWO.replace("\n", "  \n"),
        TWO.replace("\\", "¥"),
        TWO.replace("=670  \\\\", "=670    "),
        TWO.replace("  1\\", " 1#"),
        "\n".join(line for line in TWO.split("\n") if "LDR" not in line),
        TWO.replace("of the", "of\n   the").replace("$b奥付", "\n$b奥付\n"),
        TWO.encode("cp932"),
        TWO.encode("utf-16"),
    ],
    ids=range(12),
)
def test_marcedit_text_however_it_was_saved(files, content):
    source = files.source(content)
    first, second = (item.record for item in source.items())
    assert (source.format, first.hdng, first.created) == ("mrk", "浜, 渚", "19990102")
    assert first.see_from == ("Hama, Nagisa, 1901-1980",)
    assert first.notes == ("Waves of the north, 1950: 奥付の略歴",)
    assert (second.hdng, second.type, second.notes) == ("Hama (Family)", "f", ("Tides",))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("Ke{dollar}ha {lcub}a{rcub} {bsol}", "Ke$ha {a} \\"),
        ("P{acute}erez, Jos{eacute}", "Pérez, José"),
        ("{Lstrok}{E2}od{acute}z {macr}Oe 浜", "Łódź Ōe 浜"),
        ("Nguy{circ}{tilde}en {acute}ø", "Nguyễn ǿ"),
        ("{esc}{dollar}1!0!{esc}(B {esc}$1!0!{esc}(B", "一 一"),
        ("{U+9AD9}&#x6CE2;", "髙波"),
        ("{88}Die{89} Welle <<am>> Meer", "Die Welle am Meer"),
        ("{lcub}dollar{rcub}", "{dollar}"),
    ],
)
def test_mnemonics(files, written, meant):
    [item] = files.items(f"=110  2\\$a{written}")
    assert (item.record.hdng, item.remarks) == (meant, ())


def test_an_unknown_mnemonic_stays_and_is_named(files):
    [item] = files.items("=110  2\\$aHama {wavy}")
    assert (item.record.hdng, "{wavy}" in item.remarks[0].en) == ("Hama {wavy}", True)


@pytest.mark.parametrize("line", ["=67  \\\\$aTides", "670  \\\\$aTides", "=670  Tides"])
def test_a_mistyped_line_rejects_its_record_which_can_be_mended_and_imported(files, tmp_path, line):
    source = files.source("Authorities, April\n" + TWO.replace("=670  \\\\$aTides", line) + "\n" + TWO)
    items = list(source.items())
    assert [type(item).__name__ for item in items] == ["Rejected", "Read", "Rejected", "Read", "Read"]
    assert items[2].place.en == "line 8"
    source.write_rejects(items[2:3], tmp_path / "rejects")
    mended = (tmp_path / "rejects").read_text(encoding="utf-8").replace(f"\n{line}", "\n=670  \\\\$aTides")
    assert [record.notes for record in files.records(mended)] == [("Tides",)]


def test_other_text_is_not_marcedit_text(files):
    with pytest.raises(Refusal, match="not MarcEdit"):
        files.source("HDNG:浜", format="mrk")


def test_reserved_characters_come_back(files):
    record = Record("Ke$ha {acute}", "c", notes=("a\\b &#x0041; {dollar}",))
    assert files.records(files.export([record], "mrk")) == [record]


def test_pymarc_reads_what_we_write(files):
    read = pymarc.MARCMakerReader(
        io.StringIO(files.export(RECORDS, "mrk").decode().replace("\r\n", "\n").strip())
    )
    expected = pymarc.MARCReader(files.export(RECORDS, "marc"))
    for ours, theirs in zip(read, expected, strict=True):
        assert [field.tag for field in ours.fields] == [field.tag for field in theirs.fields]
        headings = ("100", "110", "111")
        assert ours.get_fields(*headings)[0].subfields == theirs.get_fields(*headings)[0].subfields
