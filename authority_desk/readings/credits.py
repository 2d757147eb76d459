"""Whose work the readings rest on, for the About box."""

from authority_desk.messages import Message

CREDITS: tuple[Message, ...] = (
    Message(
        "Readings use pykakasi (© Hiroshi Miura and contributors, GPL-3.0-or-later).",
        "ヨミの候補には pykakasi（© Hiroshi Miura ほか、GPL-3.0-or-later）を使用しています。",
    ),
    Message(
        "Readings use SudachiPy and SudachiDict (© Works Applications Co., Ltd., Apache-2.0).",
        "ヨミの候補には SudachiPy と SudachiDict（© Works Applications Co., Ltd.、Apache-2.0）を使用しています。",
    ),
)
