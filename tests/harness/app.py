"""A customer's app: it makes requests and checks licenses, knowing only the public key."""

import hashlib
import json
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

from licensing.formats import app_files, request_file

DATA = Path(__file__).parent.parent / "data"
KEY = re.compile(r"(?<![\w-])(?:[A-Z2-9]{4}-){3}[A-Z2-9]{4}(?![\w-])")  # never part of an id
VECTORS = json.loads((DATA / "licensify.json").read_text())
DART = json.loads((DATA / "dart.json").read_text("utf-8"))
START = datetime(2027, 3, 1, 12, 0, tzinfo=UTC)


class Clock:
    def __init__(self, now=START):
        self.now = now

    def __call__(self):
        return self.now

    def advance(self, **span):
        self.now += timedelta(**span)


def hash_of(phone):
    return hashlib.sha256(phone.encode()).hexdigest()


class App:
    def __init__(self, desk, product="planner"):
        self.clock = desk.clock
        self.app_id = desk.catalog.product(product).app_ids[0]
        self.private = desk.keyring.current(product).private  # only to seal a PASETO request
        self.key = self.private.public_key()

    def request(self, phone="phone", *, age=timedelta(), app_id=None, device_hash=None):
        made = self.clock() - age
        asked = request_file.Request(
            device_hash or hash_of(phone), app_id or self.app_id, made, made + timedelta(hours=48)
        )
        return app_files.make_request(asked, self.private, request_file.Suite())

    def accept(self, content, phone="phone"):
        license = app_files.read_license(content)
        assert app_files.is_signed_by(content, self.key)
        assert license.metadata["deviceHash"].lower() == hash_of(phone)
        assert license.expires_at > self.clock()
        return license
