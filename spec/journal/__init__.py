"""The journal: an append-only JSON Lines log from which an online coloring run can resume."""

JOURNAL_PREFIX = b'{"format":"chromacert-journal"'
"""The first bytes of a journal of any version."""
