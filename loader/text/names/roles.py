"""Parse roles and attributions from the words before or after a name, or from a column of their own."""

import re
from functools import lru_cache
from typing import NamedTuple

from ....ontology.attributions import PHRASE, PRECEDENCE
from ....ontology.labels import fold, words
from ....ontology.languages import keys, listed, table
from ....ontology.languages.patterns import folded_pattern
from ....ontology.record import Attribution
from ..limits import CACHED

ROLES = table("roles") | {role: role for role in keys("roles")}
BYSTANDERS = listed("credits.bystanders")

_FILLERS = listed("credits.fillers")
_VERB_ENDINGS = tuple(listed("credits.verb-endings"))
_POST = folded_pattern("<attributions.circles> [a-z]+")  # a "workshop director" is no workshop
_ROLE_LIST = folded_pattern(r" ?(?:[,;/|&]|\b<grammar.and>\b) ?")
_FOR_CLIENT = folded_pattern(" <grammar.for>$")
_MODEL = folded_pattern(r"\b<credits.models>\b")
_LEADS_TO_NAME = folded_pattern(r"\b<grammar.by|grammar.to|grammar.of|attributions.model>$|:$")


class Credit(NamedTuple):
    """What is said of an agent's share."""

    roles: tuple[str, ...] = ()
    attribution: Attribution = Attribution.MADE
    qualifier: str = ""

    def over(self, other: "Credit") -> "Credit":
        """Both together. These roles win unless vaguer, and so does the weaker attribution."""
        attribution = min(self.attribution, other.attribution, key=PRECEDENCE.index)
        qualifier = " ".join(dict.fromkeys(filter(None, (other.qualifier, self.qualifier))))
        roles = self.roles
        if other.roles and roles in ((), ("maker",)):
            roles = other.roles
        return Credit(roles, attribution, qualifier)


DOUBTED = Credit((), Attribution.ATTRIBUTED, "possibly")


def lead_in(text: str) -> Credit:
    """The credit in words such as "hilt probably cast by". Words that are no role are passed over."""
    plain = fold(text)
    credit, _ = _attribution(plain)
    if _FOR_CLIENT.search(plain):
        return Credit(("client",))
    # In "engraved after a design by X", X is not the engraver.
    named = words(_MODEL.split(plain, 1)[-1])
    roles = [ROLES[word] for word in named if word in ROLES]
    verbs = [ROLES[word] for word in named if word in ROLES and word.endswith(_VERB_ENDINGS)]
    return credit._replace(roles=tuple(dict.fromkeys(verbs or roles)))


def aside(text: str) -> Credit | None:
    """The credit in a text that holds nothing else: "workshop of", "author, artist", "?"."""
    plain = fold(text).strip(" .:-")
    if plain == "?":
        return DOUBTED
    credit, rest = _attribution(plain)
    if plain.endswith(("?", "(?)")) and not credit.qualifier and _without_fillers(plain) in ROLES:
        credit = DOUBTED
    named = list(filter(None, map(_without_fillers, _ROLE_LIST.split(rest))))
    if not all(name in ROLES for name in named) or not (named or credit.qualifier):
        return None
    if named and _POST.fullmatch(plain):
        return None
    return credit._replace(roles=tuple(dict.fromkeys(ROLES[name] for name in named)))


@lru_cache(maxsize=CACHED)
def role_column(text: str) -> Credit:
    """The credit in a role column. A role that is not known here is kept as it stands."""
    known = aside(text)
    if known:
        return known
    plain = fold(text)
    if _LEADS_TO_NAME.search(plain) or _attribution(plain)[0].attribution is Attribution.FORMER:
        return lead_in(text)
    named = (re.sub(r"\([^()]*\)", "", part).strip(" .?") for part in _ROLE_LIST.split(text.lower()))
    credit = Credit(tuple(dict.fromkeys(ROLES.get(name, name) for name in named if _without_fillers(name))))
    if plain.endswith(("?", "(?)")):
        return credit.over(DOUBTED)
    return credit


def _attribution(plain: str) -> tuple[Credit, str]:
    found = list(PHRASE.finditer(plain))
    if not found:
        return Credit(), plain
    attribution = min((Attribution(match.lastgroup or "") for match in found), key=PRECEDENCE.index)
    return Credit((), attribution, " ".join(match[0] for match in found)), PHRASE.sub(" ", plain)


def _without_fillers(text: str) -> str:
    return " ".join(word for word in words(text) if word not in _FILLERS)
