"""The progress reports of an audit."""

from contextlib import nullcontext

import networkx as nx
from support import build_certificate, build_uncolorable_witness

from chromacert.certify import audit
from chromacert.spec._support import progress


def test_audit_starts_labeled_progress_task():
    labels = []
    token = progress.display.set(lambda label, _: nullcontext(labels.append(label)))
    try:
        assert audit(build_certificate(build_uncolorable_witness(nx.path_graph(2), 1)), None)
    finally:
        progress.display.reset(token)
    assert labels == ["checking witnesses"]
