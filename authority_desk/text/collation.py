"""五十音 order, the same on every machine: kana first, then digits, Latin letters and other scripts."""

import re

from authority_desk.text.folding import search_key, unvoiced_key

_WORD_BREAK = re.compile(r"[,，、]")


def sort_key(reading: str, access_point: str = "") -> str:
    """Compare by code point. A surname sorts before the longer ones that begin with it (モリ before
    モリタ); voicing, then the written form, decide only between equals."""
    words = "\x02".join(map(unvoiced_key, _WORD_BREAK.split(reading)))
    group = "1" if "ァ" <= words[:1] <= "ヺ" else "2"
    return f"{group}{words}\x01{search_key(reading)}\x01{access_point}"
