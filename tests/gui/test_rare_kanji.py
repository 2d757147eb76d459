"""Variant kanji beside a name, and characters typed by their code points."""

import pytest
from PySide6.QtGui import QFont
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from authority_desk.gui.common.variant_kanji import VariantKanji
from authority_desk.gui.widgets.fields import LineField, commit_composition
from authority_desk.gui.widgets.layouts import column, panel
from authority_desk.gui.widgets.theme import japanese_families


@pytest.mark.parametrize(
    ("keys", "while_typing", "in_the_end"),
    [
        ("U+9AD9", "髙", "髙"),
        ("u+9ad91", "髙1", "髙1"),
        ("U+20BB7U+7530", "𠮷田", "𠮷田"),
        ("U+9089 U+E0101", "邉\U000e0101", "邉\U000e0101"),
        ("U+FA19", "\ufa19", "\ufa19"),
        ("U+3005", "U+3005", "々"),
        ("U+D800 U+0009 U+202E U+FFFFF EU+9AD9", *["U+D800 U+0009 U+202E U+FFFFF EU+9AD9"] * 2),
    ],
)
def test_a_typed_code_point_becomes_its_letter(qtbot, keys, while_typing, in_the_end):
    qtbot.addWidget(form := panel(column(field := LineField("name"))))
    QTest.keyClicks(field, keys)
    assert field.text() == while_typing
    commit_composition(form)
    assert field.text() == in_the_end


def test_a_code_point_in_text_that_was_only_shown_stays(qtbot):
    qtbot.addWidget(form := panel(column(field := LineField("name"))))
    field.show_text("U+9AD9")
    commit_composition(form)
    assert field.text() == "U+9AD9"


def test_only_the_variation_sequences_that_the_font_draws_differently_are_offered(qtbot):
    QApplication.setFont(QFont(japanese_families()))
    qtbot.addWidget(variants := VariantKanji("わたな邉"))
    texts = [tile.glyph.text for tile in variants.tiles]
    assert texts[:4] == ["辺", "邉", "邊", "边"]
    assert "邉\U000e0101" in texts and "邉\U000e0100" not in texts and "邉\U000e0120" not in texts
    assert len({tile.glyph.number for tile in variants.tiles}) == len(texts)
    assert [tile.accessibleName() for tile in variants.tiles if tile.is_present] == ["邉 U+9089"]
