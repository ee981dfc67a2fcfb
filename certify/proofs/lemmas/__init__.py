"""Steps of the paper's proofs that z3 proves for all parameter values."""
