"""A name pasted with its role is read and matched without it."""

from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "text", ["小川洋子／著", "小川 洋子／ぶん", "小川洋子 さく", "小川洋子／", "小川／洋子"]
)
def test_a_role_or_a_slash_is_not_read(run, text):
    [answer] = run("yomi", text, "--json").lines
    assert (answer["name"], answer["candidates"][0]["reading"]) == (text, "オガワ, ヨウコ")


def test_a_given_name_like_a_role_is_read(run):
    [answer] = run("yomi", "中川 さく", "--json").lines
    assert answer["candidates"][0]["reading"] == "ナカガワ, サク"


def test_two_credited_persons_are_answered_apart(run):
    answers = run("yomi", "小川洋子／作　林明子／画", "--json").lines
    assert [each["name"] for each in answers] == ["小川洋子", "林明子"]


def test_a_list_is_matched_without_roles(run):
    Path("a.txt").write_text("HDNG:小川, 洋子||オガワ, ヨウコ\nTYPE:p", encoding="utf-8")
    run("import", "a.txt")
    Path("b.txt").write_text("小川洋子／著\n小川洋子／ぶん\n小川 洋子 さく・え", encoding="utf-8")
    assert [row["status"] for row in run("match", "b.txt", "--json").lines] == ["found"] * 3
