"""The source that an import cites in NOTEs, remembered for the next import of the same sheet."""

from hashlib import sha256

from PySide6.QtWidgets import QWidget

from authority_desk.formats.source import Table
from authority_desk.gui.widgets.controls import label
from authority_desk.gui.widgets.fields import LineField
from authority_desk.gui.widgets.layouts import row
from authority_desk.home import Settings
from authority_desk.messages import tr

_SETTING = "import_sources"
_MOST_REMEMBERED = 100


class CitedSource(QWidget):
    def __init__(self, settings: Settings, name: str, *, is_file: bool) -> None:
        """Nothing is remembered for pasted text, whose name is always the same."""
        super().__init__()
        self._settings, self._name, self._is_file = settings, name, is_file
        self._key = self._recalled = ""
        self.field = LineField(tr("Source for the NOTE", "NOTE に記す情報源"))
        self.field.setPlaceholderText(
            tr(
                f"For records that name none. Default: {name}",
                f"情報源のないレコードに記します。空欄なら「{name}」による",
            )
        )
        caption = label(tr("&Source for the NOTE", "NOTE に記す情報源(&S)"))
        caption.setBuddy(self.field)
        as_before = label(tr("As last time", "前回と同じ"), "muted")
        self.setLayout(row(caption, self.field, as_before))
        as_before.hide()
        self.field.textChanged.connect(
            lambda text: as_before.setVisible(bool(text) and text == self._recalled)
        )

    def recall(self, table: Table | None) -> bool:
        """Fill in what was cited for this sheet of a file of this name, unless the user has typed something else.
        True if the text changed. The heads alone would not do: lists from different sources may share them."""
        if not self._is_file:
            return False
        sheet = (table.sheet, *(table.heads if table.head_row else ())) if table else ()
        # A digest, since what was taken for heads could be somebody's data.
        self._key = sha256("\t".join((self._name, *sheet)).encode("utf-8", "replace")).hexdigest()[:24]
        known = self._settings.get(_SETTING, {}).get(self._key, "")
        if not isinstance(known, str) or known == self._recalled or self.field.text() != self._recalled:
            return False
        self._recalled = known
        self.field.setText(known)
        return True

    def remember(self) -> None:
        """An empty field forgets it."""
        before = self._settings.get(_SETTING, {})
        saved = {key: text for key, text in before.items() if key != self._key}
        if self._key and self.field.text().strip():
            saved[self._key] = self.field.text()
        if saved != before:
            self._settings.set(_SETTING, dict(list(saved.items())[-_MOST_REMEMBERED:]))
