"""Figures with sliders that work in the static site.

Every curve is computed here, for every position of its sliders. The page's script only picks one
and stretches it. The still picture, for print and for JupyterLab, shows the starting positions.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._arguments import finite, instance, refusal, single
from .show import figure
from .style import DATA, line, panels


class Slider(NamedTuple):
    """A slider that moves over ``values``, and begins at the one nearest to ``start``."""

    label: str
    values: Any
    start: float


class Trace(NamedTuple):
    """A curve. ``x`` and ``y`` are each one array, or one for each position of the sliders ``by``.

    ``stretch`` and ``shift`` name sliders that act on x, and ``scale`` one that multiplies y.
    ``style`` is the number of a line style, or None for points. ``report`` is ``"peak"``, which
    quotes the highest point, or ``"misfit"``, the distance from the first trace.
    """

    name: str
    x: Any
    y: Any
    by: Sequence[str] = ()
    panel: int = 0
    style: int | None = 0
    stretch: str = ""
    shift: str = ""
    scale: str = ""
    report: str = ""


def _rounded(values: Any) -> Any:
    array = np.asarray(values, dtype=float)
    return np.reshape([float(f"{v:.5g}") for v in array.flat], array.shape).tolist()


def _check(sliders: Any, traces: Any, axes: Any) -> None:
    instance("sliders", sliders, Mapping, "a mapping from names to sliders")
    groups = (
        ("sliders", sliders.values(), Slider),
        ("traces", traces, Trace),
        ("axes", axes, Mapping),
    )
    for name, group, kind in groups:
        if not (isinstance(group, Collection) and all(isinstance(each, kind) for each in group)):
            raise refusal(name, f"of the type {kind.__name__} throughout", group)
    for slider in sliders.values():
        finite(f"the values of the slider {slider.label!r}", slider.values)
        single(f"the start of the slider {slider.label!r}", slider.start)
    for trace in traces:
        finite(f"x of the trace {trace.name!r}", trace.x)
        finite(f"y of the trace {trace.name!r}", trace.y)


def explorer(
    sliders: Mapping[str, Slider],
    traces: Sequence[Trace],
    axes: Sequence[Mapping[str, Any]],
    name: str,
    caption: str,
    alt: str,
) -> None:
    """Show an explorer. Each of ``axes`` has ``xlabel``, ``ylabel``, ``xlim`` and ``ylim``."""
    _check(sliders, traces, axes)
    position = {k: int(np.argmin(abs(np.array(s.values) - s.start))) for k, s in sliders.items()}
    value = {key: np.asarray(slider.values)[position[key]] for key, slider in sliders.items()}
    fig, still = panels(1, len(axes))
    still = np.atleast_1d(still)
    for trace in traces:
        index = tuple(position[key] for key in trace.by)
        x, y = (np.asarray(a)[index if np.ndim(a) > 1 else ()] for a in (trace.x, trace.y))
        x = x * value.get(trace.stretch, 1) + value.get(trace.shift, 0)
        look = DATA if trace.style is None else line(trace.style)
        still[trace.panel].plot(x, y * value.get(trace.scale, 1), label=trace.name, **look)
    for ax, settings in zip(still, axes, strict=True):
        ax.set(**settings)
        ax.legend()
    fig.suptitle(";  ".join(f"{sliders[key].label}: {value[key]:g}" for key in sliders), size=9)
    spec = {
        # A list, since saving a notebook sorts the keys of a mapping.
        "sliders": [
            {"name": key, "label": s.label, "values": _rounded(s.values), "position": position[key]}
            for key, s in sliders.items()
        ],
        "traces": [t._replace(x=_rounded(t.x), y=_rounded(t.y))._asdict() for t in traces],
        "axes": list(axes),
    }
    figure(fig, name, caption, alt, explorer=spec)
