"""The default algorithm, ``auto``, and its clique and odd-cycle searches. Not from the paper."""
