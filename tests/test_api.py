"""What docs/python.md promises."""

import doctest
import inspect
import re
from dataclasses import replace
from pathlib import Path

import pytest

from authority_desk import Desk, Record, Refusal
from tests.cli.shelf import in_new_process
from tests.desk.cabinet import HAMA, NOHARA, SOURCE, person

PAGE = Path(__file__).parents[1] / "docs" / "python.md"


@pytest.fixture
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Desk.open("t.db") as opened:
        yield opened


def test_the_examples_run(desk):
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 20 and not outcome.failed


def test_each_documented_call_has_those_parameters():
    calls = re.findall(r"^\| `(?:Desk\.)?(\w+)\((.*)\)` \|", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
    assert len(calls) == 12
    for name, listed in calls:
        parameters = [each for each in inspect.signature(getattr(Desk, name)).parameters if each != "self"]
        assert re.findall(r"(?:^|, )\*?(\w+)", listed) == parameters


def test_it_loads_no_qt(tmp_path):
    script = f"""
import sys
from authority_desk import Desk
with Desk.open({str(tmp_path / "t.db")!r}) as desk:
    assert desk.search("なつめ") == desk.duplicates() == desk.check() == []
assert not [name for name in sys.modules if "PySide" in name or ".gui" in name]
"""
    ran = in_new_process("-c", script)
    assert ran.returncode == 0, ran.stderr


def test_a_record_may_be_given_with_lists_and_texts(desk):
    other = desk.save(person(HAMA))
    saved = desk.save(
        Record(NOHARA, "p", notes=[SOURCE], see_also=[other.link_form], identifiers=["viaf:55"])
    )
    assert (saved.see_also[0].id, saved.identifiers[0].value) == (other.id, "55")
    assert desk.save(replace(saved, place="大津")).place == desk.get(saved.id).place == "大津"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda desk: desk.get("DA00089161"), "no record"),
        (lambda desk: desk.search("a", type="person"), "not a type"),
        (lambda desk: desk.save(Record(HAMA, "p", notes=SOURCE)), "list of texts"),
        (lambda desk: desk.save(person(HAMA, id="7")), "not the ID"),
        (lambda desk: desk.import_file("none.csv"), "no file"),
        (lambda desk: desk.import_file("t.db"), "authority file itself"),
        (lambda desk: desk.export("t.db"), "authority file"),
        (lambda desk: desk.undo(), "nothing to undo"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(desk, call, cause):
    with pytest.raises(Refusal, match=cause):
        call(desk)
