"""The coding manual's own examples, and the rule reference in docs/."""

import re
from pathlib import Path

import pytest

from authority_desk.records.record import Record
from authority_desk.records.tagged import parse_record
from authority_desk.rules.check import RULES, check_alone
from authority_desk.rules.finding import Level

ROOT = Path(__file__).parents[2]
MANUAL = ROOT.parent / "shared" / "manual" / "personal-names.txt"
needs_manual = pytest.mark.skipif(not MANUAL.exists(), reason="the coding manual is not beside the project")
FIELD = re.compile(r"(HDNG|TYPE|PLACE|DATE|SF|SAF|NOTE) ?:")


def examples():
    """Each run of tagged lines as a record, and whether the manual marks it wrong."""
    lines = MANUAL.read_text(encoding="utf-8").splitlines()
    starts = [n for n, line in enumerate(lines) if FIELD.match(line)]
    for start in (n for n in starts if n - 1 not in starts or lines[n].startswith("HDNG")):
        end = next(n for n in range(start + 1, len(lines)) if n not in starts or lines[n].startswith("HDNG"))
        typed = [] if "TYPE:p" in lines[start:end] else ["TYPE:p"]
        yield parse_record([*lines[start:end], *typed]), lines[start - 1] == "(誤)"


@needs_manual
def test_valid_examples_draw_only_what_is_amiss_in_the_manual_itself():
    lacking = ("hdng.missing", "note.missing", "note.source-missing")
    valid = [record for record, wrong in examples() if not wrong]
    found = [(f.code, f.level) for record in valid for f in check_alone(record) if f.code not in lacking]
    assert len(valid) > 70
    # D1.6.2 prints a comma before an occupation, and a stray bracket; 8.1.5.1 D4.3 shows no reading.
    assert found == [
        ("hdng.punctuation", Level.WARNING),
        ("syntax", Level.ERROR),
        ("yomi.missing", Level.ERROR),
    ]


@needs_manual
def test_wrong_examples_draw_their_findings():
    found = [
        [f.code for f in check_alone(record) if f.field == "SF"] for record, wrong in examples() if wrong
    ]
    assert found == [["sf.surname-only"] * 2, ["sf.reading-only"] * 2, ["sf.no-reading"]]


@needs_manual
def test_forms_that_the_manual_rejects_draw_their_findings():
    text = MANUAL.read_text(encoding="utf-8")
    linked = re.findall(r"HDNG:(.+\|\|)\S+(, \S+)\n\((\S+ノ) とはしない\)", text)
    titled = re.findall(
        r"\((?:HDNG:)?(.+[皇ウ])[、 ]とはしない\)|([弘夢釈]\w+?)(?:も|の形は)採用しない", text
    )
    assert (len(linked), len(titled)) == (3, 5)
    for name, given, surname in linked:
        assert check_alone(Record(name + surname + given, "p"))[0].code == "yomi.no"
    for forms in titled:
        assert "hdng.honorific" in [finding.code for finding in check_alone(Record("".join(forms), "p"))]


def test_the_reference_lists_every_rule_as_the_code_has_it():
    page = (ROOT / "docs" / "rules.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| `([a-z.-]+)` \| (\S+) \| ([^|]+) \|", page, re.MULTILINE)
    assert listed == [(r.code, r.level + "\\*" * r.is_guess, r.clause) for r in RULES.values()]
