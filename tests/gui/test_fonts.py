"""The font that is installed with the program. conftest.py hides the machine's own."""

import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QFontDatabase, QRawFont


@pytest.mark.skipif(sys.platform != "linux", reason="only fontconfig can hide the machine's fonts")
def test_the_window_has_name_kanji_and_a_bold_face_without_any_system_font(desk):
    font = QRawFont.fromFont(desk.window.font())
    assert font.familyName() == "Noto Sans CJK JP"
    assert [each for each in "あア髙﨑鷗迢閒𠮷华김é" if not font.supportsCharacter(ord(each))] == []
    assert sorted(QFontDatabase.styles(font.familyName())) == ["Bold", "Regular"]


@pytest.mark.skipif(sys.platform != "linux", reason="only fontconfig can hide the machine's fonts")
def test_the_font_has_every_sign_of_the_screens_and_the_guide(desk):
    root, font = Path(__file__).parents[2], QRawFont.fromFont(desk.window.font())
    patterns = (
        "authority_desk/gui/**/*.py",
        "ui/*.ui",
        "docs/guide*.md",
        "docs/guide/*.md",
        "data/explanations/*",
    )
    used = {each for pattern in patterns for path in root.glob(pattern) for each in path.read_text("utf-8")}
    assert "→" in used
    assert [each for each in used if not each.isascii() and not font.supportsCharacter(ord(each))] == []


def test_the_about_box_credits_the_font(desk):
    desk.menu("about")
    assert "Noto Sans CJK JP © Adobe, SIL Open Font License" in desk.shown()
