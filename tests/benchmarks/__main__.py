"""Prints each figure beside its baseline. Arguments pick benchmarks by name."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
import zipfile
from pathlib import Path

import pypdfium2

from seemp_studio.model.storage import save
from tests.benchmarks import clients, inputs
from tests.benchmarks.papers import ship_with_papers, tracing
from tests.releases import unpack
from tests.ships import example, example_path

PROGRAM = ("-m", "seemp_studio")
BASELINE = (Path(__file__).with_name("baselines.py"),)
PROBE = ("-m", "tests.benchmarks.probes")
DOCUMENTS = ("eexi", "seemp1", "seemp2", "seemp3")


def run(*arguments):
    return subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True, text=True).stdout


def released(folder, commit):
    """What stands for PROGRAM to run an earlier commit. It needs the git history."""
    unpack(commit, folder / commit)
    return "-c", f"import sys; sys.path.insert(0, {str(folder / commit)!r}); from seemp_studio.cli import main; main()"


def wall_time(*arguments):
    start = time.perf_counter()
    run(*arguments)
    return [time.perf_counter() - start]


def printed(*arguments):
    return [float(word) for word in run(*arguments).split()]


def medians(measure, *commands, runs=5):
    """The commands take turns, after one round that is not counted, so that they meet the same machine."""
    rounds = [[measure(*command) for command in commands] for _ in range(runs + 1)][1:]
    return [[statistics.median(values) for values in zip(*own, strict=True)] for own in zip(*rounds, strict=True)]


def report(what, figure, unit, most, baseline=None):
    judged = figure / baseline if baseline else figure
    beside = f"baseline {baseline:.3f} s, ratio {judged:.2f}" if baseline else ""
    print(
        f"{what:<58}{figure:9.{3 if unit == 's' else 1}f} {unit:<4}{beside:<32}target "
        f"{most:<5}{'met' if judged <= most else 'MISSED'}",
        flush=True,
    )


def yardstick():
    """Targets in ms and seconds depend on the machine, so its speed is shown with them."""
    print(
        "\nsum(range(1,000,000)) takes "
        f"{1000 * statistics.median(timeit.repeat('sum(range(1_000_000))', number=1, repeat=31)):.0f} ms here"
    )


def start(folder):
    for what, own, bare, most in (
        ("Welcome page", (), "empty_window", 1.3),
        ("Ship open, first chart drawn", (example_path("imo-sample"),), "chart_window", 1),
    ):
        (ours,), (theirs,) = medians(wall_time, (*PROGRAM, "--smoke-test", *own), (*BASELINE, bare), runs=9)
        report(what, ours, "s", most, theirs)


def edit(folder):
    save(inputs.heavy_ship(), folder / "heavy.seemp")
    for name in ("tanker-with-log", "ropax-shaft-generators", "dual-fuel-eedi"):
        save(example(name), folder / f"{name}.seemp")
    for name, page, field in (
        ("tanker-with-log", "Speed", "main_engines.0.mcr_kw"),
        ("ropax-shaft-generators", "Speed", "ship.dwt"),
        ("dual-fuel-eedi", "EEXI", "ship.dwt"),
        ("heavy", "Speed", "main_engines.0.mcr_kw"),
        ("heavy", "CII", "ship.dwt"),
        ("heavy", "Auxiliary power", "pr_kw"),
        ("heavy", "Fuel log", "distance"),
        ("heavy", "Auxiliary power", "+pr_kw"),
        ("heavy", "Fuel log", "+distance"),
    ):
        figures, chart = printed(*PROBE, "edit", folder / f"{name}.seemp", page, field)
        report(f"{'New row' if '+' in field else 'Edit'} to figures: {name}, {page}", figures, "ms", 16)
        report("  and on to the chart", chart, "ms", 100)


def preview(folder):
    for name, field in (
        ("imo-sample", "ship.dwt"),
        ("tanker-with-log", "ship.dwt"),
        ("tanker-with-log", "part3.responsible"),
    ):
        shown, key = printed(*PROBE, "preview", example_path(name), field)
        report(f"Last key to the preview's page: {name}, {field}", shown, "s", 1)
        report("  longest wait of a key meanwhile", key, "ms", 100)


def export(folder):
    ours = (*PROGRAM, "export", example_path("imo-sample"), "--out", folder, *(f"--doc={name}" for name in DOCUMENTS))
    run(*ours)
    sizes = [
        (
            len(pypdfium2.PdfDocument(folder / f"imo-sample-{name}.pdf")),
            sum("media/" in member for member in zipfile.ZipFile(folder / f"imo-sample-{name}.docx").namelist()),
        )
        for name in DOCUMENTS
    ]
    (own,), (bare,) = medians(wall_time, ours, (*BASELINE, "documents", folder, *(f"{p},{c}" for p, c in sizes)))
    report("Export of {} pages and {} charts".format(*map(sum, zip(*sizes, strict=True))), own, "s", 2, bare)


def log(folder):
    warm_up, small, large = (inputs.write_log(folder / f"{rows}.csv", rows) for rows in (30, 10_000, 100_000))
    rating = ("--ship-type", "bulk_carrier", "--dwt", "82000", "--json")
    (whole,), (whole_bare,) = medians(wall_time, (*PROGRAM, "cii", large, *rating), (*BASELINE, "read_csv", large))
    report("Read and rate 100,000 rows, against csv", whole, "s", 3, whole_bare)
    (own, peak), (tenth, _), (bare, _) = medians(
        printed,
        (*PROBE, "rate_log", large, warm_up),
        (*PROBE, "rate_log", small, warm_up),
        (*BASELINE, "read_csv", large),
    )
    report("  without the start of either process", own, "s", 3, bare)
    report("  against 10,000 rows", own, "s", 12, tenth)
    report("  peak memory", peak, "MB", 400)


def fleet(folder):
    commands = [("fleet", inputs.write_fleet(folder / f"{n}.csv", n), "--json") for n in (10_000, 1000)]
    first_release = released(folder, "cb41894")
    (large,), (small,), (then,) = medians(
        wall_time, *((*PROGRAM, *command) for command in commands), (*first_release, *commands[0])
    )
    report("Fleet of 10,000 ships", large, "s", 10)
    report("  against 1,000 ships", large, "s", 12, small)
    report("  against the first release", large, "s", 1, then)


def client(folder):
    def on_cores(cores, *arguments):
        os.environ["SEEMP_STUDIO_CORES"] = cores
        try:
            return wall_time(*arguments)
        finally:
            del os.environ["SEEMP_STUDIO_CORES"]

    ships = clients.write_client(folder / "25", 25)
    command = (*PROGRAM, "export", *ships, "--doc", "seemp", "--out", folder / "out")
    (shared,), (alone,) = medians(on_cores, ("", *command), ("1", *command), runs=1)
    report("Export of 25 SEEMPs, against one core", shared, "s", 0.6, alone)
    for count in (500, 50):
        clients.write_client(folder / str(count), count)
    (large, again), (small, _) = (printed("-m", "tests.benchmarks.clients", folder / str(count)) for count in (500, 50))
    report("List 500 ships with papers and logs, against 50", large, "s", 12, small)
    report("  the second time", again, "s", 0.5)


def papers(folder):
    path = folder / "papers.seemp"
    save(ship_with_papers(), path)
    for page in ("Speed", "Papers"):
        figures, _ = printed(*PROBE, "edit", path, page, "main_engines.0.mcr_kw")
        report(f"Edit to figures with 150 MB of papers, {page}", figures, "ms", 16)
    ((saving, saved, copying, copied),) = medians(printed, ("-m", "tests.benchmarks.papers", path), runs=3)
    report("Longest wait of the window during a save", saving, "ms", 50)
    report("  the save itself", saved, "s", 5)
    report("Longest wait during the first recovery copy", copying, "ms", 50)
    report("  the copy itself", copied, "s", 5)


def trace(folder):
    results = list(tracing())
    errors, remarked, times = zip(*filter(None, results), strict=True)
    report("Tracing a curve, median processor time", statistics.median(times), "s", 1)
    report("  median error, in thousandths of a knot", 1000 * statistics.median(errors), "", 20)
    far = [has_remark for error, has_remark in zip(errors, remarked, strict=True) if error > 0.02]
    print(f"  of {len(results)} curves {results.count(None)} are refused")
    print(f"  {len(far)} are over 0.02 kn out, {sum(far)} of those with a remark")
    print(f"  the worst with no remark: {max(e for e, r in zip(errors, remarked, strict=True) if not r):.3f} kn")


def memory(folder):
    first, warm, last = printed(*PROBE, "memory")
    report("Memory with a ship open", first, "MB", 300)
    report("  after 120 ships", last, "MB", 300)
    report("  growth over the last 100", last - warm, "MB", 5)


if __name__ == "__main__":
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    # An installed program is compiled once, not at each start.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["SEEMP_STUDIO_HOME"] = str(Path(temporary) / "settings")
        for benchmark in (start, edit, preview, export, log, fleet, client, papers, trace, memory):
            if benchmark.__name__ in sys.argv[1:] or not sys.argv[1:]:
                yardstick()
                benchmark(Path(temporary))
