"""Makes text printable where standard output has a narrow encoding, as a pipe on Windows does."""

from __future__ import annotations

import sys
import unicodedata

_SYMBOLS = {"±": "+/-", "−": "-", "–": "-", "—": "-", "×": "x", "≥": ">=", "≤": "<=", "≈": "~", "→": "->", "²": "^2"}


def _spelled(character: str) -> str:
    """Returns a Greek letter's name, a symbol in ASCII, or a letter without its accent."""
    words = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    if words[:1] == ["GREEK"] and len(words) == 4:
        return words[3].lower() if words[1] == "SMALL" else words[3].title()
    plain = "".join(part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part))
    return _SYMBOLS.get(character, plain)


def printable(text: str) -> str:
    """Returns text in which each character that standard output cannot encode is spelled out or escaped."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    spelled = {ord(one): _spelled(one) for one in set(text) if not one.encode(encoding, "ignore")}
    return text.translate(spelled).encode(encoding, "backslashreplace").decode(encoding) if spelled else text
