"""Write the tables in crosswalks.md from those that the writers use: `python docs/generate_crosswalks.py`."""

import re
from collections.abc import Collection, Iterator
from pathlib import Path

from artlod.crosswalks import XmlFormat, formats
from artlod.crosswalks.embedding import table
from artlod.crosswalks.rows import CrosswalkRow, Need, walk
from artlod.ontology.standards import standards

PAGE = Path(__file__).with_name("crosswalks.md")
MARKER = "<!-- From here on, generate_crosswalks.py writes this page. -->"
_WRAPPERS = re.compile(r"\w*Wrap|(descriptive|administrative)Metadata|rdf:\w+")


def _path(rows: tuple[CrosswalkRow, ...]) -> str:
    """An XML path, without the elements that only hold others, and with the attributes that tell elements apart."""
    steps = []
    for step in (step for row in rows for step in row.steps):
        name = re.sub("^(cdwalite|museumdat|lido):", "", step.tag)
        fixed = re.findall(r'(?:type|tag|code)="([^"]+)"', step.fixed)
        if name in ("datafield", "controlfield"):
            steps.append(fixed[0])
        elif name == "subfield":
            steps.append(f"${fixed[0]}")
        elif not _WRAPPERS.fullmatch(name):
            steps.append(name + "".join(f"[{text}]" for text in fixed))
    return "/".join(steps)


def _lines(rows: tuple[CrosswalkRow, ...], xml: bool, image_columns: Collection[str] = ()) -> Iterator[str]:
    yield from ("| element | from the record |", "| --- | --- |")
    for chain in walk(rows):
        *above, row = chain
        if not row.fact:
            continue
        element = f"`{_path(chain) if xml else row.path}`"
        if row.need is not Need.OPTIONAL:
            element += " \\*"
        content = row.fact.name
        if row.detail not in ("", "text"):
            content += f": {row.detail.replace('_', ' ')}"
        if row.path in image_columns or any(each.fact and each.fact.name == "image" for each in above):
            content = f"of the image: {content}"
        yield f"| {element} | {content} |"


def _image_columns(name: str) -> set[str]:
    standard = standards().get(name)
    if standard is None:
        return set()
    return {standard.key(each) for each in standard.elements if each.on_image}


def page() -> str:
    lines = [PAGE.read_text("utf-8").partition(MARKER)[0] + MARKER]
    for name, format in sorted(formats().items()):
        if format.rows:
            lines += [
                "",
                f"### {format.title} (`{name}`)",
                "",
                *_lines(format.rows, isinstance(format, XmlFormat), _image_columns(name)),
            ]
    lines += ["", f"### {table.TITLE} (`artlod embed`)", "", *_lines(table.ROWS, True)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
