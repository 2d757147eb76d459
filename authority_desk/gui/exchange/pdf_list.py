"""The 五十音 list as a PDF: A4, in two columns. It uses no widget, so any thread may write it."""

import sys
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtWidgets import QApplication

from authority_desk.desk.api import Desk
from authority_desk.desk.exporting import ExportChoice, ExportReport
from authority_desk.desk.name_list import Entry
from authority_desk.formats.export import replacing
from authority_desk.gui.system_check import font_advice
from authority_desk.gui.widgets.theme import has_japanese_font, japanese_families
from authority_desk.messages import Message, Refusal, tr
from authority_desk.progress import Progress, unreported

_LAYING_OUT = Message("Laying out the list", "一覧を作成中")
_DPI = 720  # so that a unit is a tenth of a point
_GUTTER, _HEAD, _INDENT, _GAP = 200, 240, 110, 35
_WRAP = Qt.TextFlag.TextWordWrap.value


class _Style(NamedTuple):
    size: float
    is_bold: bool = False
    colour: str = "black"
    indent: int = 0


_SECTION, _HEADING, _REFERENCE = _Style(14, True), _Style(10, True), _Style(10)
_READING, _POINTER = _Style(7.5, False, "#444", _INDENT), _Style(8.5, False, "black", _INDENT)
_Line = tuple[_Style, str]


def _lines(entry: Entry) -> Iterator[_Line]:
    yield _REFERENCE if entry.see else _HEADING, entry.name
    if details := "  ".join(filter(None, (entry.reading, entry.id))):
        yield _READING, details
    if entry.see:
        yield _POINTER, tr(f"→ see {entry.see}", f"→ {entry.see} を見よ")
    yield from ((_POINTER, f"← {name}") for name in entry.see_from)
    yield from ((_POINTER, tr(f"⇔ see also {name}", f"⇔ {name} をも見よ")) for name in entry.see_also)


class _Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter, title: str) -> None:
        self._writer, self._painter, self._title = writer, painter, title
        self._width, self._height = (writer.width() - _GUTTER) / 2, writer.height()
        self._column, self._y = 0, float(_HEAD)
        self._fonts: dict[_Style, QFont] = {}
        self._running_head()

    def _font(self, style: _Style) -> QFont:
        if style not in self._fonts:
            font = self._fonts[style] = QFont()
            font.setFamilies(japanese_families())
            font.setPointSizeF(style.size)
            font.setBold(style.is_bold)
            font.setFeature(QFont.Tag("locl"), 0)  # or digits get glyphs that a viewer cannot search for
        return self._fonts[style]

    def _running_head(self) -> None:
        painter, area = self._painter, QRectF(0, 0, self._writer.width(), _HEAD)
        painter.setFont(self._font(_READING))
        painter.setPen(QColor(_READING.colour))
        painter.drawText(area, Qt.AlignmentFlag.AlignLeft, self._title)
        painter.drawText(area, Qt.AlignmentFlag.AlignRight, str(self._column // 2 + 1))

    def _next_column(self) -> None:
        self._column, self._y = self._column + 1, _HEAD
        if self._column % 2 == 0:
            self._writer.newPage()
            self._running_head()

    def _height_of(self, line: _Line) -> float:
        style, text = line
        room = QRectF(0, 0, self._width - style.indent, self._height)
        return QFontMetricsF(self._font(style), self._writer).boundingRect(room, _WRAP, text).height()

    def add(self, lines: Sequence[_Line]) -> None:
        """The lines stay in one column, unless they are longer than a column."""
        heights = [self._height_of(line) for line in lines]
        if self._y > _HEAD and self._y + sum(heights) > self._height:
            self._next_column()
        for (style, text), height in zip(lines, heights, strict=True):
            if self._y > _HEAD and self._y + height > self._height:
                self._next_column()
            left = self._column % 2 * (self._width + _GUTTER) + style.indent
            self._painter.setFont(self._font(style))
            self._painter.setPen(QColor(style.colour))
            self._painter.drawText(QRectF(left, self._y, self._width - style.indent, height), _WRAP, text)
            self._y += height
        self._y += _GAP


def _pdf(entries: Sequence[Entry], title: str, progress: Progress) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(_DPI)
    writer.setTitle(title)
    writer.setCreator("Authority Desk")
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(18, 14, 18, 16), QPageLayout.Unit.Millimeter)
    painter = QPainter(writer)
    try:
        pages, section = _Pages(writer, painter, title), ""
        for done, entry in enumerate(entries):
            progress(_LAYING_OUT, done / len(entries))
            pages.add([*[(_SECTION, entry.section)] * (entry.section != section), *_lines(entry)])
            section = entry.section
    finally:
        painter.end()
    return bytes(buffer.data().data())


def start_without_window() -> None:
    """For the command line: fonts need an application, but on Linux that need not have a display."""
    if QApplication.instance() is None:
        QApplication(["authority-desk", *["-platform", "offscreen"] * (sys.platform == "linux")])


def export_list(
    desk: Desk, path: Path, choice: ExportChoice, progress: Progress = unreported
) -> ExportReport:
    if not has_japanese_font():
        raise Refusal(*font_advice())
    entries, report = desk.exports.list_entries(choice, progress)
    title = tr("Authority list", "典拠一覧") + f"  {desk.path.stem}  {date.today():%Y-%m-%d}"
    with replacing(path) as stream:
        stream.write(_pdf(entries, title, progress))
    return report
