"""A key that is equal for rows that repeat one person or body, and differs for namesakes."""

import re
from collections.abc import Sequence
from hashlib import blake2b

from authority_desk.formats.tables.head_words import Word
from authority_desk.formats.tables.heads import Owner
from authority_desk.formats.tables.plan import Plan
from authority_desk.records.record import Record


def _is_affiliation(head: str, owner: Owner) -> bool:
    return owner in (Owner.RELATED_BODY, Owner.BODY) and not re.search("出版|発行|publisher", head.lower())


class Entities:
    def __init__(self, plan: Plan) -> None:
        if plan.has_works:
            telling = [each for each in plan.profiles if _is_affiliation(each.text, each.head.owner)]
        else:
            telling = [
                each
                for each in plan.profiles
                if not (each.is_running_number or Word.ROW_NUMBER in each.head.words)
            ]
        self._telling = [each.at for each in telling]  # the columns that tell namesakes apart

    def key(self, row: Sequence[str], record: Record, name: str) -> str:
        if record.id or record.identifiers:
            return f"{record.id or record.identifiers[0]} {name}"
        telling = "\x1f".join([row[at] if at < len(row) else "" for at in self._telling])
        return f"{record.hdng} {blake2b(telling.encode('utf-8', 'replace'), digest_size=8).hexdigest()}"
