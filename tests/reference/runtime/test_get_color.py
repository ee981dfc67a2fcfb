"""Looking up one color in an ``OnlineColorer``."""

import pytest

from chromacert import OnlineColorer


@pytest.mark.parametrize("has_journal", [False, True])
def test_get_color_returns_the_assigned_color(has_journal, tmp_path):
    journal = tmp_path / "journal" if has_journal else None
    with OnlineColorer(jobs=True, journal=journal) as colorer:
        expected = {job: colorer.add(job, resources=["hall"]) for job in ("a", 1, (2, "b"))}
        colorer.leave(1)
        assert {job: colorer.get_color(job) for job in expected} == expected
        assert list(expected.values()) == [0, 1, 2]
        with pytest.raises(KeyError):
            colorer.get_color("absent")
