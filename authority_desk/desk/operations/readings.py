"""`desk.readings`: candidate readings, and the quick look-up."""

from authority_desk.desk import look_up, yomi
from authority_desk.desk.operations import OperationGroup, operation


class Readings(OperationGroup):
    for_name = operation(yomi.candidates_for_name)
    for_heading = operation(yomi.candidates_for)
    for_parts = operation(yomi.candidates_for_parts)
    missing = operation(yomi.missing_readings)

    look_up_records = operation(look_up.records_for)
    look_up_readings = operation(look_up.readings_for)
