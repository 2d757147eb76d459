"""Records side by side, shortened as far as it takes to be seen without scrolling."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent, QTextOption
from PySide6.QtWidgets import QCheckBox, QWidget

from authority_desk.desk.related import RecordWithWorks
from authority_desk.gui.common.comparison import IN_FULL, Brevity, comparison_table
from authority_desk.gui.widgets.layouts import column
from authority_desk.gui.widgets.rich_text import browser, muted
from authority_desk.messages import tr

_SHORTER_AND_SHORTER = (
    IN_FULL,
    Brevity(8, 200),
    Brevity(5, 100),
    Brevity(3, 70),
    Brevity(2, 45),
    Brevity(1, 30),
)


_WIDE, _LARGER = 1400, 1.25  # from this many pixels on, larger type shows the forms of a kanji better


class FittedTable(QWidget):
    """Only fields that repeat are shortened, and a box then offers them in full."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: Sequence[RecordWithWorks] = ()
        self._heads: Sequence[str] = ()
        self.page = browser(tr("The records", "レコードの比較"))
        self.page.setWordWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self.in_full = QCheckBox(tr("Show what is cut short in &full", "省略した内容もすべて表示(&F)"))
        self.in_full.toggled.connect(self._fit)
        self.setLayout(column(self.page))

    def show_records(self, shown: Sequence[RecordWithWorks], heads: Sequence[str]) -> None:
        """`heads` are HTML."""
        self._shown, self._heads = shown, heads
        self._fit()

    def show_text(self, text: str) -> None:
        self._shown = ()
        self.page.setHtml(f'<p align="center" style="margin-top:120px">{muted(text)}</p>')

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        if not self._shown:
            return
        room, font = self.page.maximumViewportSize(), self.font()
        if room.width() >= _WIDE:
            font.setPointSizeF(font.pointSizeF() * _LARGER)
        self.page.document().setDefaultFont(font)
        trial = self.page.document().clone()
        trial.setTextWidth(room.width())
        for brevity in _SHORTER_AND_SHORTER:
            trial.setHtml(html := comparison_table(self._shown, self._heads, brevity))
            if self.in_full.isChecked() or trial.size().height() <= room.height():
                break
        trial.deleteLater()
        self.page.setHtml(html)
