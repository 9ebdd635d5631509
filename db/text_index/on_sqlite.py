"""The index on SQLite: FTS5 with its trigram tokenizer, which came with version 3.34."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from functools import cache
from typing import Any

from db.text_index import folding, sources
from db.text_index.sources import Run, Source

_TOKENIZER = "tokenize = 'trigram case_sensitive 1'"
_PARTS = f"SELECT name FROM sqlite_master WHERE name GLOB '{sources.PREFIX}*' AND sql LIKE "


def add_functions(connection: sqlite3.Connection) -> None:
    """Define what the triggers call. Without them, a connection cannot write an indexed text."""
    connection.create_function("search_fold", 1, folding.fold, deterministic=True)
    connection.create_function("search_last_group", 1, folding.last_group, deterministic=True)
    connection.create_function("search_json", 2, _text_at, deterministic=True)


@cache
def has_trigrams() -> bool:
    with closing(sqlite3.connect(":memory:")) as probe:
        try:
            probe.execute(f"CREATE VIRTUAL TABLE probe USING fts5(text, {_TOKENIZER})")
        except sqlite3.OperationalError:
            return False
    return True


def plan(_: Run) -> Iterator[str]:
    """The statements that build the index on this host."""
    for source in sources.ALL:
        yield from _entries(source)
        if has_trigrams():
            yield from _trigrams(source)


def drop(run: Run) -> None:
    """Remove the index, even if it was built by an SQLite that can do more than this one."""
    for [name] in run(_PARTS + "'CREATE TRIGGER%'").fetchall():
        run(f'DROP TRIGGER "{name}"')
    for [name] in run(_PARTS + "'CREATE VIRTUAL TABLE%'").fetchall():
        if has_trigrams():
            run(f'DROP TABLE "{name}"')
        else:  # DROP TABLE would have to load the tokenizer
            run("PRAGMA writable_schema = ON")
            run(f"DELETE FROM sqlite_master WHERE name = '{name}'")
            run("PRAGMA writable_schema = OFF")
    for [name] in run(_PARTS + "'CREATE TABLE%'").fetchall():
        run(f'DROP TABLE "{name}"')


def purge(run: Run) -> None:
    """Rewrite the trigram indexes, which keep a deleted text until their parts are merged.

    This goes in steps, so that checks are answered in between.
    """
    run("SAVEPOINT purge")  # makes FTS5 write the deletions that it holds in memory
    run("RELEASE purge")
    for source in sources.PERSONAL if has_trigrams() else ():
        merge = f"INSERT INTO {source.trigrams} ({source.trigrams}, rank) VALUES ('merge', -100)"
        while _changes_by(run, merge) > 1:
            pass


def _entries(source: Source[Any]) -> Iterator[str]:
    name, table = source.entries, source.table_name
    add, remove = source.insert("NEW"), f"DELETE FROM {name} WHERE row_id = OLD.id"
    # `row_id` has its table's type. The index needs a number too, and a license's id is text.
    yield f"""
        CREATE TABLE {name} (
            id INTEGER PRIMARY KEY, row_id {"TEXT" if table == "license" else "INTEGER"} UNIQUE,
            folded TEXT NOT NULL)"""
    yield source.insert(table)
    yield f"CREATE TRIGGER {name}_insert AFTER INSERT ON {table} BEGIN {add}; END"
    yield f"CREATE TRIGGER {name}_delete AFTER DELETE ON {table} BEGIN {remove}; END"
    yield f"""
        CREATE TRIGGER {name}_update AFTER UPDATE OF {source.columns} ON {table}
        WHEN {source.text_of("OLD")} != {source.text_of("NEW")} BEGIN {remove}; {add}; END"""


def _trigrams(source: Source[Any]) -> Iterator[str]:
    name, entries = source.trigrams, source.entries
    yield f"""CREATE VIRTUAL TABLE {name} USING fts5(
        folded, content = {entries}, content_rowid = id, columnsize = 0, {_TOKENIZER})"""
    yield f"INSERT INTO {name} ({name}) VALUES ('rebuild')"
    yield f"""
        CREATE TRIGGER {name}_insert AFTER INSERT ON {entries} BEGIN
        INSERT INTO {name} (rowid, folded) VALUES (NEW.id, NEW.folded); END"""
    yield f"""
        CREATE TRIGGER {name}_delete AFTER DELETE ON {entries} BEGIN
        INSERT INTO {name} ({name}, rowid, folded) VALUES ('delete', OLD.id, OLD.folded); END"""


def _changes_by(run: Run, statement: str) -> int:
    [before] = run("SELECT total_changes()").fetchone()
    run(statement)
    [after] = run("SELECT total_changes()").fetchone()
    return int(after - before)


def _text_at(document: str, name: str) -> str | None:
    value = json.loads(document).get(name)
    return value.replace("\0", " ") if isinstance(value, str) else None
