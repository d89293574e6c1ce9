"""Writing tables in every format, and looking at what the reader makes of them."""

import csv
import io
from dataclasses import dataclass

from artlod.loader.readers import Account, ReadOptions, Unreadable, read
from artlod.ontology.findings import Finding
from artlod.ontology.record import Record


@dataclass
class Reading:
    items: list

    def _of(self, kind):
        return [item for item in self.items if isinstance(item, kind)]

    @property
    def records(self):
        return self._of(Record)

    @property
    def record(self):
        (record,) = self.records
        return record

    @property
    def accounts(self):
        return self._of(Account)

    @property
    def held_back(self):
        return [item.finding for item in self._of(Unreadable)]

    @property
    def ids(self):
        return [record.id for record in self.records]

    @property
    def warnings(self):
        return [finding for finding in self._of(Finding) if finding.severity != "info"]

    def findings(self, cause):
        return [finding for finding in self._of(Finding) if finding.cause == cause]

    @property
    def content(self):
        """What the records say, whatever their places in the file."""
        return [
            (part.id, sorted((v.field, v.text, v.attributes, v.links, v.private) for v in part.values))
            for record in self.records
            for part in (record, *record.images)
        ]


def reading(path, profile=None, mapping=None):
    return Reading(list(read(path, ReadOptions(profile, mapping))))


def read_text(folder, text, profile=None, mapping=None, name="table.csv"):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    if mapping is not None:
        (folder / "mapping.toml").write_text(mapping, "utf-8")
    return reading(folder / name, profile, None if mapping is None else folder / "mapping.toml")


def texts(record, field):
    return [value.text for value in record.values if value.field == field]


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def write_xlsx(path, **sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def write_xls(path, rows):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Works")
    for line, row in enumerate(rows):
        for index, cell in enumerate(row):
            sheet.write(line, index, cell)
    book.save(path)


def write_ods(path, rows, **repeats):
    from odf import opendocument, table, text

    sheet = table.Table(name="Works")
    for row in rows:
        line = table.TableRow(**repeats)
        for cell in row:
            element = table.TableCell(valuetype="string")
            for paragraph in cell.split("\n"):
                element.addElement(text.P(text=paragraph))
            line.addElement(element)
        sheet.addElement(line)
    document = opendocument.OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(sheet)
    document.save(str(path))
