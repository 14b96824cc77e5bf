"""The tables of docs/performance.md, each with a column for each kind of CPU."""

import re
from bisect import bisect
from collections.abc import Callable

# The cell for a table's name, a row's label and its peer. None leaves what is there.
Cells = Callable[[str, str, str], str | None]
TABLE = re.compile(r"(?<=\n)<!-- (\w+) -->\n((?:\|.*\n)+)")


def rows_of(table: str) -> list[list[str]]:
    """The header, and then the rows."""
    header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
    return [header, *rows]


def tables(page: str) -> dict[str, list[dict[str, str]]]:
    """Each row by the headings of the columns."""
    found = {name: rows_of(table) for name, table in TABLE.findall(page)}
    return {name: [dict(zip(header, row)) for row in rows] for name, (header, *rows) in found.items()}


def with_column(page: str, cpu: str, cells: Cells) -> str:
    """Changes the column of this CPU alone, and adds it to a table that gets its first figures. No ratio is lost."""

    def updated(match: re.Match) -> str:
        header, *rows = rows_of(match[2])
        labels = 2 if "Peer" in header else 1
        new = [cells(match[1], row[0], "".join(row[1:labels])) for row in rows]
        if not any(new):
            return match[0]
        if cpu not in header:
            column = bisect(header, cpu, labels)
            for row in [header, *rows]:
                row.insert(column, cpu if row is header else "")
        column = header.index(cpu)
        for row, cell in zip(rows, new):
            if cell and "(" in row[column] and "(" not in cell:
                print(f"{row[0]}: left as it is, as {row[1]} did not run")
            elif cell:
                row[column] = cell
        rule = ["---"] * labels + ["---:"] * (len(header) - labels)
        return f"<!-- {match[1]} -->\n" + "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])

    return TABLE.sub(updated, page)
