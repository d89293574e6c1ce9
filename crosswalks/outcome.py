"""The report of an export: what it wrote, what records lacked, and what it could not carry."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from ..ontology.findings import Finding, Severity, about
from ..ontology.record import Form, Record, Value
from ..ontology.standards import standards

# For each value that was written, by its identity, the names of the attributes that went with it.
Carried = dict[int, frozenset[str]]
_EXAMPLES = 3


class Outcome:
    def __init__(self, title: str) -> None:
        self.title = title
        self.written = 0
        self.findings: list[Finding] = []
        self.not_carried: Counter[str] = Counter()  # records, by the name of the field
        self.left_out: Counter[str] = Counter()  # records, by their kind
        self._lacking: Counter[str] = Counter()
        self._examples: dict[str, list[str]] = {}

    def add(
        self, record: Record, carried: Carried, lacking: Iterable[str] = (), refused: Iterable[str] = ()
    ) -> None:
        """Count a record that was written. `refused` names details that were lost, besides whole values."""
        self.written += 1
        self.not_carried.update(sorted({*_not_carried(record, carried), *refused}))
        names = list(dict.fromkeys(lacking))
        if names:
            self._lacking.update(names)
            for name in names:
                examples = self._examples.setdefault(name, [])
                if len(examples) < _EXAMPLES:
                    examples.append(record.id)
            message = f"{self.title} requires what this record lacks: {'; '.join(names)}."
            self.findings.append(about(record, None, Severity.WARNING, "required value missing", message))

    def lines(self) -> list[str]:
        lines = [f"Wrote {_records(self.written)} as {self.title}."]
        for kind, count in self.left_out.items():
            lines.append(f"Left out {_records(count, kind)}: {self.title} does not describe that kind.")
        if self._lacking:
            lines.append(f"Required by {self.title} but missing (nothing was made up in its place):")
        for name, count in self._lacking.most_common():
            examples = ", ".join(self._examples[name])
            if count > _EXAMPLES:
                examples += ", …"
            lines.append(f"  {name}: {_records(count)} ({examples})")
        lost = ", ".join(f"{name} ({count:,})" for name, count in self.not_carried.most_common())
        if lost:
            lines.append(f"Fields that {self.title} could not carry (in how many records): {lost}.")
        elif self.written:
            lines.append("Every field was carried.")
        return lines


def _records(count: int, kind: str = "") -> str:
    noun = "record" if count == 1 else "records"
    if kind:
        noun = f"{kind} {noun}"
    return f"{count:,} {noun}"


def _not_carried(record: Record, carried: Carried) -> Iterator[str]:
    fields = {value.field for value in record.values if id(value) in carried}
    for value in record.values:
        attributes = carried.get(id(value))
        if attributes is None:
            # A display text only repeats the indexed values beside it.
            if not value.derived and not (value.form is Form.DISPLAY and value.field in fields):
                yield _name(value)
        elif value.attributes:
            qualifiers = _qualifiers(record.profile, value.element)
            for key, _ in value.attributes:
                if key in qualifiers and key not in attributes:
                    yield qualifiers[key]
    for image in record.images:
        yield from _not_carried(image, carried)


def _name(value: Value) -> str:
    return value.element or value.column or value.field.replace("_", " ")


@cache
def _qualifiers(profile: str, key: str) -> Mapping[str, str]:
    """The elements that qualify the one of that name, by the attribute that each gives."""
    standard = standards().get(profile)
    if standard is None:
        return {}
    return {
        qualifier.attribute: standard.key(qualifier)
        for qualifier in standard.elements
        if qualifier.qualifies and key in map(standard.key, standard.qualified_by(qualifier))
    }
