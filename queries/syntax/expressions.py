"""The middle layer of the parser: expressions."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from difflib import get_close_matches
from types import MappingProxyType

from .terms import TermParser
from .tokens import Token
from .tree import AGGREGATES, Expression, Group, is_variable

_ANY = 1 << 30
_BY_ARGUMENTS = {
    (0, 0): "RAND NOW UUID STRUUID",
    (0, 1): "BNODE",
    (0, _ANY): "CONCAT COALESCE",
    (1, 1): "STR LANG DATATYPE BOUND IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE ENCODE_FOR_URI YEAR "
    "MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ MD5 SHA1 SHA256 SHA384 SHA512 ISIRI ISURI ISBLANK "
    "ISLITERAL ISNUMERIC",
    (2, 2): "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT SAMETERM ADJUST",
    (2, 3): "REGEX SUBSTR",
    (3, 3): "IF",
    (3, 4): "REPLACE",
}
FUNCTIONS: Mapping[str, tuple[int, int]] = MappingProxyType(
    {name: arguments for arguments, names in _BY_ARGUMENTS.items() for name in names.split()}
)
_CALLS = frozenset({*FUNCTIONS, *AGGREGATES, "EXISTS", "NOT"})
_COMPARISONS = ("=", "!=", "<", ">", "<=", ">=", "IN", "NOT")


def outside_aggregates(expression: Expression) -> list[str]:
    """The variables that an expression uses other than through an aggregate."""
    found = []
    depth = 0  # of brackets, within an aggregate
    for before, part in zip(["", *expression], expression, strict=False):
        if isinstance(part, Group):
            continue
        if depth or (isinstance(before, str) and before in AGGREGATES):
            depth += (part == "(") - (part == ")")
        elif is_variable(part):
            found.append(part)
    return found


class ExpressionParser(TermParser, ABC):
    aggregates_allowed = False

    @abstractmethod
    def group(self) -> Group: ...

    def at_constraint(self) -> bool:
        return self.token.key == "(" or self.token.key in _CALLS or self.token.kind in ("iri", "name")

    def constraint(self) -> Expression:
        """An expression in brackets, or a call."""
        if not self.at_constraint():
            raise self.unexpected("'(' or a function")
        found: Expression = []
        self._operand(found)
        if len(found) == 1:
            raise self.unexpected("'('")
        return found

    def expression(self) -> Expression:
        found: Expression = []
        compared = False
        self._operand(found)
        while True:
            token = self.token
            if token.kind == "number" and token.text[0] in "+-":
                found += token.text[0], self.advance().text[1:]
            elif token.key in _COMPARISONS and not compared:
                compared = True
                self._comparison(found)
            elif operator := self.take("||", "&&", "+", "-", "*", "/"):
                compared = compared and operator not in ("||", "&&")
                found.append(operator)
                self._operand(found)
            else:
                return found
            self.count_part()

    def _comparison(self, found: Expression) -> None:
        operator = self.advance().key
        found.append(operator)
        if operator == "NOT":
            self.expect("IN")
            found.append("IN")
        if operator in ("IN", "NOT"):
            self._arguments(found)
        else:
            self._operand(found)

    def _operand(self, found: Expression) -> None:
        if sign := self.take("!", "+", "-"):
            found.append(sign)
        token = self.token
        if token.key == "(":
            with self.nested("(", ")"):
                found += "(", *self.expression(), ")"
        elif token.kind == "variable":
            found.append(self.variable())
        elif token.kind == "word" and token.key not in ("TRUE", "FALSE"):
            self._call(token, found)
        else:
            found.append(self.constant("an expression"))
            if token.kind in ("iri", "name") and self.token.key == "(":
                self._arguments(found)

    def _call(self, token: Token, found: Expression) -> None:
        name = token.key
        if name not in _CALLS:
            nearest = get_close_matches(name[:40], _CALLS, 1)
            raise self.unexpected(
                f"an expression (did you mean {nearest[0]}?)" if nearest else "an expression"
            )
        found.append(self.advance().key)
        if name in AGGREGATES:
            self._aggregate(token, found)
        elif name in ("EXISTS", "NOT"):
            if name == "NOT":
                self.expect("EXISTS")
                found.append("EXISTS")
            found.append(self.group())
        elif name == "BOUND":
            with self.nested("(", ")"):
                found += "(", self.variable(), ")"
        else:
            least, most = FUNCTIONS[name]
            if not least <= self._arguments(found) <= most:
                wanted = f"{least} or {most}" if least < most else f"{least}"
                raise self.error(f"{name} takes {wanted} argument{'s' * (wanted != '1')}", token)

    def _arguments(self, found: Expression) -> int:
        number = 0
        with self.nested("(", ")"):
            found.append("(")
            while self.token.key != ")":
                if number:
                    if not self.take(","):
                        raise self.unexpected("',' or ')'")
                    found.append(",")
                found += self.expression()
                number += 1
        found.append(")")
        return number

    def _aggregate(self, token: Token, found: Expression) -> None:
        if not self.aggregates_allowed:
            raise self.error(
                f"{token.key} belongs in SELECT, HAVING or ORDER BY, outside other aggregates", token
            )
        self.aggregates_allowed = False
        with self.nested("(", ")"):
            found.append("(")
            if self.take("DISTINCT"):
                found.append("DISTINCT")
            found += ["*"] if token.key == "COUNT" and self.take("*") else self.expression()
            if token.key == "GROUP_CONCAT" and self.take(";"):
                self.expect("SEPARATOR")
                self.expect("=")
                found += ";", "SEPARATOR", "=", self.string()
        found.append(")")
        self.aggregates_allowed = True
