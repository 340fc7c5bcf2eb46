from sirbook import data


def test_the_loaders_give_one_row_a_place_and_day(public):
    assert len(public) == 17
    for table, place in (
        (data.ecdc(), ["country"]),
        (data.jhu(), ["country", "province"]),
        (data.russia(), ["region"]),
        (data.canada(), ["region"]),
    ):
        assert table.date.between("2019-12-31", "2020-12-14").all()
        assert not table.duplicated([*place, "date"]).any() and table[place].notna().all(axis=None)
