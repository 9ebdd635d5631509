"""How much an imported table may hold, and the error that refuses a table."""

MAX_BYTES, MAX_ROWS, MAX_COLUMNS = 5 * 1024 * 1024, 200_000, 500
MAX_CELLS = 3_000_000
MAX_TEXT = 60 * 1024 * 1024  # a value counts once for each cell that shows it
MAX_CELL_TEXT = 131_072  # as the csv module has it; Excel's own limit is a quarter of this
MAX_LISTED = 1_000_000  # machines, domains and other keys, in all rows

TOO_FAR = "the sheet reaches too far; save it as CSV"
TOO_MUCH_TEXT = (
    "the workbook's cells hold over 60 MiB of text; delete the columns with long notes, or split it"
)


class BadTable(ValueError):
    """The table cannot be imported. The message names the cause."""
