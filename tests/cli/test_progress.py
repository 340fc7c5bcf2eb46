"""A command that keeps its user waiting says what it is doing, on a terminal only."""

import io
import sys
import threading

from sirbook import data
from sircore.cli import main
from sirfit import _progress
from sirfit.fitting import sums


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.shows_a_sum = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        if "Trying a sum of 2 curves" in text:
            self.shows_a_sum.set()
        return super().write(text)

    def screen(self):
        """What is left once every carriage return has had its effect."""
        lines = []
        for line in self.getvalue().split("\n"):
            shown = ""
            for stroke in line.split("\r"):
                shown = stroke + shown[len(stroke) :]
            lines.append(shown.rstrip())
        return "\n".join(lines)


def test_a_long_fit_shows_its_stage_and_leaves_no_trace(monkeypatch, capsys):
    command = ["fit", str(data.simulated_example()), "--waves"]
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0.0)
    monkeypatch.setattr(_progress, "_SECONDS_BETWEEN_DRAWS", 0.001)
    assert main(command) == 0
    piped = capsys.readouterr()
    assert "\r" not in piped.err

    terminal, with_one_more = Terminal(), sums._with_one_more

    def slow(*arguments):
        assert terminal.shows_a_sum.wait(60)
        return with_one_more(*arguments)

    monkeypatch.setattr(sums, "_with_one_more", slow)
    monkeypatch.setattr(sys, "stderr", terminal)
    assert main(command) == 0
    assert terminal.shows_a_sum.is_set()
    assert (capsys.readouterr().out, terminal.screen()) == piped


def test_a_quick_command_shows_nothing(monkeypatch):
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 600.0)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    assert main(["fit", str(data.simulated_example())]) == 0
    assert "\r" not in terminal.getvalue()
