"""The step validators accept the reference's runs on seeded inputs, under small thresholds."""

import random
from string import ascii_letters

import pytest
from scenarios import make_schedule, run_algorithm, run_instance

from chromacert.reference import CANDSP, SP, Division, NoDense, SPPlus
from chromacert.spec import PAPER, FixedSchedule, StageThresholds

S = "0123456789"


def generate_arrivals(rng, count, density, min_degree=None):
    words = []
    for index, t in enumerate(ascii_letters[:count]):
        in_s = [] if min_degree is None else rng.sample(S, min_degree + rng.randrange(3))
        in_t = [u for u in ascii_letters[:index] if rng.random() < density]
        words.append(f"{t}:{''.join(in_s + in_t)}")
    return " ".join(words)


def make_random_schedule(rng):
    def sample_threshold(maximum=2):
        return rng.randint(1, maximum)

    return make_schedule(
        first_fit_colors=sample_threshold(),
        stages=[
            StageThresholds(sample_threshold(4), sample_threshold(3), sample_threshold())
            for _ in range(rng.randrange(3))
        ],
        no_dense_degree=sample_threshold(),
        second_colors=sample_threshold(),
        session_size=rng.choice([3, 8, 50]),
        session_rounds=sample_threshold(3),
        good_degree=sample_threshold(),
        cand_degree=sample_threshold(),
        child_size=sample_threshold(3),
        child_degree=sample_threshold(),
    )


def assert_followed(scenario):
    """Assert that the run is accepted, but rejected with an invalid last color."""
    scenario.verify_account()
    for vertex, _ in scenario.certificate.coloring[-1:]:
        assert f"vertex {vertex!r}," in str(scenario.with_invalid_color(vertex).get_rejection())


@pytest.mark.parametrize("algorithm", ["col", "randomized-lst"])
@pytest.mark.parametrize("seed", range(4))
def test_algorithm_5_accepts_only_valid_run(algorithm, seed):
    rng = random.Random(seed)
    words = []
    for index, t in enumerate(ascii_letters):
        other_side = ascii_letters[1 - index % 2 : index : 2]
        words.append(f"{t}:{''.join(u for u in other_side if rng.random() < 0.1)}")
    assert_followed(run_algorithm(algorithm, 2, PAPER, " ".join(words), seed=seed))


@pytest.mark.parametrize("problem", [SP, SPPlus, CANDSP])
@pytest.mark.parametrize("schedule", [PAPER, FixedSchedule(2, 2)], ids=["paper", "fixed"])
@pytest.mark.parametrize("l", [2, 3])
def test_algorithm_1_accepts_only_valid_run(problem, schedule, l):
    instance = problem(4, l, S, 3, schedule=schedule)
    assert_followed(
        run_instance(instance, generate_arrivals(random.Random(l), 40, 0.7, min_degree=4))
    )


@pytest.mark.parametrize("seed", range(30))
def test_algorithm_2_accepts_only_valid_run(seed):
    rng = random.Random(seed)
    instance = NoDense(S, schedule=make_random_schedule(rng))
    assert_followed(run_instance(instance, generate_arrivals(rng, 52, 0.9, min_degree=2)))


@pytest.mark.parametrize("seed", range(10))
def test_algorithm_3_accepts_only_valid_run(seed):
    rng = random.Random(seed)
    assert_followed(
        run_algorithm("col", 4, make_random_schedule(rng), generate_arrivals(rng, 45, 0.5))
    )


@pytest.mark.parametrize("seed", range(15))
def test_algorithm_4_accepts_only_valid_run(seed):
    rng = random.Random(seed)
    instance = Division(S, schedule=make_random_schedule(rng))
    assert_followed(run_instance(instance, generate_arrivals(rng, 45, 0.4, min_degree=2)))
