from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from licensing.catalog import parse_catalog
from licensing.desk import open_desk
from licensing.errors import SetupError

LEAST = '[products.app]\nname = "Äpp"\napp_ids = ["a"]\n'
PLAN = LEAST + "[products.app.plans.pro]\n"


async def test_a_new_desk_starts_with_moniplan(tmp_path):
    async with open_desk(tmp_path / "new") as desk:
        [(slug, product)] = desk.catalog.products.items()
    assert (slug, product.app_ids) == ("moniplan", ["dev.nogipx.moniplan", "com.moniplan.app"])
    assert {name: (p.days, p.seats, p.type) for name, p in product.plans.items()} == {
        "trial": (7, 1, "pro"),
        "monthly": (30, 2, "pro"),
        "yearly": (365, 3, "pro"),
        "lifetime": (None, 5, "pro"),
    }
    for name, plan in product.plans.items():
        assert len(plan.features) == 4
        assert all(plan.features.values()) == (name != "trial")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_it_reads_alike_however_an_editor_saved_it(encoding, line_end):
    saved = LEAST.replace("\n", line_end).encode(encoding)
    assert parse_catalog(saved) == parse_catalog(LEAST.encode())


@pytest.mark.parametrize(
    ("toml", "complaint"),
    [
        ("", "products is missing"),
        ('[products.app]\napp_ids = ["a"]', "products.app.name is missing"),
        (LEAST + 'on_request = "free"', "on_request: expected 'trial', 'approval' or 'paid'"),
        (PLAN + 'days = "30"', "plans.pro.days: expected a valid integer, found '30'"),
        (PLAN + "days = 0", "plans.pro.days: expected greater than or equal to 1"),
        (PLAN + "seat = 2", "plans.pro.seat is not a known key (did you mean seats?)"),
        (PLAN + 'support = "@me"', "plans.pro.support belongs in another table"),
        (PLAN + "features = { a = 1.5 }", "features.a: expected true, false, a text"),
        (PLAN + "features = { a = true }\nlimits = { a = 1 }", "both a feature and a limit"),
        (LEAST + 'metadata = { curve = "x" }', "metadata.curve is reserved"),
        (LEAST.replace(".app]", '."My App"]'), "products.My App: expected a name of up to 24"),
        (LEAST + "days = ", "Invalid value"),
    ],
)
def test_a_mistake_is_reported_with_its_key(toml, complaint):
    with pytest.raises(SetupError) as error:
        parse_catalog(toml.encode())
    assert complaint in str(error.value)


def test_comments_may_be_in_any_code_page_and_choices_in_any_case():
    plain = PLAN.replace("Ä", "A") + 'binding = "both"\ncurrency = "EUR"\n'
    typed = '# "Тариф"\r\n' + plain.replace('"both"', '"Both"  # оба\r').replace("EUR", "eur")
    assert parse_catalog(typed.encode("cp1251")) == parse_catalog(plain.encode())
    with pytest.raises(SetupError, match="line 7 is not UTF-8"):
        parse_catalog(f'{plain}name = "No #1 café"'.encode("cp1252"))


def test_a_legacy_code_page_is_not_guessed_at():
    with pytest.raises(SetupError, match="line 2 is not UTF-8"):
        parse_catalog(LEAST.encode("cp1252"))


@given(st.binary() | st.text().map(lambda text: (PLAN + text).encode()))
def test_no_bytes_raise_anything_but_a_setup_error(content):
    with suppress(SetupError):
        assert parse_catalog(content).products
