"""Turn a file's bytes into text: unpack gzip, and detect the encoding."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO, cast

from ....ontology.findings import Finding, Severity
from ..interface import refusal
from .grid import unpacked_limit

_CHUNK = 1 << 20
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NAMES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "mac_roman": "Mac Roman",
}

# Code pages for Latin script, the likeliest first, each with the letters of the languages it is used for.
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ"
_LATIN = (
    ("cp1252", _WESTERN + "šž"),
    ("mac_roman", _WESTERN),
    ("cp850", _WESTERN),
    ("cp1250", "áäčďéěíľĺňóôöőřšťúůüűýžąćęłńśźżăâîşţđß"),
    ("iso8859_2", "áäčďéěíľĺňóôöőřšťúůüűýžąćęłńśźżăâîşţđß"),
    ("cp1254", "çğıöşüâî"),
)
_OTHER_SCRIPTS = (
    "cp1251",
    "koi8_r",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp932",
    "gb18030",
    "big5",
    "cp949",
    "euc_jp",
)
_PUNCTUATION_IN_WORDS = "’‘“”–—…´·\xa0\xad"
_PUNCTUATION = _PUNCTUATION_IN_WORDS + "©®°±×½¼¾£€«»§•º²³™¿¡„"
# What Chinese turns into when it is read as Korean or Japanese: hanja, and half-width kana.
_SELDOM = {"cp949": "[\u4e00-\u9fff\uf900-\ufaff]", "cp932": "[\uff61-\uff9f]"}
_NON_ASCII_SPOT = re.compile(rb"[A-Za-z]{0,2}[\x80-\xff]+[A-Za-z]?")


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    """Read bytes that do not fit the encoding as Windows-1252, or else as Latin-1."""
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("artlod-windows", _as_windows)


@dataclass(frozen=True)
class TextFile:
    """A text file, which can be opened again and again."""

    path: Path
    encoding: str
    size: int
    findings: tuple[Finding, ...] = ()

    @property
    def encoding_name(self) -> str:
        return _NAMES.get(self.encoding, self.encoding.upper().removesuffix("-SIG"))

    def open(self) -> IO[str]:
        errors = "replace" if self.encoding.startswith(("utf-16", "utf-32")) else "artlod-windows"
        return io.TextIOWrapper(_open(self.path), self.encoding, errors)


def _open(path: Path) -> IO[bytes]:
    with path.open("rb") as file:
        packed = file.read(2) == b"\x1f\x8b"
    if packed:
        return cast(IO[bytes], gzip.open(path))
    return path.open("rb")


def chunks(path: Path) -> Iterator[bytes]:
    """The file's content, unpacked if it is gzipped."""
    size = path.stat().st_size
    room = max(size, unpacked_limit(size))
    try:
        with _open(path) as file:
            while chunk := file.read(_CHUNK):
                room -= len(chunk)
                if room < 0:
                    limit = unpacked_limit(size) >> 20
                    message = (
                        f"It unpacks to more than {limit:,} MB, the limit for its size. Unpack it first."
                    )
                    raise refusal(str(path), "file too large", message)
                yield chunk
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        message = f"This gzip file is damaged or cut short ({error}). Copy or pack it again."
        raise refusal(str(path), "file damaged", message) from error


def text_of(path: Path, encoding: str = "") -> TextFile:
    """Go through a file once, to learn its size and, unless it is given, its encoding."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    head = sample = b""  # the file's start, and lines from the parts that are not UTF-8
    size = 0
    valid = invalid = 0  # characters beyond ASCII that are UTF-8, and bytes that are not
    for chunk in chunks(path):
        head = head or chunk[:4096]
        size += len(chunk)
        text = decoder.decode(chunk)
        if text.isascii():
            continue
        decodable = len(text.encode("utf-8", "ignore").decode())
        valid += decodable - len(text.encode("ascii", "ignore"))
        invalid += len(text) - decodable
        if decodable < len(text) and len(sample) < 50_000:
            sample += b"\n".join(islice((line for line in chunk.splitlines() if not line.isascii()), 500))
    invalid += len(decoder.decode(b"", final=True))
    encoding = encoding or _marked_encoding(head)
    if encoding:
        return TextFile(path, encoding, size)
    if not invalid:
        return TextFile(path, "utf-8-sig", size)
    if valid >= invalid or head.startswith(codecs.BOM_UTF8):
        message = (
            f"The file is UTF-8 but for {invalid:,} bytes, which were read as Windows-1252. "
            "Check its accented letters, and save it again as UTF-8."
        )
        finding = Finding(Severity.WARNING, "mixed encodings", message, str(path))
        return TextFile(path, "utf-8-sig", size, (finding,))
    return _with_guess_noted(TextFile(path, _code_page(sample[:200_000]), size), sample)


def _marked_encoding(head: bytes) -> str:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


def _with_guess_noted(text: TextFile, sample: bytes) -> TextFile:
    """The file with a finding that shows a word by which the user can judge the guess."""
    word = re.search(r"[^\s,;\"]{0,20}[^\x00-\x7f][^\s,;\"]{0,20}", sample.decode(text.encoding, "replace"))
    example = word.group() if word else ""
    message = (
        f"The file does not say how it is encoded, and was read as {text.encoding_name}. If “{example}” is "
        "misspelt, save the file as UTF-8, or name its encoding in a mapping (see artlod map)."
    )
    severity = Severity.INFO if text.encoding == "cp1252" else Severity.WARNING
    finding = Finding(severity, "encoding guessed", message, str(text.path), value=example)
    return TextFile(text.path, text.encoding, text.size, (finding,))


def _code_page(sample: bytes) -> str:
    """The legacy encoding in which the sample looks most like words."""
    spots: list[bytes] = _NON_ASCII_SPOT.findall(sample)[:3000]
    runs = sum(len(run) for run in re.findall(rb"(?:[\x80-\xff]{2}|[\x81-\x9f][\x40-\x7e]){2,}", sample))
    non_ascii = len(sample) - len(sample.decode("ascii", "ignore"))
    # In Latin script such bytes stand singly, and in other scripts in runs.
    if runs * 2 > non_ascii:
        other = _other_script(sample)
        if other:
            return other
    scores = {
        page: sum(_oddness(spot.decode(page, "replace"), letters) for spot in spots)
        for page, letters in _LATIN
    }
    best = min(scores, key=scores.__getitem__)
    # A few rare letters are no reason to doubt the commonest code page.
    if scores[best] >= 0.6 * scores["cp1252"]:
        return "cp1252"
    return best


def _other_script(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\x7e\x80-\xff ]*", sample))
    match = from_bytes(words, cp_isolation=list(_OTHER_SCRIPTS)).best()
    if match is None:
        return ""
    seldom = _SELDOM.get(match.encoding)
    if seldom and 5 * len(re.findall(seldom, str(match))) > len(str(match)):
        return "gb18030"
    return match.encoding


def _oddness(spot: str, letters: str) -> int:
    """How many characters of a few are unlikely where they stand."""
    odd = 0
    for before, char, after in zip(f" {spot}", spot, f"{spot[1:]} ", strict=False):
        if char.isascii():
            continue
        if unicodedata.category(char) in ("Ll", "Lu"):
            alone = not before.isalpha() and not after.isalpha() and char not in "àèéÀ"
            odd += char.lower() not in letters or (char.isupper() and before.islower()) or alone
        elif before.isalpha() and after.isalpha():
            odd += char not in "’–—´·\xa0\xad"
        else:
            odd += char not in _PUNCTUATION
    return odd
