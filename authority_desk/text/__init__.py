"""Japanese text: scripts, kana, romaji, variant kanji, eras, search and sort keys."""
