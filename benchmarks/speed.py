"""Time sircore beside the usual ways of solving the SIR equations. Run it with ``make bench``."""

import json
import os
import platform
import re
import sys
import time
import tracemalloc
from collections.abc import Callable
from datetime import date
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from scipy.integrate import odeint, solve_ivp
from scipy.optimize import least_squares

import sircore
from sircore import data
from sircore.book import studies
from sircore.reference import ReferenceSIR

BETA, GAMMA, START, DAYS = 0.25, 0.1, (1 - 1e-6, 1e-6, 0.0), 200
TIGHT = {"rtol": 1e-13, "atol": 1e-25}
Job = Callable[[], Any]


def rates(y: Any, _t: float, beta: float = BETA, gamma: float = GAMMA) -> tuple[float, ...]:
    s, i, _ = y
    infections, removals = beta * s * i, gamma * i
    return -infections, infections - removals, removals


def by_sircore(t: Any, beta: Any = BETA) -> Any:
    return sircore.SIR(beta, GAMMA, *START)(t)


def by_odeint(t: Any, **tolerances: float) -> Any:
    return odeint(rates, START, t, **tolerances).T


def by_solve_ivp(t: Any, method: str = "DOP853", **tolerances: float) -> Any:
    return solve_ivp(lambda t, y: rates(y, t), (0, DAYS), START, method, t, **tolerances).y


def compiled_loop() -> Callable[[Any, Any], Any]:
    import numba
    from numbalsoda import lsoda, lsoda_sig

    @numba.cfunc(lsoda_sig)
    def compiled(_t: float, y: Any, dy: Any, p: Any) -> None:
        infections, removals = p[0] * y[0] * y[1], GAMMA * y[1]
        dy[0], dy[1], dy[2] = -infections, infections - removals, removals

    def loop(t: Any, betas: Any) -> Any:
        return [lsoda(compiled.address, np.array(START), t, beta, **TIGHT)[0] for beta in betas]

    return loop


def usual_fit(t: Any, y: Any) -> float:
    """The common recipe: odeint inside least_squares, with the scale started from the counts."""

    def residuals(p: Any) -> Any:
        beta, gamma, seed, scale = np.exp(p)
        return scale * odeint(rates, (1, seed, 0), t, (beta, gamma), atol=1e-6 * seed)[:, 1] - y

    seed = 0.2 * np.exp(-0.15 * (t[y.argmax()] - t[0]))
    start = np.log([BETA, GAMMA, seed, y.max() / 0.23])
    return 2 * least_squares(residuals, start, bounds=([-7, -9, -200, -5], [3, 3, 0, 30])).cost


def burst(job: Job) -> float:
    """The median time of a job that is repeated for 20 ms, or run once if it takes longer."""
    clock = [time.perf_counter()]
    while clock[-1] - clock[0] < 0.02:
        job()
        clock.append(time.perf_counter())
    return float(np.median(np.diff(clock)))


def medians(jobs: list[Job], rounds: int) -> list[float]:
    """Run the jobs in turn, so that a slow spell of the machine falls on all of them."""
    seconds = [list(map(burst, jobs)) for _ in range(rounds + 1)]
    return np.median(seconds[1:], axis=0).tolist()


def race(work: str, peer: str, target: float, jobs: list[Job], rounds: int) -> dict[str, Any]:
    return result(work, peer, target, *medians(jobs, rounds))


def result(work: str, peer: str, target: float, ours: float, theirs: float) -> dict[str, Any]:
    print(f"{work}, against {peer}: {theirs / ours:.1f} times as fast (target {target})")
    return {"work": work, "peer": peer, "target": target, "ours": ours, "theirs": theirs}


def fits() -> tuple[dict[str, Any], dict[str, int]]:
    waves = studies.completed_first_waves(data.ecdc()).values()
    seconds, squares = [], []
    for t, y in ((studies.days(wave), wave.to_numpy(float)) for wave in waves):
        started = time.perf_counter()
        ours = sircore.fit(t, y).deviance
        between = time.perf_counter()
        squares.append((ours, usual_fit(t, y)))
        seconds.append((between - started, time.perf_counter() - between))
    ours, theirs = np.transpose(squares)
    quality = {
        "waves": len(ours),
        "ours better": int(np.sum(ours < theirs / 1.001)),
        "theirs better": int(np.sum(theirs < ours / 1.001)),
    }
    peer = "`odeint` in `least_squares`"
    return result("A fit of a real wave", peer, 10, *np.median(seconds, axis=0)), quality


def precision(t: Any) -> list[dict[str, Any]]:
    truth = np.array(ReferenceSIR(BETA, GAMMA, *START).states(t), dtype=float)[:, 1]
    solvers = {
        "odeint": by_odeint,
        "DOP853": by_solve_ivp,
        "RK45": partial(by_solve_ivp, method="RK45"),
    }
    jobs = [("sircore", partial(by_sircore, t))] + [
        (name, partial(solver, t, rtol=rtol, atol=1e-25))
        for name, solver in solvers.items()
        for rtol in (1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 1e-13)
    ]
    seconds = medians([job for _, job in jobs], 7)
    return [
        {"solver": name, "seconds": taken, "error": np.abs(job()[1] / truth - 1).max()}
        for (name, job), taken in zip(jobs, seconds, strict=True)
    ]


def memory_over_output(job: Job) -> float:
    tracemalloc.start()
    output = sum(array.nbytes for array in job())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / output


def machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    packages = ", ".join(f"{name} {version(name.lower())}" for name in ("NumPy", "SciPy"))
    processor = named[1] if named else platform.processor()
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {packages}"


def main(out: Path) -> None:
    t, million, ten_million = (np.linspace(0, DAYS, n) for n in (200, 10**6, 10**7))
    betas, more_betas = (np.linspace(0.15, 0.35, n)[:, None] for n in (10**4, 10**5))
    one, long, wide = (partial(by_sircore, *given) for given in ([t], [million], [t, betas]))
    short, tight = "One curve, 200 times", "`odeint`, tight"
    races = [
        race(short, tight, 4, [one, partial(by_odeint, t, **TIGHT)], 100),
        race(short, "`odeint`, defaults", 1, [one, partial(by_odeint, t)], 100),
        race(short, "`solve_ivp` DOP853, tight", 50, [one, partial(by_solve_ivp, t, **TIGHT)], 100),
        race(
            "One curve, a million times", tight, 2, [long, partial(by_odeint, million, **TIGHT)], 25
        ),
    ]
    if find_spec("numbalsoda"):
        jobs: list[Job] = [wide, partial(compiled_loop(), t, betas)]
        races.append(race("10,000 curves, 200 times", "compiled LSODA, tight", 1.5, jobs, 5))
    fit_race, quality = fits()
    longer, wider = partial(by_sircore, ten_million), partial(by_sircore, t, more_betas)
    shuffled = partial(by_sircore, np.random.default_rng(0).permutation(million))
    seconds = medians([long, longer, wide, wider, shuffled], 3)
    results = {
        "date": date.today().isoformat(),
        "machine": machine(),
        "races": [*races, fit_race],
        "fits": quality,
        "memory": memory_over_output(long),
        "tenfold": {"times": seconds[1] / seconds[0], "curves": seconds[3] / seconds[2]},
        "shuffled": seconds[4] / seconds[0],
        "precision": precision(t),
    }
    rounded = json.loads(json.dumps(results), parse_float=lambda text: float(f"{float(text):.4g}"))
    out.write_text(json.dumps(rounded, indent=1) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
