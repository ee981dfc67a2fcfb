"""``chromacert stream`` beside the plainest loop that does its job: whole processes."""

import json
import random
import shlex
import sys
import time

from coloring import build_color_command
from processes import measure_process
from ratios import measure_commands, report_ratio, run_groups
from support import COMMAND

from chromacert import OnlineColorer

ARRIVALS = 100_000
NEIGHBORS = 5

LOOP = """
import json, sys
colors = {}
for line in sys.stdin:
    arrival = json.loads(line)
    taken = {colors[neighbor] for neighbor in arrival["neighbors"]}
    color = 0
    while color in taken:
        color += 1
    colors[arrival["vertex"]] = color
    print(json.dumps({"vertex": arrival["vertex"], "color": color}), flush=True)
"""
JOB_LOOP = """
import json, sys
colors, held, holders = {}, {}, {}
for text in sys.stdin:
    line = json.loads(text)
    if "leave" in line:
        for resource in held.pop(line["leave"]):
            holders[resource].remove(line["leave"])
        print(json.dumps({"left": line["leave"]}), flush=True)
        continue
    job = line["vertex"]
    held[job] = line["resources"]
    taken = {colors[other] for resource in held[job] for other in holders.get(resource, ())}
    color = 0
    while color in taken:
        color += 1
    colors[job] = color
    for resource in held[job]:
        holders.setdefault(resource, set()).add(job)
    print(json.dumps({"vertex": job, "color": color}), flush=True)
"""
CLIENT = """
import subprocess, sys
stream = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
stream.stdin.write(b'{"vertex": "v0", "neighbors": []}\\n')
answer = stream.stdout.readline()
stream.kill()
stream.wait()
sys.exit(b"color" not in answer)
"""


def write_arrivals(path):
    rng = random.Random(1)
    with path.open("w") as file:
        for vertex in range(ARRIVALS):
            neighbors = [f"v{u}" for u in rng.sample(range(vertex), min(vertex, NEIGHBORS))]
            print(json.dumps({"vertex": f"v{vertex}", "neighbors": neighbors}), file=file)
    return path


def redirect_command(command, arrivals, answers, before="true"):
    """The command between two files."""
    line = shlex.join(map(str, command))
    source, target = shlex.quote(str(arrivals)), shlex.quote(str(answers))
    return ["sh", "-c", f"{before} && exec {line} < {source} > {target}"]


def build_resume_command(command):
    """The command until it has answered one line, which repeats the first arrival."""
    return [sys.executable, "-S", "-c", CLIENT, *command]


def build_stream_command(directory, *options):
    return [*COMMAND, "stream", "-o", directory / "cert.json", *options]


def measure_new_stream(directory):
    arrivals = write_arrivals(directory / "arrivals.jsonl")
    answers, journal = directory / "answers.jsonl", directory / "journal.jsonl"
    remove_journal = f"rm -f {shlex.quote(str(journal))}"
    costs = measure_commands(
        stream=redirect_command(build_stream_command(directory), arrivals, answers),
        loop=redirect_command([sys.executable, "-c", LOOP], arrivals, answers),
        journaled=redirect_command(
            build_stream_command(directory, "--journal", journal), arrivals, answers, remove_journal
        ),
        color=build_color_command(arrivals),
    )
    loop = "the plain loop"
    yield report_ratio("`stream -o`", loop, costs["stream"], costs["loop"], 2.5)
    yield report_ratio("The same with `--journal`", loop, costs["journaled"], costs["loop"], 3.5)
    yield report_ratio("`color` on the same file", loop, costs["color"], costs["loop"], 1.5)


def measure_resume(directory):
    answers, journal = directory / "answers.jsonl", directory / "journal.jsonl"
    journaled = build_stream_command(directory, "--journal", journal)
    measure_process(
        redirect_command(journaled, write_arrivals(directory / "arrivals.jsonl"), answers)
    )
    costs = measure_commands(
        resume=build_resume_command(journaled),
        color=build_color_command(journal),
        whole=redirect_command(journaled, "/dev/null", answers),
    )
    yield report_ratio(
        "Resuming, to an answer", "`color` on it", costs["resume"], costs["color"], 1
    )
    yield report_ratio(
        "Resuming, and ending there", "`color` on it", costs["whole"], costs["color"]
    )


def write_jobs(path, jobs):
    """Each holds the one resource. From the twenty-first on, a random live one leaves after it."""
    rng, live = random.Random(1), []
    with path.open("w") as file:
        for job in range(jobs):
            live.append(f"j{job}")
            print(json.dumps({"vertex": live[-1], "resources": ["hall"]}), file=file)
            if len(live) > 20:
                print(json.dumps({"leave": live.pop(rng.randrange(len(live)))}), file=file)
    return path


def measure_jobs(directory):
    answers, journal = directory / "answers.jsonl", directory / "journal.jsonl"
    lines = write_jobs(directory / "jobs.jsonl", ARRIVALS)
    tenth = write_jobs(directory / "tenth.jsonl", ARRIVALS // 10)
    command = build_stream_command(directory, "--jobs", "--journal", journal)
    remove_journal = f"rm -f {shlex.quote(str(journal))}"
    costs = measure_commands(
        chromacert=redirect_command(command, lines, answers, remove_journal),
        loop=redirect_command([sys.executable, "-c", JOB_LOOP], lines, answers),
        tenth=redirect_command(command, tenth, answers, remove_journal),
    )
    work = "100,000 jobs, 20 of them live, with a journal"
    yield report_ratio(work, "the plain loop", costs["chromacert"], costs["loop"], 2.5)
    yield report_ratio("The same", "a tenth of it", costs["chromacert"], costs["tenth"], 12)


def measure_arrival_microseconds(journal, sync, arrivals=2000):
    with OnlineColorer(journal=journal, sync=sync) as colorer:
        start = time.perf_counter()
        for vertex in range(arrivals):
            colorer.add(vertex, range(max(0, vertex - 1), vertex))
        return (time.perf_counter() - start) / arrivals * 1e6


def measure_sync(directory):
    """The time for an arrival that is answered alone. It depends on the disk, so has no target."""
    plain = measure_arrival_microseconds(directory / "plain.jsonl", sync=False)
    synced = measure_arrival_microseconds(directory / "synced.jsonl", sync=True)
    print(f"\nAn arrival takes {synced:.0f} µs with a journal, and {plain:.0f} µs without sync.")
    return ()


if __name__ == "__main__":
    run_groups(
        fresh=measure_new_stream, resuming=measure_resume, jobs=measure_jobs, sync=measure_sync
    )
