"""What the installed code offers to programs and links, as plain data.

At a release, `python -m tests.released.surface > tests/released/COMMIT.json` records it.
"""

import dataclasses
import hashlib
import inspect
import json

import sc_core as sc
from sc_app import cli
from sc_app.kit.page import find_pages

RUNS = [
    ("grow", {"p": [1], "n_nodes": 3000, "seed": 1}),
    ("grow", {"p": [0.3, 0.5, 0.2], "n_nodes": 300, "seed": 7}),
    ("grow", {"p": [0.3, 0.7], "n_nodes": 2000, "seed": 2**64 - 1, "m": 1.2}),
    ("grow", {"p": [0.2, 0.3, 0.5], "n_nodes": 2000, "seed": 3, "m": 3, "epsilon": 2}),
    ("grow", {"p": [0.5, 0, 0.5], "n_nodes": 2000, "epsilon": "lower", "start": 2}),
    ("grow", {"p": [0.5, 0.5], "n_nodes": 500, "start": [[0, 1, 2], [2, 3], [3, 0]]}),
    ("grow", {"p": [0, 0, 0, 0, 0, 1], "n_nodes": 500, "seed": 4}),
    *(("grow_ngf", {"dim": 3, "flavor": s, "n_nodes": 1000, "seed": 5}) for s in (-1, 0, 1)),
    *(("example", {"name": name}) for name in ("les-miserables", "southern-women", "karate-club")),
]


def parameters(function):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def members(thing):
    """Each public attribute: a method's parameters, or None for a value."""
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
    names = {*dir(type(thing)), *(field.name for field in fields)}
    found = {name: getattr(type(thing), name, None) for name in sorted(names) if name[0] != "_"}
    return {name: parameters(x) if inspect.isfunction(x) else None for name, x in found.items()}


def functions():
    named = {name: getattr(sc, name) for name in sc.__all__}
    named |= {
        f"theory.{name}": getattr(sc.theory, name) for name in ("beta", "gamma", "degree_law")
    }
    named["SimplicialComplex.from_simplices"] = sc.SimplicialComplex.from_simplices
    return {name: parameters(x) if inspect.isroutine(x) else None for name, x in named.items()}


def results():
    K = sc.grow((0, 1), 500)
    table = sc.sweep([(0, 1)], 20, "count_0", runs=1, workers=1)
    found = {
        "grow": K,
        "growth": K.growth,
        "fit_power_law": sc.fit_power_law(K.degrees(0)),
        "degree_history": sc.degree_history(K, 0, 0),
        "hub_history": sc.hub_history(K, 0),
        "fit_beta": sc.fit_beta(K, 0),
        "ensemble": sc.ensemble(lambda run: run.count(1), range(3), p=(1,), n_nodes=20),
        "fit_model": sc.fit_model(K.f_vector),
        "count_eigenvalues": sc.count_eigenvalues(K, 0, [1]),
        "eigenvalue_cdf": sc.eigenvalue_cdf(K, 0),
        "spectral_dimension": sc.spectral_dimension(K, 0),
        "smallest_eigenvalue": sc.smallest_eigenvalue(K, 0),
        "return_probability": sc.return_probability(sc.eigenvalue_cdf(K, 0)),
        "hodge_sizes": sc.hodge_sizes(K)[0],
        "sweep": table,
        "sweep row": table.rows[0],
    }
    return {name: members(x) for name, x in found.items() if type(x).__module__[:7] == "sc_core"}


def flags():
    found = {}
    for name in cli.COMMANDS:
        command = cli._parser(name)._subparsers._group_actions[0].choices[name]
        found[name] = sorted(flag for each in command._actions for flag in each.option_strings)
    return found


def pages():
    """The URL keys of each page: those that its task reads, and those of its controls."""
    found = {}
    for page in find_pages():
        parts = [each for part in page.layout() for each in (part, *part._traverse())]
        text = json.dumps(parts, default=lambda each: each.to_plotly_json())
        controls = {piece.split('"')[0] for piece in text.split('"data-key": "')[1:]}
        found[page.path] = sorted({*page.keys, *controls})
    return found


def complexes():
    found = {}
    for function, arguments in RUNS:
        K = getattr(sc, function)(**arguments)
        text = json.dumps([list(K.labels), *(K.simplices(d).tolist() for d in range(K.dim + 1))])
        found[f"{function} {arguments}"] = hashlib.sha256(text.encode()).hexdigest()[:16]
    return found


if __name__ == "__main__":
    tables = []
    for part in (functions, results, flags, pages, complexes):
        rows = ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in part().items())
        tables.append(f' "{part.__name__}": {{\n{rows}\n }}')
    print("{\n" + ",\n".join(tables) + "\n}")
