"""An instance that receives its vertices through ``add`` can be copied and certified."""

import random

import pytest
from instance_driver import SMALL

from chromacert import audit
from chromacert.reference import (
    CAND,
    CANDSP,
    COL,
    COL4,
    LOC,
    SP,
    ST,
    Division,
    FirstFit,
    NoDense,
    SPPlus,
    STPlus,
)
from chromacert.reference.runtime.instance_copy import create_empty_copy
from chromacert.spec import EAGER, PAPER, InputError, problems

FACTORIES = {
    "LOC": lambda: LOC(3, schedule=EAGER),
    "COL": lambda: COL(3, schedule=EAGER),
    "COL4": lambda: COL4(schedule=EAGER),
    "ST": lambda: ST(3, "xyz", 5, size=7, schedule=EAGER),
    "ST+": lambda: STPlus(3, "xyz", 5, size=7),
    "SP": lambda: SP(3, 2, "xyz", 5, size=7, schedule=EAGER),
    "SP+": lambda: SPPlus(3, 2, "xyz", 5, size=7),
    "CAND": lambda: CAND(4, "xyz", 5, size=7),
    "CANDSP": lambda: CANDSP(4, 3, "xyz", 5, size=7),
    "Division": lambda: Division("xyz", SMALL, size=7, schedule=EAGER),
}


def add_random_arrivals(instance, seed):
    """Add random arrivals with shuffled neighbors, and fill one placeholder of S."""
    rng = random.Random(seed)
    for vertex in range(25):
        if instance.terminated:
            break
        if vertex == 1 and hasattr(instance, "s"):
            instance.admit("late")
        s = list(getattr(instance, "s", ()))
        neighbors = rng.sample(s, min(3, len(s))) + [t for t in range(vertex) if rng.random() < 0.7]
        rng.shuffle(neighbors)
        instance.add(vertex, neighbors)
    return instance


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("problem", FACTORIES)
def test_copy_reproduces_colors_and_witness(problem, seed):
    instance = add_random_arrivals(FACTORIES[problem](), seed)
    copy, earlier = create_empty_copy(instance)
    names = instance.graph().names
    for vertex in range(len(names) - len(instance.coloring), len(names)):
        copy.add(vertex, earlier[vertex])
    assert list(copy.coloring.values()) == list(instance.coloring.values())
    assert [part.name for part in copy.walk()] == [part.name for part in instance.walk()]
    for parameter in ("mu", "size", "schedule", "thresholds"):
        assert getattr(copy, parameter, None) == getattr(instance, parameter, None)
    witnesses = [statement.witness(names.__getitem__) for statement in copy.get_evidence()]
    assert witnesses == [statement.witness(str) for statement in instance.get_evidence()]


def test_copy_of_unsupported_class_raises():
    with pytest.raises(InputError, match="First-Fit"):
        create_empty_copy(FirstFit())


@pytest.mark.parametrize("problem", FACTORIES)
def test_certificate_states_contract_and_is_certified(problem):
    instance = add_random_arrivals(FACTORIES[problem](), seed=0)
    certificate = instance.certificate(all_witnesses=True)
    assert audit(certificate, instance.graph()).status == "certified"
    assert dict(certificate.coloring) == {
        str(vertex): color for vertex, color in instance.coloring.items() if color is not None
    }
    if problem == "COL4":
        assert (certificate.version, certificate.instance) == (1, None)
    else:
        outcome = "terminated" if instance.terminated else "active"
        version = 4 if problem == "Division" else 2  # Version 4 records the custom thresholds.
        assert (certificate.version, certificate.instance.outcome) == (version, outcome)


@pytest.mark.parametrize(("factory", "named"), [(ST, "ST"), (STPlus, "SP+")])
def test_certificate_witness_uses_problem_name_of_contract(factory, named):
    instance = add_random_arrivals(factory(2, "xyz", size=4), seed=0)
    certificate = instance.certificate()
    assert (certificate.instance.problem, certificate.witnesses[0].problem) == (named, named)


def test_graph_of_sub_instance_raises():
    with pytest.raises(InputError) as error:
        add_random_arrivals(LOC(2), seed=0).parts[0].graph()
    assert error.value.code == "edges_not_stored"


def test_certificate_requires_s_below_2_to_the_63():
    assert SP(2, 1, "x", size=2**63 - 1).certificate().instance.s_size == 2**63 - 1
    with pytest.raises(InputError, match=r"2\^63"):
        SP(2, 1, "x", size=2**63).certificate()


@pytest.mark.parametrize("schedule", [PAPER, EAGER])
@pytest.mark.parametrize("problem", [LOC, COL, ST, SP, SPPlus, CAND, CANDSP])
def test_contract_matches_parameters(problem, schedule):
    levels = (3, 2) if problem in (SP, SPPlus, CANDSP) else (3,)
    given = () if problem in (LOC, COL) else ("xyz", 2)
    contract = problem(*levels, *given, schedule=schedule).contract
    assert type(contract) is getattr(problems, problem.__name__)
    assert contract.paper_schedule is (schedule is PAPER)
    if given:
        assert (list(contract.s.vertices), contract.s.size, contract.s.mu) == (list("xyz"), 3, 2)


def test_division_contract_matches_s():
    assert list(Division("xyz", SMALL).contract.s.vertices) == list("xyz")


def test_certificate_records_inner_witnesses_only_on_request():
    instance = ST(2, "x")
    instance.add("a", "x")
    assert instance.certificate().witnesses == ()
    assert [w.inner for w in instance.certificate(all_witnesses=True).witnesses] == [True]


def test_certificate_records_graph_and_schedule():
    instance = SP(2, 1, "xyz", 1, size=6, schedule=EAGER)
    instance.add("a", "xy")
    certificate = instance.certificate()
    assert certificate.graph.sha256 == instance.graph().digest
    assert (certificate.instance.schedule, certificate.instance.mu) == ("eager", (3, 1))
    assert Division(range(60)).certificate().instance.schedule == "paper"


def test_certificate_without_contract_omits_partial_coloring():
    assert NoDense("x", schedule=EAGER).certificate().coloring is None


def test_huge_s_or_negative_min_degree_raises():
    with pytest.raises(InputError, match=r"2\^63"):
        SP(2, 1, "x", 1, size=2**63).certificate()
    with pytest.raises(InputError, match="min_degree"):
        SPPlus(2, 1, "x", min_degree=-1)
