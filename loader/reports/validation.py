"""Write the report as a SHACL validation report (sh:ValidationReport), in Turtle."""

from collections.abc import Iterator
from pathlib import Path

from ...ontology.findings import Finding, Severity
from ...ontology.rdf.terms import literal
from ...shapes.results import ShaclResult
from ..pipeline.report import Report

# Stands in for a constraint where a row or a file was held back before the shapes could see it.
_READING = "<https://w3id.org/artlod/shapes#Reading>"


def write_turtle(report: Report, path: Path) -> None:
    results = [*map(_shacl_result, report.shacl), *map(_reading_result, _other_violations(report))]
    with path.open("w", encoding="utf-8") as file:
        file.write("@prefix sh: <http://www.w3.org/ns/shacl#> .\n\n")
        file.write(f"[] a sh:ValidationReport ;\n    sh:conforms {'false' if results else 'true'}")
        for terms in results:
            body = "".join(f" ;\n        sh:{name} {term}" for name, term in terms.items() if term)
            file.write(f" ;\n    sh:result [\n        a sh:ValidationResult{body}\n    ]")
        file.write(" .\n")


def _other_violations(report: Report) -> Iterator[Finding]:
    """The violations that no shape found, because they arose in reading."""
    from_shapes = {result.message for result in report.shacl if result.message}
    for finding in report.findings:
        if finding.severity is Severity.VIOLATION and not any(
            text in finding.message for text in from_shapes
        ):
            yield finding


def _shacl_result(result: ShaclResult) -> dict[str, str | None]:
    return {
        "resultSeverity": f"sh:{result.severity.title()}",
        "focusNode": result.focus,
        "resultPath": result.path,
        "value": result.value,
        "sourceShape": result.shape,
        "sourceConstraintComponent": f"sh:{result.component}",
        "resultMessage": literal(result.message),
    }


def _reading_result(finding: Finding) -> dict[str, str | None]:
    return {
        "resultSeverity": "sh:Violation",
        "focusNode": literal(finding.place or finding.record),
        "value": finding.value and literal(finding.value),
        "sourceConstraintComponent": _READING,
        "resultMessage": literal(finding.message),
    }
