"""Throwaway PostgreSQL databases, and looking into either kind."""

import os
import uuid
from contextlib import asynccontextmanager

import asyncpg
from sqlalchemy import make_url, select
from sqlmodel import SQLModel

POSTGRES = os.environ.get("TEST_DATABASE_URL")


@asynccontextmanager
async def new_postgres_database(server=POSTGRES, template=None):
    url, name = make_url(server).set(drivername="postgresql"), f"desk_{uuid.uuid4().hex}"

    async def run(statement):
        connection = await asyncpg.connect(url.render_as_string(hide_password=False))
        await connection.execute(statement)
        await connection.close()

    source = make_url(template).database if template else "template1"
    await run(f"CREATE DATABASE {name} TEMPLATE {source}")
    try:
        yield url.set(database=name).render_as_string(hide_password=False)
    finally:
        await run(f"DROP DATABASE {name} WITH (FORCE)")


async def rows(desk, table, **where):
    query = select(table).filter_by(**where).order_by(*table.__table__.primary_key)
    async with desk.database.read() as session:
        return list(await session.scalars(query))


async def one(desk, table, **where):
    [row] = await rows(desk, table, **where)
    return row


async def everything(desk):
    async with desk.database.read() as session:
        return {
            table.name: (await session.execute(select(table).order_by(*table.primary_key))).all()
            for table in SQLModel.metadata.sorted_tables
        }
