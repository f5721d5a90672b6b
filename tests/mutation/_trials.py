"""Running tests in forks of one warm process, which itself runs none and so holds no result in a cache."""

import os
import pickle
import resource
import shutil
import signal
import sys
import time
from collections import Counter, defaultdict

import pytest

from tests.mutation._swapping import Program

_MEMORY_BYTES = 3 * 1024**3
# A test that takes this many times as long as it did, and some seconds more, is caught in a loop.
_HANG_TIMES, _HANG_S = 3, 3


def _forked(work):
    """What `work` returns in a process of its own, or None if that process dies."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))
            silence = os.open(os.devnull, os.O_WRONLY)
            os.dup2(silence, 1)
            os.dup2(silence, 2)
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(work(), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(answer) if answer else None


def _passes(test, following=None):
    """A failure gets no report, since describing it takes longer than most tests."""
    hooks = test.ihook
    for when, step in (
        ("setup", lambda: hooks.pytest_runtest_setup(item=test)),
        ("call", lambda: hooks.pytest_runtest_call(item=test)),
        ("teardown", lambda: hooks.pytest_runtest_teardown(item=test, nextitem=following)),
    ):
        call = pytest.CallInfo.from_call(step, when)
        if call.excinfo:
            return False
        hooks.pytest_runtest_makereport(item=test, call=call)
    return True


def _traced(test, files):
    reached = defaultdict(set)

    def on_line(frame, *_):
        reached[frame.f_code.co_filename].add(frame.f_lineno)
        return on_line

    start = time.process_time()
    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename in files else None)
    passed = _passes(test)
    sys.settrace(None)
    return (reached, time.process_time() - start) if passed else None


class Trials:
    def __init__(self, tests, paths, scratch):
        self._program, self._scratch = Program(), scratch
        self._reaching, self._seconds, self._paths = defaultdict(set), {}, {}
        self._kills = defaultdict(Counter)
        self.left_out = []
        files = {str(path) for path in paths}
        for test in tests:
            if not (traced := self._apart(lambda test=test: _traced(test, files))):
                self.left_out.append(test.nodeid)
                continue
            reached, self._seconds[test] = traced
            for file, lines in reached.items():
                self._paths[test, file] = frozenset(lines)
                for line in lines:
                    self._reaching[file, line].add(test)

    def pass_together(self):
        """Tests that failed by sharing a process would be counted as killing mutants."""
        tests = sorted(self._seconds, key=self._seconds.get)
        return self._apart(lambda: all(map(_passes, tests, [*tests[1:], None])))

    def _apart(self, work):
        answer = _forked(work)
        shutil.rmtree(self._scratch, ignore_errors=True)
        return answer

    def _likeliest_first(self, mutant):
        # A test may read a constant without running a line of its module.
        reaching = {test for line in mutant.lines for test in self._reaching[str(mutant.path), line]}
        tests = reaching if mutant.in_function else self._seconds
        in_function, in_file = self._kills[mutant.path, mutant.owner], self._kills[mutant.path]

        def cost(test):
            nearby = test.path.parent.name in mutant.path.parts
            return self._seconds[test] / (1 + 4 * nearby + 5 * min(in_file[test], 4) + 50 * min(in_function[test], 4))

        # A test that takes a new path through the module comes before yet another that takes a known one.
        alike, rank = Counter(), {}
        for test in sorted(tests, key=cost):
            path = self._paths.get((test, str(mutant.path)))
            alike[path] += 1
            rank[test] = cost(test) * alike[path]
        return sorted(rank, key=rank.get)

    def _first_failure(self, mutant, tests, seconds):
        try:
            self._program.take(mutant)
        except Exception:
            # A constant that cannot be worked out stops the program from starting.
            return "not run" if mutant.in_function else "killed", None
        for place, test in enumerate(tests):
            if time.process_time() > seconds:
                return "outlasted", None
            signal.setitimer(signal.ITIMER_PROF, _HANG_TIMES * self._seconds[test] + _HANG_S)
            if not _passes(test, tests[place + 1] if tests[place + 1 :] else None):
                return "killed", place
        return "survived", None

    def outcome(self, mutant, seconds):
        if not (tests := self._likeliest_first(mutant)):
            return "not reached"
        outcome, place = self._apart(lambda: self._first_failure(mutant, tests, seconds)) or ("killed", None)
        if place is not None:
            self._kills[mutant.path][tests[place]] += 1
            self._kills[mutant.path, mutant.owner][tests[place]] += 1
        return outcome
