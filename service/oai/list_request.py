"""Read the arguments of an OAI-PMH list request, and encode and decode its resumptionToken."""

import base64
import re
from collections.abc import Mapping
from datetime import datetime

import msgspec
from msgspec import Struct

_DAY, _MOMENT = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII), re.compile(r"[\d-]{10}T\d\d:\d\d:\d\dZ", re.ASCII)
_LONGEST_TOKEN = 16_384
_BEFORE_ALL, _AFTER_ALL = "0", "A"  # as text, these sort before and after every date


class OaiError(Exception):
    """An error with one of the protocol's codes, such as badArgument."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class ListRequest(Struct, frozen=True, array_like=True):
    """All that a resumption token holds. It names the last path sent, so it means the same in every version."""

    verb: str
    prefix: str = ""
    set: str = ""
    first: str = _BEFORE_ALL
    last: str = _AFTER_ALL
    after: str = ""
    cursor: int = 0
    size: int = 0  # of the whole list, as counted at its start

    @property
    def token(self) -> str:
        return base64.urlsafe_b64encode(msgspec.msgpack.encode(self)).decode().rstrip("=")


def read_list_request(arguments: Mapping[str, str]) -> ListRequest:
    verb = arguments["verb"]
    if "resumptionToken" in arguments:
        return _from_token(arguments["resumptionToken"], verb)
    given = [arguments[name] for name in ("from", "until") if name in arguments]
    if len(set(map(len, given))) > 1:
        raise OaiError("badArgument", "Give from and until both as days, or both as moments.")
    first, last = _BEFORE_ALL, _AFTER_ALL
    if "from" in arguments:
        first = _moment(arguments["from"], "00:00:00")
    if "until" in arguments:
        last = _moment(arguments["until"], "23:59:59")
    if first > last:
        raise OaiError("badArgument", "from is later than until.")
    return ListRequest(verb, arguments.get("metadataPrefix", ""), arguments.get("set", ""), first, last)


def _moment(text: str, clock: str) -> str:
    moment = text
    if _DAY.fullmatch(text):
        moment += f"T{clock}Z"
    try:
        if _MOMENT.fullmatch(moment) and datetime.strptime(moment, "%Y-%m-%dT%H:%M:%SZ"):
            return moment
    except ValueError:
        pass
    raise OaiError("badArgument", "Write a date as 2026-01-31, or as 2026-01-31T09:30:00Z.")


def _from_token(token: str, verb: str) -> ListRequest:
    try:
        data = base64.urlsafe_b64decode(token[:_LONGEST_TOKEN] + "==")
        found = msgspec.msgpack.decode(data, type=ListRequest)
        if found.verb == verb and found.token == token and 0 < found.cursor <= found.size:
            return found
    except (ValueError, msgspec.DecodeError):
        pass
    raise OaiError("badResumptionToken", f"This is no token of an earlier {verb}. Start the list again.")
