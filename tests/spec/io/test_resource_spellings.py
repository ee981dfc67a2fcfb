"""A stream's resources may not differ only in spelling, but a released journal still replays."""

import pytest

from chromacert import OnlineColorer
from chromacert.spec import PreconditionError
from chromacert.spec.journal.codec import encode_records
from chromacert.spec.journal.records import ArrivalRecord, JournalHeaderV2


@pytest.mark.parametrize(
    ("first", "second"),
    [("Hall", "hall"), ("007", 7), ("8", "8.0"), ("é", "e\u0301"), ("2031-03-04", "2031-3-4")],
)
def test_variant_of_resource_is_rejected(first, second):
    colorer = OnlineColorer(jobs=True)
    with pytest.raises(PreconditionError):
        colorer.add("both", resources=[first, second])
    colorer.add("a", resources=[first])
    with pytest.raises(PreconditionError):
        colorer.add("b", resources=[second])
    assert colorer.add("b", resources=[first]) == 1


@pytest.mark.parametrize(("first", "second"), [("Ann", "Anna"), ("s1", "s11"), (1, 12)])
def test_distinct_resources_do_not_conflict(first, second):
    colorer = OnlineColorer(jobs=True)
    assert [colorer.add("a", resources=[first]), colorer.add("b", resources=[second])] == [0, 0]


def test_journal_with_variant_spellings_is_replayed(tmp_path):
    settings = {"algorithm": "auto", "k": None, "schedule": "paper", "seed": 0}
    records = [
        JournalHeaderV2(**settings, version=2, constrained=False, jobs=True, max_colors=None),
        ArrivalRecord("a", [], 0, resources=("Hall",)),
        ArrivalRecord("b", [], 0, resources=("hall",)),
    ]
    (tmp_path / "journal").write_bytes(encode_records(records, 0)[0])
    with OnlineColorer(journal=tmp_path / "journal", jobs=True) as colorer:
        assert colorer.coloring == {"a": 0, "b": 0}
        with pytest.raises(PreconditionError):
            colorer.add("c", resources=["HALL"])
