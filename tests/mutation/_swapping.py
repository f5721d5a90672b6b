"""Putting a mutant into the running program, so that no file changes and nothing is imported again."""

import ast
import gc
import sys
from collections import Counter, defaultdict
from itertools import chain
from types import CodeType, FunctionType


def _codes(tree, path):
    """The code of each function of a module, by its name and place."""
    found, seen = {}, Counter()
    waiting = [compile(tree, str(path), "exec", dont_inherit=True)]
    for code in waiting:
        place = (code.co_qualname, code.co_firstlineno)
        seen[place] += 1
        found[*place, seen[place]] = code
        waiting += [one for one in code.co_consts if isinstance(one, CodeType)]
    return found


class Program:
    """The modules and functions in memory. It finds those behind a decorator or in a table too."""

    def __init__(self):
        self._modules = {vars(module).get("__file__"): module for module in list(sys.modules.values()) if module}
        self._functions = defaultdict(list)
        for one in gc.get_objects():
            if type(one) is FunctionType:
                self._functions[one.__code__.co_filename].append(one)

    def take(self, mutant):
        if mutant.in_function:
            self._swap_code(mutant)
        else:
            self._assign_again(mutant)

    def _swap_code(self, mutant):
        places = {code: place for place, code in _codes(mutant.tree, mutant.path).items()}
        mutated = _codes(mutant.mutated_tree(), mutant.path)
        for function in self._functions[str(mutant.path)]:
            function.__code__ = mutated.get(places[function.__code__], function.__code__)

    def _assign_again(self, mutant):
        names = vars(self._modules[str(mutant.path)])
        before = dict(names)
        first, *later = mutant.mutated_tree().body[mutant.tree.body.index(mutant.ancestry[1]) :]

        def is_stale(statement):
            read = (node.id for node in ast.walk(statement) if isinstance(node, ast.Name))
            is_constant = isinstance(statement, ast.Assign | ast.AnnAssign)
            return is_constant and any(names.get(name) is not before.get(name) for name in read)

        # The constants that are made from this one follow it.
        for statement in chain([first], filter(is_stale, later)):
            exec(compile(ast.Module([statement], []), str(mutant.path), "exec"), names)
        for name, old in before.items():
            if names[name] is not old:
                for module in self._modules.values():
                    if name in vars(module) and vars(module)[name] is old:
                        setattr(module, name, names[name])
