"""What docs/scripting.md promises."""

import re
from pathlib import Path

import click
import pytest

from authority_desk.cli.commands import authority_desk
from tests.catalogue.examples import CATP_BOOK
from tests.cli.shelf import DOUBLE, KEEP, in_new_process

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| `(.*)", MANUAL, re.MULTILINE)


def commands(group=authority_desk, prefix=""):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            yield from commands(command, f"{name} ")
        else:
            yield prefix + name, command


def options(command):
    return {name for each in command.params if isinstance(each, click.Option) for name in each.opts}


@pytest.mark.parametrize(("name", "command"), dict(commands()).items(), ids=lambda value: str(value)[:20])
def test_each_command_is_documented_with_exactly_its_options(run, name, command):
    row = next(row for row in ROWS if re.match(rf"{name}[ `]", row))
    usage = row.partition("`")[0]
    assert set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", usage)) == options(command) - {"--json", "--output"}
    choices = (each.type.choices for each in command.params if isinstance(each.type, click.Choice))
    assert [choice for some in choices for choice in some if not re.search(rf"\b{choice}\b", row)] == []
    assert run(*name.split(), "--help").status == 0


def test_the_general_options_and_variables_are_documented():
    sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "authority_desk").rglob("*.py"))
    names = options(authority_desk) | set(re.findall(r"AUTHORITY_DESK_[A-Z_]+", sources))
    assert [name for name in names if f"`{name}" not in MANUAL] == []


def test_each_json_key_is_documented(run, filled):
    Path("books.txt").write_text(CATP_BOOK, encoding="utf-8")
    for line in (
        "import records.txt",
        "search 霧",
        f"show {DOUBLE}",
        "check",
        "duplicates",
        "catalogue import books.txt",
        "catalogue unlinked",
        f"catalogue works {DOUBLE}",
        f"merge {KEEP} {DOUBLE}",
        f"history {KEEP}",
        "purge",
    ):
        assert [key for key in run(*line.split(), "--json").lines[0] if f"`{key}`" not in MANUAL] == [], line


def test_no_command_loads_qt(filled):
    script = f"""
import sys
from authority_desk.cli import main
for name in {[name for name, _ in commands()]}:
    assert main([*name.split(), "--help"]) == 0
for line in ("import records.txt", "export -o out.xlsx", "duplicates", "merge {KEEP} {DOUBLE}", "verify"):
    assert main(["--db", "t.db", *line.split()]) == 0
assert not [name for name in sys.modules if "PySide" in name or ".gui" in name]
"""
    ran = in_new_process("-c", script)
    assert ran.returncode == 0, ran.stderr


@pytest.mark.parametrize(
    ("arguments", "variables"),
    [(["--lang", "ja"], {}), ([], {"AUTHORITY_DESK_LANG": "", "LC_ALL": "ja_JP.eucJP"})],
)
def test_help_is_in_japanese_and_in_utf_8(arguments, variables):
    assert (
        "統合" in in_new_process("-m", "authority_desk", *arguments, "merge", "--help", env=variables).stdout
    )
