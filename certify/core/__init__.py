"""The trusted core: all the code that a certified coloring or claim depends on, after parsing.

The entry points are ``colorings.check_coloring`` and ``claims.check_witnesses``. Each raises
``RejectedError`` or ``UndecidedError`` unless its check passes.
"""
