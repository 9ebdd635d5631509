"""The index behind the admins' search: for each source, a table of its rows' folded texts.

Triggers keep these tables current, so no writer can forget them. They hold nothing that cannot be
built again, and are therefore part of no migration and no backup.
"""
