"""Bounds on what is read, far above real use, so that a hostile or mistaken file is refused quickly."""

from authority_desk.messages import Refusal

RECORD_SIZE = 1 << 20  # characters or bytes; the manual's largest record is about 150,000 bytes
NESTING = 32
COLUMNS = 1000
UNPACKED_SIZE = 4 << 30  # a workbook
PACKING_RATIO = 200


def too_large(line: int) -> Refusal:
    return Refusal(
        f"The record at line {line:,} is longer than the limit of {RECORD_SIZE:,} characters.",
        f"{line:,}行目のレコードが上限の {RECORD_SIZE:,} 文字を超えています。",
    )


def too_deep() -> Refusal:
    return Refusal(
        f"The record is nested deeper than the limit of {NESTING} levels.",
        f"レコードの入れ子が上限の {NESTING} 段を超えています。",
    )
