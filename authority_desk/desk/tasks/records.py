"""`desk.records`: finding, reading, saving, linking and deleting records."""

from authority_desk.desk import deleting, editing, ids
from authority_desk.desk.tasks import TaskGroup, operation
from authority_desk.store import listing, peers, records, search


class Records(TaskGroup):
    count = operation(records.count)
    search = operation(search.search)
    browse = operation(listing.browse)
    named = operation(peers.named)

    get = operation(records.get)
    follow = operation(records.follow)
    require = operation(ids.require)
    former_ids = operation(records.former_ids)

    review = operation(editing.review)
    save = operation(editing.save)
    save_as_given = operation(editing.save_as_given)
    link = operation(editing.link)
    link_pairs = operation(editing.link_pairs)
    unlink = operation(editing.unlink)

    preview_deletion = operation(editing.preview_deletion)
    delete = operation(editing.delete)
    undelete = operation(editing.undelete)
    describe_undeleted = operation(deleting.brought_back)
