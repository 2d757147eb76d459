"""`desk.catalogue`: the library's books and serials, and their links to records."""

from authority_desk.desk import catalogue, unlinked
from authority_desk.desk.operations import OperationGroup, operation
from authority_desk.store import works


class Catalogue(OperationGroup):
    any_loaded = operation(works.any_loaded)
    works_under = operation(works.citing)
    load = operation(catalogue.import_works)
    export_to_stream = operation(catalogue.export_works)
    export_to_file = operation(catalogue.export_works_to_file)

    unlinked_headings = operation(unlinked.loose_headings)
    heading_of = operation(unlinked.heading_of)
    link_headings = operation(unlinked.link_headings)
    link_certain = operation(unlinked.link_certain)
