"""How large an imported file may be. Ten million Asterisk calls take about 3 GB."""

MB = 1024**2
GB = 1024**3

FILE_BYTES = 4 * GB
UNPACKED_BYTES = 8 * GB
# Call records pack about 10 to 1. The ratio stops a runaway archive long before its size would.
PACKING_RATIO = 500
PACKING_RATIO_FROM_BYTES = 16 * MB
LINE_CHARACTERS = 100_000
LINES_IN_A_CELL = 100
TITLE_ROWS = 50
# A worksheet is held in memory whole, where text is streamed.
WORKBOOK_BYTES = 100 * MB
WORKBOOK_UNPACKED_BYTES = 500 * MB
WORKSHEET_CELLS = 10_000_000


def describe_size(size: int) -> str:
    return f"{size / GB:g} GB" if size >= GB else f"{size / MB:g} MB"
