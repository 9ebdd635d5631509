"""Finding rows by any part of their texts, without giving away a key that a text quotes."""

import re
from dataclasses import dataclass
from typing import TypeVar

from db.queries import search
from db.tables import License, Member
from db.text_index import folding
from db.text_index.sources import Source
from licensing.formats import license_key
from licensing.roles import Permission
from licensing.work import Work

_Row = TypeVar("_Row")
_Keyed = TypeVar("_Keyed", License, Member)

_MOST_WORDS = 8
_GROUP = 4  # the characters of a key's last group
_KEY_SHAPES = (
    re.compile(r"[\w-]{8,}"),
    re.compile(r"[\w.+/-]{8,}"),
    re.compile(r"\b(?=((?:\w{4}\W{1,3}){3}\w{4})\b)"),
)


@dataclass(frozen=True)
class TextSearch:
    """One search, for up to `limit` rows of each source."""

    work: Work
    words: list[str]
    terms: list[str]
    limit: int

    @classmethod
    async def of(cls, work: Work, typed: str, limit: int) -> "TextSearch":
        words = [word.rstrip(",;") or word for word in typed.split()[:_MOST_WORDS]]
        return cls(work, words, await search.terms_for(work.session, words), limit)

    async def with_words(self, source: Source[_Row]) -> list[_Row]:
        """The rows whose text, as the actor may see it, has all the words in any order.

        A row that matches only inside a hidden key does not even count toward the limit.
        """
        fetched = self.limit
        while True:
            hits = await search.containing(self.work.session, source, self.terms, fetched)
            rows = await self._matching_as_seen(hits)
            if len(rows) >= self.limit or len(hits) < fetched:
                return rows[: self.limit]
            fetched *= 4

    async def with_key_ending(self, source: Source[_Keyed]) -> list[_Keyed]:
        """The rows whose key ends in this group or, for those who may see keys, these groups."""
        session, ending = self.work.session, license_key.canonical("".join(self.words))
        group = ending[-_GROUP:]
        if len(group) < _GROUP or (ending != group and not self.work.actor.may(Permission.KEYS)):
            return []
        terms = await search.terms_for(session, [group])
        rows = [row for row, _ in await search.containing(session, source, terms, self.limit)]
        return [row for row in rows if ending == group or (row.lookup or "").endswith(ending)]

    async def _matching_as_seen(self, hits: list[tuple[_Row, str]]) -> list[_Row]:
        """The rows whose texts still have the words once keys are hidden from the actor."""
        if self.work.actor.may(Permission.KEYS):
            return [row for row, _ in hits]
        keys, rows = await self._keys_in("\n".join(text for _, text in hits)), []
        for row, text in hits:
            seen = self.work.actor.sees_text(text)
            for key in keys:
                seen = seen.replace(key, license_key.masked(key))
            if seen == text or folding.contains(seen, self.words):
                rows.append(row)
        return rows

    async def _keys_in(self, text: str) -> list[str]:
        """The keys that a text quotes, as written. Only the database knows an imported one."""
        pieces = {piece for shape in _KEY_SHAPES for piece in shape.findall(text)}
        lookups = {piece: license_key.canonical(piece) for piece in pieces}
        keys = await search.keys_among(self.work.session, set(lookups.values()))
        return sorted((p for p, lookup in lookups.items() if lookup in keys), key=len, reverse=True)
