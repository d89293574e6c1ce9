"""Parse SPARQL expressions: operators, function calls, aggregates and EXISTS. The middle layer of the parser."""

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
    variables = []
    depth = 0  # of brackets, within an aggregate
    for before, part in zip(["", *expression], expression, strict=False):
        if isinstance(part, Group):
            continue
        if depth or (isinstance(before, str) and before in AGGREGATES):
            depth += (part == "(") - (part == ")")
        elif is_variable(part):
            variables.append(part)
    return variables


def _argument_count(least: int, most: int) -> str:
    if least < most:
        return f"{least} or {most} arguments"
    if least == 1:
        return "1 argument"
    return f"{least} arguments"


class ExpressionParser(TermParser, ABC):
    """Reads an expression as a flat list of tokens. The private methods append to `tokens`."""

    aggregates_allowed = False

    @abstractmethod
    def group(self) -> Group: ...

    def at_constraint(self) -> bool:
        return self.token.key == "(" or self.token.key in _CALLS or self.token.kind in ("iri", "name")

    def constraint(self) -> Expression:
        """An expression in brackets, or a call."""
        if not self.at_constraint():
            raise self.unexpected("'(' or a function")
        tokens: Expression = []
        self._operand(tokens)
        if len(tokens) == 1:
            raise self.unexpected("'('")
        return tokens

    def expression(self) -> Expression:
        tokens: Expression = []
        compared = False
        self._operand(tokens)
        while True:
            token = self.token
            if token.kind == "number" and token.text[0] in "+-":
                tokens += token.text[0], self.advance().text[1:]
            elif token.key in _COMPARISONS and not compared:
                compared = True
                self._comparison(tokens)
            elif token.key in ("||", "&&", "+", "-", "*", "/"):
                operator = self.advance().key
                compared = compared and operator not in ("||", "&&")
                tokens.append(operator)
                self._operand(tokens)
            else:
                return tokens
            self.count_part()

    def _comparison(self, tokens: Expression) -> None:
        operator = self.advance().key
        tokens.append(operator)
        if operator == "NOT":
            self.expect("IN")
            tokens.append("IN")
        if operator in ("IN", "NOT"):
            self._arguments(tokens)
        else:
            self._operand(tokens)

    def _operand(self, tokens: Expression) -> None:
        sign = self.take("!", "+", "-")
        if sign:
            tokens.append(sign)
        token = self.token
        if token.key == "(":
            with self.nested("(", ")"):
                tokens += "(", *self.expression(), ")"
        elif token.kind == "variable":
            tokens.append(self.variable())
        elif token.kind == "word" and token.key not in ("TRUE", "FALSE"):
            self._call(token, tokens)
        else:
            tokens.append(self.constant("an expression"))
            if token.kind in ("iri", "name") and self.token.key == "(":
                self._arguments(tokens)

    def _call(self, token: Token, tokens: Expression) -> None:
        name = token.key
        if name not in _CALLS:
            nearest = get_close_matches(name[:40], _CALLS, 1)
            if nearest:
                raise self.unexpected(f"an expression (did you mean {nearest[0]}?)")
            raise self.unexpected("an expression")
        tokens.append(self.advance().key)
        if name in AGGREGATES:
            self._aggregate(token, tokens)
        elif name in ("EXISTS", "NOT"):
            if name == "NOT":
                self.expect("EXISTS")
                tokens.append("EXISTS")
            tokens.append(self.group())
        elif name == "BOUND":
            with self.nested("(", ")"):
                tokens += "(", self.variable(), ")"
        else:
            least, most = FUNCTIONS[name]
            if not least <= self._arguments(tokens) <= most:
                raise self.error(f"{name} takes {_argument_count(least, most)}", token)

    def _arguments(self, tokens: Expression) -> int:
        """Read a list of expressions in brackets, and return how many there were."""
        number = 0
        with self.nested("(", ")"):
            tokens.append("(")
            while self.token.key != ")":
                if number:
                    if not self.take(","):
                        raise self.unexpected("',' or ')'")
                    tokens.append(",")
                tokens += self.expression()
                number += 1
        tokens.append(")")
        return number

    def _aggregate(self, token: Token, tokens: Expression) -> None:
        if not self.aggregates_allowed:
            raise self.error(
                f"{token.key} belongs in SELECT, HAVING or ORDER BY, outside other aggregates", token
            )
        self.aggregates_allowed = False
        with self.nested("(", ")"):
            tokens.append("(")
            if self.take("DISTINCT"):
                tokens.append("DISTINCT")
            if token.key == "COUNT" and self.take("*"):
                tokens.append("*")
            else:
                tokens += self.expression()
            if token.key == "GROUP_CONCAT" and self.take(";"):
                self.expect("SEPARATOR")
                self.expect("=")
                tokens += ";", "SEPARATOR", "=", self.string()
        tokens.append(")")
        self.aggregates_allowed = True
