"""A run of report.py changes its own CPU's column, and nothing else."""

import unittest
from functools import partial

from page import tables, with_column
from report import PAGE, chart
from rows import cell, keys

TEXT = PAGE.read_text()
OURS = {("default", "ghash", "64"): 4.0, ("default", "mul", "x^24659+1"): 4000.0}
RACED = OURS | {("BoringSSL", "ghash", "64"): 5.0}


def changes(cpu: str, times: dict) -> set[tuple[str, str, str]]:
    before, after = tables(TEXT), tables(with_column(TEXT, cpu, partial(cell, times)))
    pairs = (pair for name in before for pair in zip(before[name], after[name], strict=True))
    return {(next(iter(new.values())), column, text) for old, new in pairs for column, text in new.items() if text != old.get(column, "")}


class Report(unittest.TestCase):
    def test_one_column_changes(self) -> None:
        for cpu in ("Zen 3", "Zen 5", "Another"):
            self.assertEqual(changes(cpu, RACED), {("GHASH of 64 bytes", cpu, "4.00 (1.25)"), ("BIKE level 3 product", cpu, "4000")})

    def test_a_row_keeps_its_ratio_if_its_peer_did_not_run(self) -> None:
        self.assertEqual(changes("Zen 5", OURS), {("BIKE level 3 product", "Zen 5", "4000")})

    def test_a_new_column_takes_its_place_by_name_and_needs_no_peer(self) -> None:
        row = tables(with_column(TEXT, "Zen 4+", partial(cell, OURS)))["jobs"][1]
        self.assertEqual((list(row)[-2:], row["Zen 4+"]), (["Zen 4+", "Zen 5"], "4.00"))

    def test_no_times_change_nothing(self) -> None:
        self.assertEqual(with_column(TEXT, "Another", partial(cell, {})), TEXT)

    def test_each_row_can_be_measured(self) -> None:
        self.assertGreater(len(tables(TEXT)), 10)
        for name, rows in tables(TEXT).items():
            self.assertTrue(all(keys(name, next(iter(row.values()))) for row in rows))

    def test_the_chart_is_that_of_the_page(self) -> None:
        self.assertEqual(chart(TEXT), PAGE.with_suffix(".svg").read_text())
