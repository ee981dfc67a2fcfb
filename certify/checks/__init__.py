"""Checks of a certificate's other statements: sizes, color bounds, digests and algorithm steps.

These are outside the trusted core. A bug here could accept a wrong size, bound or digest, or
misstate the conclusion, but could not certify an improper coloring or a false claim.
"""
