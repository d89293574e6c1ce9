"""Seeded random graphs, and queries over them that use every operator the planner touches."""

import random

import pyoxigraph as ox

PREFIX = "PREFIX : <urn:x:> "
NODES = [f":n{number}" for number in range(7)]
LINKS = [":p", ":q", ":r"]
VARIABLES = ["?a", "?b", "?c", "?d"]


def graph(seed):
    chance = random.Random(seed)
    triples = [f"{chance.choice(NODES)} {link} {chance.choice(NODES)}" for link in LINKS for _ in range(11)]
    triples += (f"{chance.choice(NODES)} :size {chance.randrange(-3, 12)}" for _ in range(18))
    triples += (f"{node} :name {chance.choice(NAMES)}" for node in NODES[1:])
    store = ox.Store()
    store.update(PREFIX + f"INSERT DATA {{ {' . '.join(triples)} }}")
    return store


NAMES = ['"x"', '"y"', '"x"@en', "1"]


class Generator:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.pick = lambda *options: self.chance.choice(options)
        self.bound = 0

    def query(self):
        return PREFIX + self.pick(*[self.select] * 6, self.counts, self.top, self.other_form)(2)

    def variable(self):
        return self.pick(*VARIABLES)

    def node(self):
        return self.pick(*VARIABLES * 4, *NODES[:2], "[]")

    def path(self):
        one, other = self.pick(*LINKS), self.pick(*LINKS)
        paths = (
            f"{one}/{other} ^{one} {one}* {one}+ {one}? {one}|{other} ({one}/{other})+ ^({one}/{other}*) ?p"
        )
        return self.pick(*[one] * 12, *paths.split())

    def triple(self):
        return self.pick(
            *[f"{self.node()} {self.path()} {self.node()} ."] * 6,
            f"{self.variable()} :size ?n .",
            f"{self.variable()} :name {self.pick('?t', *NAMES)} .",
        )

    def condition(self, depth):
        a, b, node = self.variable(), self.variable(), self.pick(*NODES)
        simple = [f"{a} != {b}", f"{a} = {node}", f"BOUND({a})", f"!BOUND({a})", f"{a} IN ({node}, :n1, :n1)"]
        simple += (
            f"?n > {self.chance.randrange(12)}",
            "?n < 0",
            '?t = "x"',
            "?t = 1.0",
            f"{a} NOT IN ({node})",
        )
        if depth and self.chance.random() < 0.2:
            return f"{self.pick('', 'NOT')} EXISTS {self.group(depth - 1)}"
        if self.chance.random() < 0.3:
            return f"{self.condition(0)} {self.pick('&&', '&&', '||')} {self.condition(0)}"
        return self.pick(*simple)

    def values(self):
        variables = self.chance.sample(VARIABLES, self.pick(1, 1, 2))
        cells = [*NODES, "UNDEF", ":absent"]
        rows = (" ".join(self.pick(*cells) for _ in variables) for _ in range(self.pick(0, 1, 2, 3, 3, 4)))
        return f"VALUES ({' '.join(variables)}) {{ {' '.join(f'({row})' for row in rows)} }}"

    def bind(self):
        self.bound += 1
        value = self.pick(self.variable(), self.pick(*NODES), f"COALESCE({self.variable()}, :n0)", "?n + 1")
        used = f"?v{self.bound} {self.pick(*LINKS)} {self.node()} ."
        return f"BIND({value} AS ?v{self.bound}) {self.pick('', used)}"

    def element(self, depth):
        makers = [self.triple] * 9 + [
            self.values,
            self.bind,
            *[lambda: f"FILTER({self.condition(depth)})"] * 2,
        ]
        if depth:
            makers += [
                lambda: f"OPTIONAL {self.group(depth - 1)}",
                lambda: f"OPTIONAL {self.group(depth - 1)}",
                lambda: f"MINUS {self.group(depth - 1)}",
                lambda: f"{self.group(depth - 1)} UNION {self.group(depth - 1)}",
                lambda: self.group(depth - 1),
                lambda: f"{{ {self.select(depth - 1)} }}",
            ]
        return self.pick(*makers)()

    def group(self, depth):
        return f"{{ {' '.join(self.element(depth) for _ in range(self.chance.randint(1, 2 + depth)))} }}"

    def select(self, depth):
        a, b = self.chance.sample(VARIABLES, 2)
        head, tail = self.pick(
            *[("*", "")] * 3,
            (f"{a} {b}", ""),
            (f"DISTINCT {a} {b}", ""),
            (f"{a} (COUNT(*) AS ?count)", f"GROUP BY {a}"),
            (f"{a} {b}", f"ORDER BY {a} {b} LIMIT 4"),
        )
        return f"SELECT {head} {self.group(depth)} {tail}"

    def counts(self, _):
        path = self.pick(":size", ":name", ":p/:q", "^:r", self.path())
        count = f"COUNT({self.pick('*', '?a', '?b', 'DISTINCT ?a', 'DISTINCT ?b', '?c')})"
        having = self.pick("", "", f"HAVING ({count} > 1)", "HAVING (SUM(1) > 1)")
        order = self.pick("", "ORDER BY ?count ?b LIMIT 2", "ORDER BY DESC(?count) ?b LIMIT 2 OFFSET 1")
        return f"SELECT ?b ({count} AS ?count) {{ ?a {path} ?b }} GROUP BY ?b {having} {order}"

    def top(self, depth):
        where = f"?a :size ?n . {self.pick('', self.element(depth - 1), self.element(depth - 1))}"
        order = f"ORDER BY {self.pick('?n', 'DESC(?n)')} {self.pick('?a', 'DESC(?a)')}"
        limit = f"LIMIT {self.pick(1, 2, 5)} OFFSET {self.pick(0, 0, 2)}"
        return f"SELECT {self.pick('', 'DISTINCT')} ?a ?n {{ {where} }} {order} {limit}"

    def other_form(self, depth):
        return f"{self.pick('ASK', 'CONSTRUCT { ?a :p ?b }', 'DESCRIBE ?a')} {self.group(depth)}"
