"""A run with its account and its audit, beside the same run without: whole processes."""

from coloring import build_color_command, write_random
from processes import measure_process
from ratios import measure_commands, report_ratio, run_groups
from support import COMMAND

TARGET = 3
TIGHT = ("--algorithm", "loc", "--schedule", "eager", "--timeout", 600)


def measure_ladder(directory):
    large = build_color_command(
        write_random(directory / "large.txt", 10**5, 10**6), "--algorithm", "ladder"
    )
    small = build_color_command(
        write_random(directory / "small.txt", 10**4, 10**5), "--algorithm", "ladder"
    )
    costs = measure_commands(plain=large, large=[*large, "--account"], small=[*small, "--account"])
    work = "`ladder` on a million edges"
    yield report_ratio(work, "no account", costs["large"], costs["plain"], TARGET)
    yield report_ratio("The same", "a tenth of it", costs["large"], costs["small"], 15)
    yield costs["large"][0].megabytes < 15 * costs["small"][0].megabytes


def prepare_tight_run(directory, k):
    graph = directory / "tight.col"
    measure_process([*COMMAND, "generate", "tight", "-k", k, "-o", graph])
    return build_color_command(graph, "-k", k, *TIGHT)


def measure_tight_4(directory):
    plain = prepare_tight_run(directory, 4)
    costs = measure_commands(plain=plain, with_account=[*plain, "--account"])
    work = "`loc` on the tight input for k = 4"
    yield report_ratio(work, "no account", costs["with_account"], costs["plain"], TARGET)


def measure_tight_5(directory):
    """One run, which must end with k refuted and its certificate certified."""
    cost = measure_process([*prepare_tight_run(directory, 5), "--account"], statuses=(20,))
    megabytes = (directory / "tight.json").stat().st_size / 2**20
    print(f"k = 5: {cost.seconds:.0f} s, {cost.megabytes:.0f} MB, a file of {megabytes:.0f} MB")
    yield "followed:" in cost.output


if __name__ == "__main__":
    run_groups(ladder=measure_ladder, tight4=measure_tight_4, tight5=measure_tight_5)
