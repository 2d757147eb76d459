"""Choosing the encoding in which a file is read."""

from PySide6.QtWidgets import QComboBox

from authority_desk.formats.registry import ENCODINGS
from authority_desk.gui.widgets.controls import choice_box
from authority_desk.messages import tr


def encoding_choices() -> dict[str, object]:
    return {"": tr("Detect", "自動判定"), **ENCODINGS}


def encoding_box() -> QComboBox:
    return choice_box(tr("Encoding", "文字コード"), encoding_choices())
