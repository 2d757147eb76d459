"""What the tests of the privacy rules share."""

from dataclasses import replace

from authority_desk.records.record import Record
from authority_desk.rules.check import check_alone

SOURCE = "「海辺の記録」(青潮社, 1986) の奥付による"
PERSON = Record("青木, 一郎||アオキ, イチロウ", "p", notes=(SOURCE,))


def noted(note):
    return replace(PERSON, notes=(SOURCE, note))


def private(record):
    return [finding for finding in check_alone(record) if finding.code.startswith("privacy.")]


def table(text):
    return [[cell.strip() for cell in line.split("|")] for line in text.strip().splitlines()]


def marked(finding):
    return finding.value[slice(*finding.span)]
