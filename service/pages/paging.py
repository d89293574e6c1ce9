"""Pagination of long lists, by the `page` parameter."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

from flask import abort, request

PAGE_SIZE = 24


@dataclass(frozen=True)
class Page:
    number: int
    total: int
    address: Callable[[int], str]

    @property
    def last(self) -> int:
        return max(math.ceil(self.total / PAGE_SIZE), 1)

    @property
    def offset(self) -> int:
        return (self.number - 1) * PAGE_SIZE

    def nearby(self) -> list[int | None]:
        """The first page, the last and those around this one, with None for each gap."""
        around = {1, self.last, *range(self.number - 1, self.number + 2)}
        shown: list[int | None] = []
        for number in sorted(number for number in around if 1 <= number <= self.last):
            if shown and shown[-1] != number - 1:
                shown.append(None)
            shown.append(number)
        return shown


def page_parameter(number: int) -> int | None:
    """The first page's address has no number."""
    return number if number > 1 else None


def requested_page(total: int, address: Callable[[int], str], parameter: str = "page") -> Page:
    text = request.args.get(parameter) or "1"
    if not re.fullmatch("[1-9][0-9]{0,8}", text):
        abort(400, f"“{text[:40]}” is not a page number. Pages are counted from 1.")
    page = Page(int(text), total, address)
    if page.number > page.last:
        abort(404, f"There is no page {page.number:,}. This list ends on page {page.last:,}.")
    return page
