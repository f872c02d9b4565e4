"""Columns are placed by measuring text, so the printed PDF must agree with the measure."""

import os
import re
import shutil
import subprocess

import pytest

from billing.documents.printing import RETAIL, STYLES
from common.pdf import html_to_pdf

AMOUNTS_END = 54 + 496  # Points: the page's margin, and the edge of the amounts' column.


@pytest.mark.skipif(
    not shutil.which("pdftotext") and not os.environ.get("CI"), reason="Needs Poppler's pdftotext."
)
@pytest.mark.parametrize("bold", [False, True])
def test_amounts_end_at_one_edge_whatever_letters_come_before(bold):
    labels = ["Line", "AVATAR To Yawata, LTV " * 2, "Staff office off-shift tariff " * 2]
    rows = "\n".join(RETAIL.row(label, "", "5.2.1", "$32.25", "", bold=bold) for label in labels)
    style = "group" if bold else ""
    pdf = html_to_pdf(f'<pre class="{style}">{rows}</pre>', stylesheets=STYLES)
    words = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout.decode()
    ends = [float(end) for end in re.findall(r'xMax="([\d.]+)"[^>]*>\s*\$32\.25<', words)]
    assert ends == pytest.approx([AMOUNTS_END] * 3, abs=0.3)
