from itertools import count

from sqlmodel import Field

from db.tables.row import Row


def test_each_row_gets_defaults_of_its_own():
    class Sample(Row):
        number: int = Field(default_factory=count(1).__next__)
        names: list[str] = Field(default=[])

    first, given, second = Sample(), Sample(number=9), Sample()
    assert (first.number, given.number, second.number) == (1, 9, 2)
    assert first.names is not second.names
