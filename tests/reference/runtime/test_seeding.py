"""The seed of a run is passed to a custom algorithm."""

import random
from functools import partial

import networkx as nx
import pytest
from support import run_cli, write_dimacs

from chromacert import OnlineColorer, color, compare
from chromacert.reference import generate
from chromacert.spec import ImproperColorError

PATH = nx.path_graph(4)


def create_random_step():
    return lambda vertex, neighbors: random.getrandbits(60)


def create_seeded_step(seed):
    return lambda vertex, neighbors: 10 * seed + int(vertex)


def compute_colors(algorithm, **options):
    return list(color(PATH, algorithm=algorithm, audit=False, **options).coloring.values())


@pytest.mark.parametrize(
    ("factory", "without", "with_7"),
    [
        (create_seeded_step, 0, 7),
        (lambda *, seed: create_seeded_step(seed), 0, 7),
        (lambda seed=None: create_seeded_step(seed), 0, 7),
        (lambda bias=3, seed=0: create_seeded_step(bias + seed), 3, 10),
        (lambda seed=42: create_seeded_step(seed), 42, 7),
        (partial(create_seeded_step, seed=5), 5, 5),
        (partial(create_seeded_step, 5), 5, 5),
        (lambda bias=3: create_seeded_step(bias), 3, 3),
        (lambda *seed, **options: create_seeded_step(len(seed) + len(options)), 0, 0),
    ],
)
def test_factory_signature_determines_seed(factory, without, with_7):
    assert (compute_colors(factory)[0], compute_colors(factory, seed=7)[0]) == (
        10 * without,
        10 * with_7,
    )


def test_the_module_random_follows_the_seed_and_is_left_as_it_was():
    before = random.getstate()
    assert (
        compute_colors(create_random_step, seed=1)
        == compute_colors(create_random_step, seed=1)
        != compute_colors(create_random_step, seed=2)
    )
    with pytest.raises(ImproperColorError):
        compute_colors(lambda: lambda vertex, neighbors: random.randrange(1), seed=0)
    assert random.getstate() == before


def test_interleaved_colorers_match_batch_run():
    colorers = [OnlineColorer(algorithm=create_random_step, seed=seed) for seed in (1, 2)]
    for vertex in PATH:
        for colorer in colorers:
            colorer.add(vertex, [vertex - 1] if vertex else [])
            random.random()
    found = [list(colorer.coloring.values()) for colorer in colorers]
    assert found == [
        compute_colors(create_random_step, seed=1),
        compute_colors(create_random_step, seed=2),
    ]


def test_a_factory_that_seeds_the_module_itself_gets_its_own_draws():
    def create_self_seeding_step():
        random.seed(9)
        return create_random_step()

    rng = random.Random(9)
    assert compute_colors(create_self_seeding_step, seed=1) == [rng.getrandbits(60) for _ in PATH]


@pytest.mark.parametrize("source", [PATH, "crown", "bipartite-adversary"])
def test_each_trial_has_a_seed_of_its_own(source):
    seen = []

    def record_seed(seed):
        seen.append((seed, random.random()))
        return create_seeded_step(seed)

    compare(source, algorithms=record_seed, n=4, trials=3, seed=5)
    seeds, draws = zip(*seen, strict=True)
    assert (seeds, len(set(draws))) == ((5, 6, 7), 3)


def test_the_same_seed_gives_the_same_game():
    def create_random_fit():
        assigned = {}

        def choose_color(vertex, neighbors):
            free = set(range(len(neighbors) + 2)) - {assigned[u] for u in neighbors}
            assigned[vertex] = random.choice(sorted(free))
            return assigned[vertex]

        return choose_color

    games = [
        generate("bipartite-adversary", 40, algorithm=create_random_fit, seed=s) for s in (1, 1, 2)
    ]
    assert games[0] == games[1] != games[2]


def test_commands_pass_seed_to_factory(tmp_path):
    (tmp_path / "mine.py").write_text(
        "import random\n"
        "def both(seed):\n"
        "    print('coins', seed, random.random())\n"
        "    return lambda vertex, neighbors: int(vertex)\n"
    )
    write_dimacs(PATH, tmp_path / "g.col")
    options = ["--algorithm", "mine:both", "--seed", 7]
    whole = run_cli("color", "g.col", *options, cwd=tmp_path)
    streamed = run_cli("stream", *options, cwd=tmp_path, input="")
    expected = f"coins 7 {random.Random('coins 7').random()}"
    assert (expected in whole.stderr, expected in streamed.stderr) == (True, True)


def test_without_a_seed_the_caller_seeds_the_module():
    random.seed(3)
    drawn = compute_colors(create_random_step)
    random.seed(3)
    assert drawn == [random.getrandbits(60) for _ in PATH]
    assert (
        compute_colors(create_random_step, seed=0)
        == compute_colors(create_random_step, seed=0)
        != drawn
    )
