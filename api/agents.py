"""`Catalogue.agents`: decide which agents are the same."""

from pathlib import Path

import msgspec

from ..loader.linking.agents.identity import DECISION, Decision, chief_handle, handle
from ..loader.linking.agents.sheet import agents_of, read_sheet, write_sheet
from .storage import FileName, Storage


class Agents:
    def __init__(self, catalogue: Storage) -> None:
        self._catalogue = catalogue

    def sheet(self) -> str:
        """The pairs of agents that may be the same, and the decisions so far, as CSV to fill in."""
        return write_sheet(agents_of(self._catalogue.snapshot()), self._decisions())

    def load(self, file: FileName) -> int | None:
        """Apply a filled-in sheet. Gives the new version, or None if nothing changed."""
        keys = {key: key for decision in self._decisions() for key in (decision.one, decision.other)}
        for ref, cluster in agents_of(self._catalogue.snapshot()).items():
            keys |= {handle(agent): handle(agent) for agent in cluster}
            keys |= dict.fromkeys((ref.path, ref.term[1:-1]), chief_handle(cluster))
        answers = {(one, other): same for one, other, same in read_sheet(Path(file), keys)}
        with self._catalogue.change(f"agents {Path(file).name}") as revision:
            for (one, other), same in answers.items():
                if same is None:
                    revision.delete(DECISION, f"{one}\n{other}")
                else:
                    revision.put(
                        DECISION, f"{one}\n{other}", msgspec.msgpack.encode(Decision(one, other, same))
                    )
        return revision.version

    def _decisions(self) -> list[Decision]:
        return [
            msgspec.msgpack.decode(body, type=Decision) for body in self._catalogue.items(DECISION).values()
        ]
