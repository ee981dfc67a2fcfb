"""Baseline algorithms that predate the paper, reconstructed from their main ideas."""
