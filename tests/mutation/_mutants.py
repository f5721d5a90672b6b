"""The small wrong changes that can be made to a module. Words, and the decimals they are printed to, are left alone."""

import ast
from collections import Counter
from copy import copy
from dataclasses import dataclass
from pathlib import Path

_OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.FloorDiv: ast.Mult}
_OTHER_SIDE_OF_EDGE = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_OPPOSITE_CALLS = {"any": "all", "all": "any", "min": "max", "max": "min"}
_CAPS = ("min", "max", "least", "greatest", "abs")
# How many of a call's first arguments are not about presentation.
_ARGUMENTS_BEFORE_WORDS = {
    "named": 0,
    "Name": 0,
    "Check": 0,
    "given": 1,
    "step": 1,
    "figure": 0,
    "error": 0,
    "warning": 0,
    "note": 0,
}
_UNCHANGED_KEYWORDS = ("decimals", "strict")
_UNCHANGED_FIELDS = ("annotation", "returns", "decorator_list", "bases", "defaults", "kw_defaults")
_FUNCTIONS = (ast.FunctionDef, ast.Lambda)


@dataclass
class Mutant:
    path: Path
    tree: ast.Module
    # From the module down to the node that is replaced.
    ancestry: tuple[ast.AST, ...]
    replacement: ast.AST
    change: str
    key: str = ""

    @property
    def node(self):
        return self.ancestry[-1]

    @property
    def in_function(self):
        return any(isinstance(node, _FUNCTIONS) for node in self.ancestry)

    @property
    def owner(self):
        names = [node.name for node in self.ancestry if isinstance(node, ast.FunctionDef | ast.ClassDef)]
        return ".".join(names) or ast.unparse(self.ancestry[1]).split()[0].rstrip(":")

    @property
    def lines(self):
        """A test has to run one of these to notice. A constant may be folded into what holds it."""
        placed = [node for node in self.ancestry if hasattr(node, "lineno")]
        node = placed[-2] if isinstance(self.node, ast.Constant) else self.node
        return range(node.lineno, node.end_lineno + 1)

    def mutated_tree(self):
        old, new = self.node, ast.fix_missing_locations(ast.copy_location(self.replacement, self.node))
        for parent in reversed(self.ancestry[:-1]):
            changed = copy(parent)
            for name, value in ast.iter_fields(parent):
                if isinstance(value, list):
                    setattr(changed, name, [new if one is old else one for one in value])
                elif value is old:
                    setattr(changed, name, new)
            old, new = parent, changed
        return new


def _but(node, **fields):
    changed = copy(node)
    vars(changed).update(fields)
    return changed


def _called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", "")


def _is_words(node):
    if isinstance(node, ast.BinOp):
        return _is_words(node.left) or _is_words(node.right)
    if isinstance(node, ast.IfExp):
        return _is_words(node.body) and _is_words(node.orelse)
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def _children(node):
    if isinstance(node, ast.Call):
        arguments = node.args[: _ARGUMENTS_BEFORE_WORDS.get(_called(node))]
        return [node.func, *arguments, *(one for one in node.keywords if one.arg not in _UNCHANGED_KEYWORDS)]
    values = [value for name, value in ast.iter_fields(node) if name not in _UNCHANGED_FIELDS]
    flat = [one for value in values for one in (value if isinstance(value, list) else [value])]
    return [one for one in flat if isinstance(one, ast.AST)]


def _is_condition(node, parent):
    if isinstance(parent, ast.comprehension):
        return node in parent.ifs
    return isinstance(parent, ast.If | ast.IfExp) and node is parent.test


def _without_each(items):
    return [(item, [other for other in items if other is not item]) for item in items]


def _replacements(node, parent):
    """Each wrong form of a node, with what was left out where that says more than the form does."""
    if _is_condition(node, parent):
        # Leaving out each operand of `and` already tries it as true, and of `or` as false.
        if not (isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And)):
            yield ast.Constant(True), None
        if not (isinstance(node, ast.BoolOp) and isinstance(node.op, ast.Or)):
            yield ast.Constant(False), None
    elif isinstance(node, ast.Compare) and not isinstance(parent, ast.BoolOp):
        yield ast.UnaryOp(ast.Not(), node), None
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value), None
        case ast.Constant(value=int(value)):
            yield ast.Constant(value + 1), None
        case ast.Constant(value=float(value)):
            yield ast.Constant(round(value * 1.1, 15) or 1.0), None
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            # The other operator shows whether the right operand counts, as a change of a constant does.
            if not isinstance(right, ast.Constant):
                yield _but(node, op=_OPERATORS[type(op)]()), None
            if isinstance(op, ast.Add | ast.Mult) and not isinstance(left, ast.Constant | ast.BinOp):
                yield copy(right), left
        case ast.Compare(ops=ops):
            for place, op in enumerate(ops):
                if type(op) in _OTHER_SIDE_OF_EDGE:
                    yield _but(node, ops=[*ops[:place], _OTHER_SIDE_OF_EDGE[type(op)](), *ops[place + 1 :]]), None
        case ast.BoolOp(values=values):
            for dropped, rest in _without_each(values):
                yield (_but(node, values=rest) if rest[1:] else copy(rest[0])), dropped
        case ast.Call(args=[_, _, *_] | [_] as arguments) if _called(node) in _CAPS and (
            arguments[1:] or _called(node) == "abs"
        ):
            yield from ((copy(one), None) for one in arguments if not isinstance(one, ast.Starred | ast.Constant))
        case ast.Call(func=ast.Name(id=name)) if name in _OPPOSITE_CALLS:
            yield _but(node, func=ast.Name(_OPPOSITE_CALLS[name], ast.Load())), None
        case ast.List(elts=[_, _, *_] as items, ctx=ast.Load()) | ast.Tuple(elts=[_, _, *_] as items, ctx=ast.Load()):
            is_collection = isinstance(node, ast.List) or isinstance(parent, ast.Compare | ast.For | ast.comprehension)
            if is_collection or any(isinstance(item, ast.Starred) for item in items):
                yield from ((_but(node, elts=rest), dropped) for dropped, rest in _without_each(items))
        case ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom()) | ast.AugAssign():
            # Under `if False` a generator stays one. The only statement of an `if` goes with its condition.
            if not (isinstance(parent, ast.If) and parent.body == [node]):
                yield ast.If(ast.Constant(False), [node], []), node


def _walk(ancestry):
    for child in _children(ancestry[-1]):
        if not _is_words(child) and not isinstance(child, ast.Raise | ast.Assert):
            yield (*ancestry, child)
            yield from _walk((*ancestry, child))


def mutants_of(path):
    """A mutant's key holds no line number or file name, so that results outlast an edit elsewhere or a move."""
    source = path.read_text(encoding="utf-8")
    tree, seen = ast.parse(source), Counter()
    for ancestry in _walk((tree,)):
        for replacement, dropped in _replacements(ancestry[-1], ancestry[-2]):
            if dropped:
                change = f"without {ast.unparse(dropped)}"
            else:
                change = f"{ast.unparse(ancestry[-1])} -> {ast.unparse(replacement)}"
            mutant = Mutant(path, tree, ancestry, replacement, change)
            if mutant.in_function or isinstance(ancestry[1], ast.Assign | ast.AnnAssign):
                name = f"{path.stem.lstrip('_')} {mutant.owner}: {change}"
                seen[name] += 1
                mutant.key = f"{name} #{seen[name]}"
                yield mutant
