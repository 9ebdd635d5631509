"""Folding a text, so that case, accents and spacing make no difference to a search.

A trigram index finds nothing shorter than three characters. Each word of a folded text therefore
follows two spaces, which makes its beginning long enough, and each ideograph counts as a word.
"""

import re
import unicodedata

GAP = "  "

# Python and PostgreSQL read these patterns alike.
IGNORED = r"[\u00ad\u0300-\u036f\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]"
IDEOGRAPH = r"([\u3041-\u3096\u30a1-\u30fa\u3400-\u9fff\U00020000-\U0003ffff])"
SPACES = r"[\u0001-\u0020]+"

LIGATURES = {"ß": "ss", "æ": "ae", "œ": "oe"}
_PLAIN = dict(zip("øłđðħıς‘’ʼ“”‐–—", "olddhiσ'''\"\"---", strict=True))


def _letters() -> dict[str, str]:
    """What each character becomes that decomposing leaves alone. No locale has a say in this."""
    latin_to_armenian = map(chr, range(0x80, 0x590))
    whole = (each for each in latin_to_armenian if unicodedata.is_normalized("NFKD", each))
    small = {each: each.lower() for each in whole if each != each.lower()}
    return {capital: _PLAIN.get(letter, letter) for capital, letter in small.items()} | _PLAIN


LETTERS = _letters()

_TRANSLATION = str.maketrans({old: LIGATURES.get(new, new) for old, new in LETTERS.items()})
_TRANSLATION |= str.maketrans(LIGATURES)


def fold(text: str) -> str:
    """The form in which texts are indexed and compared. SQL calls it `search_fold`."""
    if not text.isascii():
        text = re.sub(IGNORED, "", unicodedata.normalize("NFKD", text)).translate(_TRANSLATION)
        text = re.sub(IDEOGRAPH, r" \1", text)
    return re.sub(SPACES, GAP, " " + text.encode().lower().decode())


def term(folded_word: str) -> str:
    """What a text must contain to match a word. A word of one or two letters must begin one."""
    pieces = folded_word.split()
    return (GAP if pieces and len(pieces[0]) < 3 else "") + GAP.join(pieces)


def contains(text: str, words: list[str]) -> bool:
    """Whether the index would find this text by these words."""
    folded = fold(text)
    return all(term(fold(word)) in folded for word in words)


def last_group(key: str | None) -> str:
    """A key's last four letters and digits, unless it is short. SQL: `search_last_group`."""
    plain = re.sub("[^A-Za-z0-9]", "", key or "")
    return plain[-4:] if len(plain) >= 12 else ""
