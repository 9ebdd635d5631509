import pytest

from bot.ops.logs import scrub
from bot.settings import load_settings
from licensing.errors import SetupError
from tests.harness.process import ROOT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_env_reads_alike_however_an_editor_saved_it(tmp_path, encoding):
    text = 'BOT_TOKEN = "1:abc"\r\nadmin_ids=5, 9007199254740\r\nDATA_DIR=данные\r\nOTHER=1\r\n'
    (tmp_path / ".env").write_bytes(text.encode(encoding))
    settings = load_settings()
    assert settings.bot_token.get_secret_value() == "1:abc"
    assert (settings.admin_ids, settings.data_dir.name) == ((5, 9007199254740), "данные")


def test_the_environment_outranks_the_file(tmp_path, monkeypatch):
    (tmp_path / ".env").write_text("SEND_RATE=5\nRATE_LIMITS=false")
    monkeypatch.setenv("SEND_RATE", "7")
    assert (load_settings().send_rate, load_settings().rate_limits) == (7, False)


def test_the_example_changes_nothing_and_names_every_setting(tmp_path):
    defaults, example = load_settings(), (ROOT / ".env.example").read_text()
    (tmp_path / ".env").write_text(example)
    assert load_settings() == defaults
    assert [name for name in type(defaults).model_fields if f"{name.upper()}=" not in example] == []


def test_a_wrong_value_names_its_setting(monkeypatch):
    monkeypatch.setenv("ADMIN_IDS", "@me")
    with pytest.raises(SetupError, match=r"ADMIN_IDS: .* valid integer"):
        load_settings()


def test_secrets_are_taken_out_of_log_lines():
    line = f"/bot123456:{'A' * 35}/getMe postgresql://desk:hunter2@db/x key 7KQ2-M9XD-4HTR-WB6N"
    assert (
        scrub(line) == "/bot123456:<token>/getMe postgresql://desk:<password>@db/x key 7KQ2-<key>"
    )
