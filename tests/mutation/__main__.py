"""Make one small wrong change at a time, and list those that no test notices. Mutants once killed are not run again."""

import argparse
import gc
import importlib
import json
import os
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import pytest
from hypothesis import Phase, settings

from tests.mutation._mutants import mutants_of
from tests.mutation._trials import Trials

_ROOT = Path(__file__).resolve().parents[2]
_SOURCE = _ROOT / "seemp_studio"
_STATES = ("states", "standing", "assessment", "answers", "checklist", "documents")
_TESTS = (
    "tests/eexi",
    "tests/cii",
    "tests/review",
    "tests/rules",
    "tests/trial",
    "tests/tables/test_power_tables.py",
    "tests/fleet/test_questions.py",
)
_OUTCOMES = ("killed", "survived", "outlasted", "not reached", "not run")


def _modules(paths):
    if not paths:
        states = [path for path in sorted((_SOURCE / "review").rglob("*.py")) if path.stem.lstrip("_") in _STATES]
        paths = [_SOURCE / "eexi", _SOURCE / "cii", *states]
    found = [module for path in paths for module in (sorted(path.rglob("*.py")) if path.is_dir() else [path])]
    return list(dict.fromkeys(path.resolve() for path in found if path.stem != "__init__"))


def _package(mutant):
    return mutant.path.relative_to(_SOURCE).parts[0]


def _key(mutant):
    return f"{_package(mutant)} {mutant.key}"


def _recorded(results):
    lines = results.read_text(encoding="utf-8").splitlines() if results.exists() else []
    return dict(map(json.loads, lines))


def _warm_up(modules):
    """Do once what every fork would otherwise repeat."""
    from tests.ships import EXAMPLES, example

    for path in modules:
        importlib.import_module(".".join(path.relative_to(_ROOT).with_suffix("").parts))
    for name in EXAMPLES:
        example(name)


class _Run:
    """A pytest plugin that takes over once the tests are collected."""

    def __init__(self, mutants, options, scratch):
        self._mutants, self._options, self._scratch = mutants, options, scratch

    def pytest_collection(self):
        # The smallest failing example is of no interest here, and slow to find.
        settings.register_profile("mutation", settings.default, phases=(Phase.explicit, Phase.generate))
        settings.load_profile("mutation")

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            raise session.Interrupted("the tests could not be collected")
        modules = {mutant.path for mutant in self._mutants}
        _warm_up(modules)
        trials = Trials(session.items, modules, self._scratch)
        for test in trials.left_out:
            print(f"Left out, as it fails or skips with no change made: {test}")
        if not trials.pass_together():
            raise session.Interrupted("with no change made, the tests fail when run in one process")
        gc.freeze()
        with self._options.results.open("a", encoding="utf-8", buffering=1) as results:
            for number, mutant in enumerate(self._mutants, 1):
                print(json.dumps([_key(mutant), trials.outcome(mutant, self._options.seconds)]), file=results)
                print(f"{number} of {len(self._mutants)}", end="\r", file=sys.stderr, flush=True)
        return True


def _report(mutants, outcomes):
    counts = defaultdict(Counter)
    for mutant in mutants:
        outcome = outcomes.get(_key(mutant), "not run")
        counts[_package(mutant)][outcome] += 1
        if outcome not in ("killed", "not run"):
            print(f"{mutant.path.relative_to(_SOURCE)}:{mutant.node.lineno} {outcome}: {mutant.change}")
    for package, count in counts.items():
        print(f"{package}: {count.total()} mutants, " + ", ".join(f"{count[one]} {one}" for one in _OUTCOMES))


def main():
    parser = argparse.ArgumentParser(prog="python run.py mutate", description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, help="modules or folders, in the order to try them")
    parser.add_argument("--tests", nargs="+", default=_TESTS, help="the tests that are to notice")
    parser.add_argument("--seconds", type=float, default=2, help="of tests for each mutant (default: 2)")
    parser.add_argument("--results", type=Path, default=_ROOT / "build" / "mutation.jsonl")
    parser.add_argument("--report", action="store_true", help="print the results so far, and run nothing")
    options = parser.parse_args()
    if not hasattr(os, "fork"):
        parser.error("this needs Linux or macOS")
    modules = _modules(options.paths)
    for path in modules:
        if not (path.is_file() and path.is_relative_to(_SOURCE)):
            parser.error(f"{path} is not a module of seemp_studio")
    mutants = [mutant for path in modules for mutant in mutants_of(path)]
    earlier = _recorded(options.results)
    waiting = [mutant for mutant in mutants if earlier.get(_key(mutant)) != "killed"]
    # A run that was stopped goes on where it was, before it tries the earlier survivors again.
    waiting.sort(key=lambda mutant: _key(mutant) in earlier)
    if waiting and not options.report:
        options.results.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as folder:
            scratch = Path(folder) / "tests"
            plugins = ["-p", "no:pytest-qt", "-p", "no:cacheprovider", "-p", "no:logging", "-p", "no:hypothesispytest"]
            arguments = [*options.tests, "-qqs", f"--basetemp={scratch}", *plugins]
            if failure := pytest.main(arguments, [_Run(waiting, options, scratch)]):
                sys.exit(failure)
    _report(mutants, _recorded(options.results))


main()
