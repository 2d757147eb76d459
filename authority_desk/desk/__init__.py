"""What a librarian does (save, link, merge, import, undo), each as one transaction.

`api.Desk` is the one door to all of it. `operations/` lists what can be done through that door, and the other
modules do it, as functions whose first argument is the open file.
"""
