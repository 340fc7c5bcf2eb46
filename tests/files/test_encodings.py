"""Text in the code pages of Windows, and R's times where Windows has none."""

import time
from datetime import date

import pytest

from file_forms import days
from sirfit.files.formats import r_objects

DAYS, COUNTS = days(date(2031, 3, 1), 10), [1, 4, 12, 30, 55, 41, 20, 9, 3, 2]


@pytest.mark.parametrize(
    "encoding, header",
    [
        ("cp1250", "data;liczba zakażeń"), ("cp1251", "дата;число случаев"),
        ("cp1253", "ημερομηνία;κρούσματα"), ("cp932", "日付;感染者数"), ("cp1252", "Datum;Fälle"),
        ("utf-32", "Datum;Fälle"), ("ascii", "MZ date;cases"), ("ascii", "OTTO;cases"),
    ],
)  # fmt: skip
def test_a_heading_is_read_as_it_was_written(read, encoding, header):
    counts = read([header, *map("{};{}".format, DAYS, COUNTS)], encoding)
    assert counts.series.tolist() == COUNTS and counts.series.name == header.partition(";")[2]
    assert ("is not Unicode" in str(counts)) == encoding.startswith("cp")


@pytest.mark.parametrize(
    "encoding, label",
    [
        ("cp1252", "Genève"), ("cp1252", "Tromsø"), ("cp1252", "Ávila"), ("cp1251", "Київ"),
        ("cp1257", "Rīga"), ("cp932", "東京"), ("cp936", "湖北"), ("cp949", "서울"),
    ],
)  # fmt: skip
def test_a_name_in_the_options_is_found_though_it_is_the_only_word(read, encoding, label):
    rows = [f"{d},{place},{n * k}" for d, n in zip(DAYS, COUNTS, strict=True) for k, place in enumerate([label, "x"], 1)]  # fmt: skip
    counts = read(["date,place,cases", *rows], encoding, where={"place": label.lower()})
    assert counts.series.tolist() == COUNTS


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_the_only_accent_may_come_late(read, encoding):
    rows = [f"{d},{'x' * 30_000},1" for d in DAYS] + list(map("{},Québec,{}".format, DAYS, COUNTS))
    counts = read(["date,place,cases", *rows], encoding, where={"place": "Québec"})
    assert counts.series.tolist() == COUNTS


def test_padding_after_the_text_is_passed_over(read):
    rows = "\n".join(["date,cases,remark", *(f"{d},{n},{'x' * 30}" for d, n in zip(DAYS, COUNTS, strict=True))])  # fmt: skip
    assert read(f"{rows}\n".encode() + bytes(4000)).series.tolist() == COUNTS


def test_a_time_of_r_before_1970_needs_no_local_time(monkeypatch):
    def as_on_windows(seconds):
        raise OSError(22, "Invalid argument")

    monkeypatch.setattr(time, "localtime", as_on_windows)
    monkeypatch.setattr(time, "timezone", -9 * 3600)
    midnight_in_tokyo = (date(1918, 10, 1) - date(1970, 1, 1)).total_seconds() - 9 * 3600
    assert r_objects._day(midnight_in_tokyo, None) == date(1918, 10, 1)
