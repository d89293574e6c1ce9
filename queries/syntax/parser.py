"""Parse SPARQL 1.1 queries and their groups, with LATERAL as the one extension. The top layer of the parser."""

from ..errors import Refused
from .expressions import ExpressionParser, outside_aggregates
from .scope import in_scope
from .tokens import Token
from .tree import (
    UNDEF,
    Bind,
    Clause,
    Filter,
    Group,
    GroupElement,
    Order,
    Query,
    Triple,
    Union,
    Values,
    is_variable,
)

_UPDATES = ("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH")
_OPENERS = ("{", "OPTIONAL", "MINUS", "LATERAL", "GRAPH", "SERVICE", "FILTER", "BIND", "VALUES")
_MOST_ROWS = 2**62  # Oxigraph adds LIMIT to OFFSET in 64 bits
READ_ONLY = "this endpoint is read-only, so updates are refused"


class Parser(ExpressionParser):
    """A recursive-descent parser. Call `query` once."""

    def query(self) -> Query:
        self.prologue()
        if self.token.key in _UPDATES:
            raise Refused(READ_ONLY, *self.place(self.token))
        if self.token.key not in ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE"):
            raise self.unexpected("SELECT, ASK, CONSTRUCT or DESCRIBE")
        query = self._query(outermost=True)
        if self.token.kind != "end":
            raise self.unexpected("the end of the query")
        query.base = self.base
        return query

    def _query(self, outermost: bool) -> Query:
        query = Query(self.advance().key)
        places = []
        if query.form in ("SELECT", "DESCRIBE"):
            places = self._columns(query)
        templated = query.form == "CONSTRUCT" and self.token.key == "{"
        if templated:
            query.template = self._template()
        while outermost and self.take("FROM"):
            if self.take("NAMED"):
                query.named_graphs.append(self.iri())
            else:
                query.default_graphs.append(self.iri())
        if query.form == "CONSTRUCT" and not templated:
            self.expect("WHERE")
            query.template = self._template()
            query.where = Group(list(query.template))
        elif self.take("WHERE") or query.form != "DESCRIBE" or self.token.key == "{":
            query.where = self.group()
        self._modifiers(query)
        if self.take("VALUES"):
            query.values = self._values()
        if places:
            self._check_columns(query, places)
        return query

    def _columns(self, query: Query) -> list[Token]:
        """Read what is selected or described, and return where each column was written."""
        selects = query.form == "SELECT"
        if selects:
            query.modifier = self.take("DISTINCT", "REDUCED")
        if self.token.key == "*":
            return [self.advance()]
        places = []
        self.aggregates_allowed = True
        while True:
            token = self.token
            if token.kind == "variable" or (not selects and token.kind in ("iri", "name")):
                query.columns.append(Bind([], self.variable_or_iri()))
            elif selects and token.key == "(":
                query.columns.append(self._bind())
            else:
                break
            self.count_part()
            places.append(token)
        self.aggregates_allowed = False
        if not places or token.key == "," or token.key == "COUNT":
            raise self.unexpected("a variable, '*' or (… AS ?name)")
        return places

    def _check_columns(self, query: Query, places: list[Token]) -> None:
        """Spell out `*`, and apply SPARQL's rules on the variables of a projection."""
        elements = list(query.where.elements)
        if query.values:
            elements.append(query.values)
        visible = in_scope(*elements)
        if not query.columns:
            if query.aggregates:
                raise self.error("* cannot be used with GROUP BY; name the variables", places[0])
            query.columns = [Bind([], variable) for variable in visible]
        if places[0].key == "*" or query.form == "DESCRIBE":
            return
        aggregates = query.aggregates
        known = set(visible)
        if aggregates:
            known = {key.variable for key in query.group_by}
        selected = set()
        for column, place in zip(query.columns, places, strict=True):
            if column.variable in selected or (column.expression and column.variable in known):
                raise self.error(f"{column.variable} is already in use; choose another name", place)
            for variable in outside_aggregates(column.expression or [column.variable]):
                if aggregates and variable not in known:
                    raise self.error(
                        f"{variable} must be in GROUP BY, or in an aggregate such as SAMPLE", place
                    )
            selected.add(column.variable)
            known.add(column.variable)

    def _template(self) -> list[Triple]:
        triples: list[Triple] = []
        with self.nested("{", "}"):
            while self.token.key != "}":
                triples += self.triples(paths=False)
                if not self.take("."):
                    break
        self.forget_blank_nodes()
        return triples

    def _modifiers(self, query: Query) -> None:
        """Read GROUP BY, HAVING, ORDER BY, LIMIT and OFFSET."""
        if self.take("GROUP"):
            self.expect("BY")
            while not query.group_by or self.token.kind == "variable" or self.at_constraint():
                self.count_part()
                query.group_by.append(self._group_key())
        self.aggregates_allowed = True
        if self.take("HAVING"):
            while not query.having or self.at_constraint():
                self.count_part()
                query.having.append(self.constraint())
        if self.take("ORDER"):
            self.expect("BY")
            while not query.order_by or self._at_order():
                self.count_part()
                query.order_by.append(self._order())
        self.aggregates_allowed = False
        numbers: dict[str, int] = {}
        while self.token.key in ("LIMIT", "OFFSET") and self.token.key not in numbers:
            keyword = self.advance().key
            if self.token.kind != "number" or not self.token.text.isdigit():
                raise self.unexpected("a whole number")
            numbers[keyword] = min(int(self.advance().text.lstrip("0")[:20] or 0), _MOST_ROWS)
        query.limit, query.offset = numbers.get("LIMIT"), numbers.get("OFFSET", 0)

    def _group_key(self) -> Bind:
        if self.token.kind == "variable":
            return Bind([], self.variable())
        if self.token.key != "(":
            return Bind(self.constraint(), "")
        with self.nested("(", ")"):
            expression = self.expression()
            if self.take("AS"):
                return Bind(expression, self.variable())
        if len(expression) == 1 and is_variable(expression[0]):
            return Bind([], str(expression[0]))
        return Bind(expression, "")

    def _at_order(self) -> bool:
        return self.token.kind == "variable" or self.token.key in ("ASC", "DESC") or self.at_constraint()

    def _order(self) -> Order:
        direction = self.take("ASC", "DESC")
        if direction:
            with self.nested("(", ")"):
                return Order(self.expression(), direction == "DESC")
        if self.token.kind == "variable":
            return Order([self.variable()], False)
        return Order(self.constraint(), False)

    def _bind(self) -> Bind:
        with self.nested("(", ")"):
            expression = self.expression()
            self.expect("AS")
            return Bind(expression, self.variable())

    def _values(self) -> Values:
        single = self.token.kind == "variable"
        variables = []
        if single:
            variables.append(self.variable())
        else:
            with self.nested("(", ")"):
                while self.token.key != ")":
                    self.count_part()
                    variables.append(self.variable())
        rows: list[tuple[str, ...]] = []
        with self.nested("{", "}"):
            while self.token.key != "}":
                if single:
                    rows.append((self._cell(),))
                else:
                    rows.append(self._row(len(variables)))
        return Values(variables, rows)

    def _row(self, width: int) -> tuple[str, ...]:
        start = self.token
        cells = []
        with self.nested("(", ")"):
            while self.token.key != ")":
                cells.append(self._cell())
        if len(cells) != width:
            raise self.error(f"this row has {len(cells)} values for {width} variables", start)
        return tuple(cells)

    def _cell(self) -> str:
        return self.take(UNDEF) or self.constant("a value")

    def group(self) -> Group:
        outer = self.block, self.aggregates_allowed
        self.block, self.aggregates_allowed = object(), False
        self.count_part()
        with self.nested("{", "}"):
            group = Group(self._elements())
        self.block, self.aggregates_allowed = outer
        return group

    def _elements(self) -> list[GroupElement]:
        """What a group holds: a subquery, or else its patterns."""
        if self.token.key == "SELECT":
            return [self._query(outermost=False)]
        elements: list[GroupElement] = []
        scope: set[str] = set()
        scoped = 0  # how many of the elements have their variables in `scope`
        while self.token.key != "}":
            start = self.token
            if start.key not in _OPENERS:
                elements += self.triples(paths=True)
                if not self.take(".") and self.token.key not in (*_OPENERS, "}"):
                    raise self.unexpected("'.', ';' or '}'")
                continue
            element = self._element()
            if isinstance(element, Bind):
                scope.update(in_scope(*elements[scoped:]))
                scoped = len(elements)
                if element.variable in scope:
                    raise self.error(f"{element.variable} is already in use; BIND needs a new name", start)
            if not isinstance(element, Filter):
                self.block = object()
            elements.append(element)
            self.take(".")
        return elements

    def _element(self) -> GroupElement:
        if self.token.key == "{":
            branches = [self.group()]
            while self.take("UNION"):
                branches.append(self.group())
            return Union(branches)
        token = self.advance()
        if token.key in ("FILTER", "BIND", "VALUES"):
            self.count_part()
        match token.key:
            case "FILTER":
                return Filter(self.constraint())
            case "BIND":
                return self._bind()
            case "VALUES":
                return self._values()
            case "SERVICE":
                return self._service(token)
            case "GRAPH":
                name = self.variable_or_iri()
                return Clause("GRAPH", self.group(), name)
        return Clause(token.key, self.group())

    def _service(self, token: Token) -> Clause:
        keyword = "SERVICE SILENT" if self.take("SILENT") else "SERVICE"
        name = self.variable_or_iri()
        if name not in (f"<{endpoint}>" for endpoint in self.settings.service_endpoints):
            message = f"SERVICE {name[:200]} is refused: it is not among the setting service_endpoints"
            raise Refused(message, *self.place(token))
        return Clause(keyword, self.group(), name)
