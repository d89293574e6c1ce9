"""The CSV writer that every export, report and download shares."""

import csv
import io
from itertools import count

from artlod.ontology.cells import csv_chunks, csv_text, write_csv


def test_formulas_are_escaped_in_headings_too_and_numbers_are_not():
    rows = [["=a", "b", "c"], ["-345", -345, None], ["@x", "'+1", "'s-Hertogenbosch"]]
    assert "".join(csv_chunks(rows)) == "'=a,b,c\r\n-345,-345,\r\n'@x,''+1,'s-Hertogenbosch\r\n"


def test_separator_line_ending_and_byte_order_mark():
    out = io.BytesIO()
    write_csv([["é", "a\tb"], ["\ud800", "a,b"]], out, separator="\t", bom=True)
    assert out.getvalue() == '\ufeffé\t"a\tb"\r\n?\ta,b\r\n'.encode()
    assert csv_text(["a", "b"], [["1", "=2"]]) == "a,b\n1,'=2\n"


def test_rows_are_streamed_whole_and_marked_once():
    chunks = csv_chunks(([number, "x" * 1000] for number in count()), bom=True)
    text = next(chunks) + next(chunks)
    rows = list(csv.reader(text.removeprefix("\ufeff").splitlines()))
    assert rows == [[str(number), "x" * 1000] for number in range(len(rows))]
