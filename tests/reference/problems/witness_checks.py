"""Structural checks of a witness, which do not evaluate its claim."""


def check_witness(contract, witness, vertices, edges, density=None):
    """Assert that ``witness`` is a subgraph with the claim and size that ``contract`` allows."""
    assert witness.problem == contract.name
    assert len(set(witness.vertices)) == len(witness.vertices)
    assert set(witness.vertices) <= set(vertices)
    assert {vertex for edge in witness.edges for vertex in edge} <= set(witness.vertices)
    assert set(map(frozenset, witness.edges)) <= set(map(frozenset, edges))
    contract.on_termination(witness)
    contract.size(witness, density)
