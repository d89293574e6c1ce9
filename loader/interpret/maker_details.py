"""Apply the details that columns give of a maker: life dates, nationality, gender and id.

Placeholders and the conventions of `conventions.toml` drop some of them. Each one dropped is noted for a finding.
"""

from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.findings import Severity
from ...ontology.labels import fold
from ...ontology.languages import listed
from ...ontology.languages.conventions import conventions
from ...ontology.record import Agent, Years
from ..text.dates.parse import parse_date, parse_iso
from ..text.limits import LONGEST_TEXT
from ..text.names.biographies import OPEN_LIFE_END
from ..text.placeholders import is_placeholder

# The attributes of a maker's value that are interpreted, and what a finding calls each.
_DETAILS = {
    "id": "id",
    "role": "role",
    "attribution": "attribution",
    "agent_type": "agent type",
    "bio": "biography",
    "nationality": "nationality",
    "gender": "gender",
    "born": "birth date",
    "died": "death date",
    "active_from": "first active year",
    "active_to": "last active year",
}
_UNKNOWN = listed("placeholders.within")


class DroppedDetail(NamedTuple):
    """A finding that lacks only its place."""

    severity: Severity
    cause: str
    message: str
    value: str


class MakerDetails:
    """The attributes of one value, without their placeholders."""

    def __init__(self, attributes: tuple[tuple[str, str], ...]) -> None:
        self.dropped: list[DroppedDetail] = []
        self._texts: dict[str, str] = {}
        given = {name: text.strip() for name, text in reversed(attributes) if len(text) <= LONGEST_TEXT}
        for name in _DETAILS:
            text = given.get(name, "")
            if text and not _says_nothing(name, text):
                self._texts[name] = text
            elif text.strip("() "):
                self._drop_placeholder(name, text)
        open_end = OPEN_LIFE_END.search(self["bio"])
        if open_end:
            self._drop_placeholder("died", open_end[1])

    def __getitem__(self, name: str) -> str:
        return self._texts.get(name, "")

    def applied_to(self, agent: Agent, links: tuple[str, ...], source: str) -> Agent:
        """The agent with these details. What its biography states wins: year columns often hold estimates."""
        born, died = self._life_dates(agent)
        return replace(
            agent,
            nationality=self._nationality() or agent.nationality,
            gender=self["gender"].strip("() ").lower(),
            born=_closer(agent.born, born),
            died=_closer(agent.died, died),
            active=agent.active or self._active(),
            links=links,
            local_id=self["id"],
            source=source if self["id"] else "",
        )

    def _nationality(self) -> str:
        text = self["nationality"].strip("() ")
        if text and any(word in fold(text) for word in _UNKNOWN):
            self._drop_placeholder("nationality", text)
            return ""
        return text

    def _active(self) -> Years | None:
        start, end = _year(self["active_from"]), _year(self["active_to"])
        if not (start or end):
            return None
        return Years((start or Years()).earliest, (end or Years()).latest)

    def _life_dates(self, agent: Agent) -> tuple[Years | None, Years | None]:
        """The years of the birth and death columns, unless a convention says that they are no life dates."""
        born, died = _year(self["born"]), _year(self["died"])
        # A column loses nothing where the biography gives that date anyway.
        lost = []
        if born and not agent.born:
            lost.append(self["born"])
        if died and not agent.died:
            lost.append(self["died"])
        if born and died and _is_a_period(born, died):
            self._drop_period(agent, lost)
            return None, None
        if _are_estimates(agent, born, died):
            self._drop_estimates(agent, lost)
            return agent.born and born, agent.died and died
        return born, died

    def _drop_placeholder(self, name: str, text: str) -> None:
        message = f"This stands for no value, so the maker's {_DETAILS[name]} was read as empty."
        self.dropped.append(DroppedDetail(Severity.INFO, "placeholder", message, text))

    def _drop_period(self, agent: Agent, years: list[str]) -> None:
        if not years:
            return
        severity = Severity.WARNING
        if agent.active or agent.born or agent.died:
            severity = Severity.INFO
        message = (
            f"The birth and death dates of {agent.name} span just a century, so they were not used. "
            "If they are real, give them after the name or in a biography."
        )
        self.dropped.append(DroppedDetail(severity, "life dates are a century", message, "–".join(years)))

    def _drop_estimates(self, agent: Agent, years: list[str]) -> None:
        if not years:
            return
        message = (
            f"Beside the biography of {agent.name}, this birth or death date looks like an estimate or a working "
            "year, so it was not used. If it is real, give it in the biography."
        )
        self.dropped.append(
            DroppedDetail(Severity.INFO, "life dates are estimates", message, "–".join(years))
        )


def _says_nothing(name: str, text: str) -> bool:
    if name == "id":
        return text in conventions().no_agent_ids
    return is_placeholder(text)


def _is_a_period(born: Years, died: Years) -> bool:
    """As 1800 and 1900 are."""
    length = _lived(born, died)
    return length in conventions().period_lengths and (born.earliest or 0) % length == 0


def _are_estimates(agent: Agent, born: Years | None, died: Years | None) -> bool:
    """Beside "active 1807-1828", or "born 1947" with a death in 2047, the columns are only search keys."""
    rules = conventions()
    if agent.active and rules.working_years_overrule_columns:
        return True
    if not (born and died and (agent.born or agent.died)):
        return False
    length = _lived(born, died)
    return length in rules.estimated_life_lengths or length > rules.longest_life


def _lived(born: Years, died: Years) -> int:
    return (died.latest or 0) - (born.earliest or 0)


def _closer(stated: Years | None, column: Years | None) -> Years | None:
    """The stated years, unless the column adds a day to the same year."""
    if stated and column and column.first_day and stated.earliest == column.earliest == stated.latest:
        return column
    return stated or column


def _year(text: str) -> Years | None:
    text = text.strip("() ")
    if not text:
        return None
    return parse_iso(text) or parse_date(text, 0)
