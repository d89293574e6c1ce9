"""Normalise and tokenize text, in the same way for indexing and for searching."""

import re
from functools import cache

import tantivy

from ...ontology.labels import fold

_LONGEST_WORD = 120  # bytes
# Chinese, Japanese, Korean, Thai, Lao, Khmer and Burmese. Each character is indexed as a word,
# and a run of them is searched as a phrase.
UNSPACED = re.compile(
    "[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\U00020000-\U0003134f]"
)
# The optional vowel signs of Hebrew and Arabic, the Arabic stretching stroke, and the soft hyphen.
_OPTIONAL = re.compile("[\u00ad\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0640\u064b-\u065f\u0670\ud800-\udfff]")
_ALEF = re.compile("[\u0622\u0623\u0625\u0671]")


@cache
def analyzer() -> tantivy.TextAnalyzer:
    builder = tantivy.TextAnalyzerBuilder(tantivy.Tokenizer.simple())
    return (
        builder.filter(tantivy.Filter.remove_long(_LONGEST_WORD)).filter(tantivy.Filter.lowercase()).build()
    )


def spaced(text: str) -> str:
    """The text without accents, and with spaces where its script has none."""
    bare = _OPTIONAL.sub("", fold(text))
    bare = _ALEF.sub("\u0627", bare)
    return UNSPACED.sub(r" \g<0> ", bare)


def words(text: str) -> list[str]:
    return analyzer().analyze(spaced(text))
