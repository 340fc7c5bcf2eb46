"""The sliders in Jupyter."""

from importlib import import_module

import ipywidgets
import numpy as np
import pytest

import sirbook as book

module = import_module("sirbook.explorers")


@pytest.fixture
def shown(monkeypatch):
    """What an explorer of one bump hands to Jupyter, and each picture that it draws."""
    bundles, pictures, boxes = [], [], []
    monkeypatch.setattr("sirbook.show.display", lambda data, **_: bundles.append(data))
    draw, box = module.png_in_base64, ipywidgets.VBox
    monkeypatch.setattr(module, "png_in_base64", lambda fig: pictures.append(fig) or draw(fig))
    monkeypatch.setattr(ipywidgets, "VBox", lambda parts: boxes.append(parts) or box(parts))
    book.explorer(
        {"day": book.Slider("Day", [0, 50], 0), "k": book.Slider("Height", [1, 2], 1)},
        [book.Trace("I", [0, 1, 2], [[0, 5, 0], [0, 70, 0]], ["k"], shift="day", report="peak")],
        [{"xlim": (0, 10), "ylim": (0, 10)}],
        "bump", "A bump.", "A bump.", readout=book.Readout(["k"], ["low", "high"]),
    )  # fmt: skip
    return bundles[0], pictures, boxes[0]


def test_a_slider_redraws_the_picture_with_its_peak_in_view(shown):
    bundle, pictures, (image, report, day, height) = shown
    assert {"application/vnd.jupyter.widget-view+json", "image/png"} <= bundle.keys()
    before = image.value
    assert 'alt="A bump."' in before
    assert report.value == "Peak: 5 on day 1.0. low" and pictures[-1].axes[0].get_xlim() == (0, 10)
    day.value = height.value = 1
    ax = pictures[-1].axes[0]
    assert report.value == "Peak: 70 on day 51.0. high" and image.value != before
    assert np.array_equal(ax.lines[0].get_xydata()[1], [51, 70])
    assert ax.get_xlim()[1] > 51 and ax.get_ylim()[1] > 70


def test_curves_must_match_their_sliders():
    trace = book.Trace("I", [0, 1], np.zeros((3, 2)), ["k"])
    with pytest.raises(
        ValueError, match=r"given for \(3,\) positions, but the sliders have \(2,\)"
    ):
        book.explorer({"k": book.Slider("k", [1, 2], 1)}, [trace], [{}], "a", "b", "c")


def test_a_menu_chooses_among_curves_of_different_lengths(monkeypatch):
    pictures, boxes, box = [], [], ipywidgets.VBox
    monkeypatch.setattr("sirbook.show.display", lambda *_, **__: None)
    monkeypatch.setattr(module, "png_in_base64", lambda fig: pictures.append(fig) or "")
    monkeypatch.setattr(ipywidgets, "VBox", lambda parts: boxes.append(parts) or box(parts))
    curves = [[], [1, 2], np.array([10, 20, 900])]
    traces = [book.Trace("I", curves, curves, ["place"])]
    menu = book.Slider("Place", ["none", "town", "city"], "town")
    book.explorer({"place": menu}, traces, [{}], "a", "b", "c")
    assert pictures[-1].axes[0].lines[0].get_ydata().tolist() == [1, 2]
    boxes[0][-1].label = "city"
    assert pictures[-1].axes[0].get_ylim()[1] > 900
    boxes[0][-1].label = "none"
    assert pictures[-1].axes[0].get_legend() is None
    with pytest.raises(ValueError, match="the start of the menu 'Place' must be"):
        book.explorer({"place": menu._replace(start="farm")}, traces, [{}], "a", "b", "c")


def test_an_area_is_shaded_down_to_zero(monkeypatch):
    pictures = []
    monkeypatch.setattr(module, "show_figure", lambda fig, *_: pictures.append(fig))
    trace = book.Trace("so far", [0, 1], [2, 3], style="area")
    book.explorer({"k": book.Slider("k", [1, 2], 1)}, [trace], [{}], "area", "An area.", "An area.")
    [outline] = pictures[0].axes[0].collections[0].get_paths()
    assert outline.contains_point((0.5, 0.1)) and not outline.contains_point((0.5, 2.6))
