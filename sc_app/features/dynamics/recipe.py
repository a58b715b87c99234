"""The Python that computes the page's plot again, and draws it."""

from sc_app.features.dynamics.options import STEPS, Options
from sc_app.features.dynamics.oscillators import COUPLINGS
from sc_app.kit import recipes
from sc_app.kit.subject import Data, Subject
from sc_core import SimplicialComplex
from sc_core.dynamics.fading import fading_signal
from sc_core.growth import Growth

_FIGURE = 'figure = go.Figure(layout={"xaxis_type": "log", "template": "simple_white"})\n'
_LARGEST = "K = sc.largest_component(K)\n"
_WALK = """\
print("Mean first-passage time:", sc.dynamics.mean_passage_time(K))
walk = sc.dynamics.walk(K, steps={steps}, walkers={walkers}, seed={seed})
steps = np.arange(2, {steps} + 1, 2)
for d, shares in enumerate(walk.running_shares()[steps - 1].T):
    figure.add_scatter(x=steps, y=shares, name=f"dimension {{d}}")
    figure.add_hline(walk.theory[d], line_dash="dash")
figure.update_layout(xaxis_title="steps", yaxis_title="share of the time")
"""
_SIGNAL = """\
signal = np.zeros(K.count(1))
signal[{link}] = 1
times = np.geomspace({first:g}, {last:g}, {count})
parts = vars(sc.hodge_decompose(K, 1, signal)) | {{"whole": signal}}
for name in ("whole", "gradient", "curl", "harmonic"):
    course = sc.dynamics.diffuse(K, 1, parts[name], times)
    figure.add_scatter(x=times, y=(course**2).sum(axis=1), name=name)
figure.update_layout(xaxis_title="time t", yaxis_title="share of the squared norm")
"""
_OSCILLATORS = """\
couplings = {couplings}
curve = sc.dynamics.order_curve(K, {d}, couplings, seed={seed})
for name in {names}:
    figure.add_scatter(x=couplings, y=getattr(curve, name), name=name)
figure.update_layout(xaxis_title="coupling", yaxis_title="order parameter")
"""
_HISTORY = """\
history = sc.dynamics.roughness_history(K)
figure.add_scatter(x=history.sizes, y=history.values, mode="markers", name="{name}")
"""
_POINT = 'figure.add_scatter(x=[K.count(0)], y=[sc.dynamics.roughness(K).value], name="data")\n'
_PREDICTION = """\
if low := sc.eigenvalue_cdf(K, 0).dimensions().low:
    slope, last = sc.dynamics.roughness_exponent(low.value), figure.data[-1]
    x, y = last.x[-1] * np.array([0.01, 1]), last.y[-1] * np.array([0.01, 1]) ** slope
    figure.add_scatter(x=x, y=y, mode="lines", line_dash="dash", name=f"slope {slope:.2f}")
"""
_ROUGHNESS_AXES = (
    'figure.update_layout(xaxis_title="nodes", yaxis_title="roughness", yaxis_type="log")\n'
)


def recipe(chosen: Subject, K: SimplicialComplex, options: Options, pin: Growth | None) -> str:
    plotting = _FIGURE + _process(K, options, pin) + "figure.show()\n"
    return recipes.script(_opening(chosen, K, options), plotting)


def _opening(chosen: Subject, K: SimplicialComplex, options: Options) -> str:
    if not isinstance(chosen, Data):
        assert K.growth is not None
        return recipes.grow_line(K.growth)
    return recipes.source_lines(chosen.source) + _LARGEST * options.largest


def _process(K: SimplicialComplex, options: Options, pin: Growth | None) -> str:
    if options.process == "roughness":
        lines = (_HISTORY.format(name="this run") if K.growth else _POINT) + _PREDICTION
        if pin:
            lines += recipes.grow_line(pin)
            lines += _HISTORY.format(name="pinned run") + _PREDICTION
        return lines + _ROUGHNESS_AXES
    if options.process == "walk":
        return _WALK.format(steps=STEPS, walkers=options.walkers, seed=options.seed)
    if options.process == "signal":
        drop = fading_signal(K, options.drop)
        span = {"first": drop.times[0], "last": drop.times[-1], "count": len(drop.times)}
        return _SIGNAL.format(link=drop.link, **span)
    d = options.carrier
    names = ["order_down", "order_up"][: 1 + (d < K.dim)] if d else ["order"]
    return _OSCILLATORS.format(couplings=list(COUPLINGS), d=d, seed=options.seed, names=names)
