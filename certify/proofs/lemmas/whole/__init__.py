"""Lemmas that z3 proves for all graphs, from the paper's own hypotheses."""
