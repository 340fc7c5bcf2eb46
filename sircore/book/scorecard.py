"""How a chapter records its results against the papers'."""

from typing import Any, NamedTuple

import numpy as np

from .._arguments import common_shape, floats, non_negative, one_of, refusal, single, texts
from .show import emit

PAPERS = {
    "prodanov-entropy": "Entropy paper",
    "prodanov-asymptotic": "Preprint",
    "kudryashov": "Kudryashov et al.",
    "jayatilaka": "Jayatilaka et al.",
}
VERDICTS = ("reproduced", "redrawn", "misprint", "approached", "differs")
APPROACHED_WITHIN = 0.05
"""A value outside its tolerance is approached if it is within this share of the printed one."""


class Record(NamedTuple):
    paper: str
    item: str
    quantity: str
    published: str
    reproduced: str
    verdict: str
    tolerance: str = ""
    note: str = ""


class Scorecard:
    """Collects a chapter's results for one paper, named as in :func:`sircore.data.printed`.

    Each ``item`` names a part of the paper, such as ``"Table 1"`` or ``"Equation 21"``.
    """

    def __init__(self, paper: str) -> None:
        self.paper = one_of("paper", paper, PAPERS)
        self._records: dict[tuple[str, str], Record] = {}

    def _add(self, item: str, quantity: str, *fields: str) -> None:
        self._records[item, quantity] = Record(self.paper, item, quantity, *fields)

    def number(
        self,
        item: str,
        quantity: str,
        published: float,
        reproduced: float | None,
        within: float = 0.0,
        share: float = 0.0,
        cause: str = "unknown",
        near: float | None = None,
    ) -> None:
        """Compare a printed number with ours, ``within`` a difference or a ``share`` of it.

        ``reproduced`` is None where the data do not determine it. ``near`` is the difference that
        still counts as approached, for numbers such as dates, of which a share means nothing.
        """
        texts(item=item, quantity=quantity, cause=cause)
        published = single("published", published, floats)
        reproduced = None if reproduced is None else single("reproduced", reproduced, floats)
        within, share = single("within", within, non_negative), single("share", share, non_negative)
        near = None if near is None else single("near", near, non_negative)
        gap = np.inf if reproduced is None else abs(reproduced - published)
        near = APPROACHED_WITHIN * abs(published) if near is None else near
        met = gap <= within + share * abs(published)
        verdict = "reproduced" if met else "approached" if gap <= near else "differs"
        ours = "not determined" if reproduced is None else f"{reproduced:.7g}"
        tolerance = f"{100 * share:g}%" if share else f"{within:g}"
        note = "" if met or (verdict == "approached" and cause == "unknown") else cause
        self._add(item, quantity, f"{published:.10g}", ours, verdict, tolerance, note)

    def formula(
        self, item: str, quantity: str, value: Any, truth: Any, share: float = 1e-9
    ) -> None:
        """Compare a paper's formula with an independent computation, where they differ most."""
        value, truth = floats("value", value), floats("truth", truth)
        share = single("share", share, non_negative)
        common_shape({"value": value.shape, "truth": truth.shape})
        values, truths = (array.ravel() for array in np.broadcast_arrays(value, truth))
        worst = np.argmax(np.abs(values - truths) - share * np.abs(truths))
        self.number(item, quantity, values[worst], truths[worst], share=share)

    def claim(self, item: str, claim: str, holds: Any, found: str, cause: str = "unknown") -> None:
        """Record whether a statement in words held when it was put to a test."""
        texts(item=item, claim=claim, found=found, cause=cause)
        if np.size(holds) != 1:
            raise refusal("holds", "a single truth value", holds)
        verdict, note = ("reproduced", "") if holds else ("differs", cause)
        self._add(item, claim, "as stated", found, verdict, "", note)

    def unproved(self, item: str, claim: str, gap: str) -> None:
        """Record a theorem whose proof has a gap that the book cannot close."""
        texts(item=item, claim=claim, gap=gap)
        self._add(item, claim, "proved", "not proved", "differs", "", gap)

    def misprint(
        self,
        item: str,
        quantity: str,
        printed: Any,
        corrected: Any,
        truth: Any,
        share: float = 1e-8,
    ) -> None:
        """Record a misprint. Its witness must fail as printed, and hold as corrected."""
        texts(item=item, quantity=quantity)
        printed, truth = single("printed", printed, floats), single("truth", truth, floats)
        corrected = single("corrected", corrected, floats)
        share = single("share", share, non_negative)
        if not abs(corrected - truth) <= share * abs(truth) < abs(printed - truth):
            raise AssertionError(
                f"{item}, {quantity}: the printed form gives {printed}, the corrected one "
                f"{corrected} and the independent check {truth}, which shows no misprint"
            )
        note = f"the independent check gives {truth:.7g}"
        self._add(item, quantity, f"{printed:.7g}", f"{corrected:.7g}", "misprint", "", note)

    def redrawn(self, item: str, content: str, note: str = "") -> None:
        """Record a figure. It is drawn from its caption and data, not compared with the image."""
        texts(item=item, content=content, note=note)
        self._add(item, content, "", "", "redrawn", "", note)

    def show(self) -> None:
        """Hand the results to the build, which gathers them into the scorecard."""
        verdicts = [record.verdict for record in self._records.values()]
        tally = ", ".join(f"{verdicts.count(v)} {v}" for v in VERDICTS if v in verdicts)
        records = [record._asdict() for record in self._records.values()]
        emit({"text/plain": f"{PAPERS[self.paper]}: {tally}"}, kind="records", records=records)
