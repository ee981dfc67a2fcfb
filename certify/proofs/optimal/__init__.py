"""Proofs that tuning cannot improve the paper's n^(14/17) and 91/96·log₂ n color bounds."""
