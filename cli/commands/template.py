"""artlod template"""

from pathlib import Path

import click


@click.command("template")
@click.option("--profile", default="generic", show_default=True, help="The standard whose columns it has.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Where to write it.  [default: PROFILE-template.xlsx]",
)
def command(profile: str, output: Path | None) -> None:
    """Write a blank workbook, with drop-down lists for the controlled fields."""
    from ...loader.template import write_template

    path = output or Path(f"{profile}-template.xlsx")
    write_template(profile, path)
    click.echo(f"Wrote {path}.", err=True)
