"""The tabu searches run where numba's cache cannot be written."""

import networkx as nx
import numba
import pytest

from chromacert.certify.search import descent, tabu


@pytest.mark.heavy
@pytest.mark.parametrize("is_removed_after_compile", [False, True])
def test_tabu_search_unwritable_cache_still_finds_coloring(
    is_removed_after_compile, tmp_path, monkeypatch
):
    cache = tmp_path / "cache"
    monkeypatch.setattr(numba.config, "CACHE_LOCATOR_CLASSES", "UserProvidedCacheLocator")
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(cache))
    monkeypatch.setattr(descent, "COMPILE_DELAY_SECONDS", -1)
    graph = nx.cycle_graph(5)
    searches = descent._TabuSearches(graph.adj)
    if is_removed_after_compile:
        searches._compile_searches()
        cache.rename(tmp_path / "moved")
    cache.write_text("This file prevents the creation of the cache directory.")
    colors = searches.run(0, [tabu.UNCOLORED] * 5, 3, 100, 1)
    assert set(colors) == {0, 1, 2}
    assert all(colors[u] != colors[v] for u, v in graph.edges)
