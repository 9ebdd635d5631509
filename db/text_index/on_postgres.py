"""The index on PostgreSQL: GIN with pg_trgm, if the host has that extension or lets it be made."""

from collections.abc import Iterator
from typing import Any

from db.text_index import folding, sources
from db.text_index.sources import Run, Source

_TRY_EXTENSION = """
    DO $$ BEGIN CREATE EXTENSION IF NOT EXISTS pg_trgm; EXCEPTION WHEN OTHERS THEN NULL; END $$"""
_EXTENSION_SCHEMA = """
    SELECT extnamespace::regnamespace::text FROM pg_extension
    WHERE extname = 'pg_trgm' AND has_schema_privilege(extnamespace, 'USAGE')"""
_CAN_NORMALIZE = """
    SELECT current_setting('server_encoding') = 'UTF8'
    AND current_setting('server_version_num')::int >= 130000"""

_LAST_GROUP = """
    CREATE FUNCTION search_last_group(key text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN length(regexp_replace(key, '[^A-Za-z0-9]', '', 'g')) >= 12
    THEN right(regexp_replace(key, '[^A-Za-z0-9]', '', 'g'), 4) END $$"""
# PostgreSQL stores a NUL inside JSON, but then refuses to read any part of that document.
_JSON = r"""
    CREATE FUNCTION search_json(document json, field text) RETURNS text
    LANGUAGE sql IMMUTABLE AS $$
    SELECT replace(document::text, '\u0000', '\u0020')::json ->> field $$"""


def plan(run: Run) -> Iterator[str]:
    """The statements that build the index on this host."""
    run(_TRY_EXTENSION)
    schema = run(_EXTENSION_SCHEMA).scalar()
    yield from (_fold(normalizes=run(_CAN_NORMALIZE).scalar()), _LAST_GROUP, _JSON)
    for source in sources.ALL:
        yield from _entries(source)
        if schema:
            operators = f"folded {schema}.gin_trgm_ops"
            yield f"CREATE INDEX {source.trigrams} ON {source.entries} USING gin ({operators})"
        yield f"ANALYZE {source.entries}"


def drop(run: Run) -> None:
    """Remove the index. Its triggers go with their functions."""
    run(f"DROP TABLE IF EXISTS {', '.join(each.entries for each in sources.ALL)}")
    changes = (f"{each.entries}_change" for each in sources.ALL)
    functions = ("search_fold", "search_last_group", "search_json", *changes)
    run(f"DROP FUNCTION IF EXISTS {', '.join(functions)} CASCADE")


def _fold(*, normalizes: bool) -> str:
    """`folding.fold` in SQL. A server that cannot normalize Unicode folds only ASCII letters."""
    capitals, small = "".join(folding.LETTERS), "".join(folding.LETTERS.values())
    plain = f"regexp_replace(normalize(words, NFKD), '{folding.IGNORED}', '', 'g')"
    plain = f"translate({plain}, '{capitals}', $small${small}$small$)"
    for ligature, letters in folding.LIGATURES.items():
        plain = f"replace({plain}, '{ligature}', '{letters}')"
    plain = rf"regexp_replace({plain}, '{folding.IDEOGRAPH}', ' \1', 'g')"
    return f"""
        CREATE FUNCTION search_fold(words text) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$ BEGIN
        IF octet_length(words) > length(words) THEN words := {plain if normalizes else "words"};
        END IF;
        RETURN regexp_replace(
            ' ' || lower(words COLLATE "C"), '{folding.SPACES}', '{folding.GAP}', 'g');
        END $$"""


def _entries(source: Source[Any]) -> Iterator[str]:
    name, table = source.entries, source.table_name
    old, new = source.text_of("OLD"), source.text_of("NEW")
    yield f"CREATE TABLE {name} AS SELECT id AS row_id, '' AS folded FROM {table} WITH NO DATA"
    yield source.insert(table)
    yield f"ALTER TABLE {name} ADD PRIMARY KEY (row_id)"
    yield f"""
        CREATE FUNCTION {name}_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF TG_OP != 'INSERT' THEN DELETE FROM {name} WHERE row_id = OLD.id; END IF;
        IF TG_OP != 'DELETE' THEN {source.insert("NEW")}; END IF;
        RETURN NULL; END $$"""
    for suffix, event, condition in (
        ("insert", "INSERT", f"{new} != ''"),
        ("delete", "DELETE", f"{old} != ''"),
        ("update", f"UPDATE OF {source.columns}", f"{old} != {new}"),
    ):
        yield f"""
            CREATE TRIGGER {name}_{suffix} AFTER {event} ON {table} FOR EACH ROW
            WHEN ({condition}) EXECUTE PROCEDURE {name}_change()"""
