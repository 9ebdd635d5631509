"""Imported once by the process from which commands are forked, so that each starts at once."""

import gc
import importlib

gc.disable()
for name in ("bot.cli", "bot.service", "bot.ops.doctor", "sqlalchemy.dialects.sqlite.aiosqlite"):
    importlib.import_module(name)
importlib.import_module("sqlalchemy.orm").configure_mappers()
gc.freeze()
gc.enable()
