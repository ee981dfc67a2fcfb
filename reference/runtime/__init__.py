"""Run an algorithm on a whole graph or on a stream, and build the certificate."""
