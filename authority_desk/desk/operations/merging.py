"""`desk.merging`: finding duplicates, deciding on them, merging, and reversing a merge."""

from authority_desk.desk import creators, duplicate_review, duplicates, merging, reports, unmerging
from authority_desk.desk.operations import OperationGroup, operation


class Merging(OperationGroup):
    pairs = operation(duplicates.open_pairs)
    queue = operation(duplicate_review.review_queue)
    group_in_full = operation(duplicate_review.group_in_full)
    write_queue = operation(reports.write_duplicates)
    warm_up = operation(duplicates.warm_up)
    lookalikes = operation(duplicates.lookalikes)
    bulk_groups = operation(duplicates.bulk_groups)

    decide = operation(merging.decide)

    preview = operation(merging.preview)
    merge = operation(merging.merge)
    merge_shown_groups = operation(merging.merge_shown_groups)
    reversal_of = operation(unmerging.reversal_of)
    works_returning = operation(creators.works_returning)
    unmerge = operation(unmerging.unmerge)

    redirects = operation(merging.redirect_table)
    write_redirects = operation(reports.write_redirects)
