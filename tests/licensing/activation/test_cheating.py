"""A cheat with a license of their own, and a customer, use every entrance in any order.

It is judged by what the issued files unlock in the real kit and the licensify reader.
"""

import asyncio
import shutil
from dataclasses import replace

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import initialize, invariant, rule, run_state_machine_as_test

from bot.loopback import LocalTelegram
from licensing.admin import license_changes
from licensing.formats import app_files
from licensing.people import accounts, passwords
from tests.harness.app import App, hash_of
from tests.harness.client import Client
from tests.harness.machines import DeskMachine
from tests.harness.office import Office, edit_catalog
from tests.harness.pages import EMAIL, PASSWORD, file_on, post_request, take_offered_move
from tests.sdk.python.rig import PC, Computer, pem_of

PCS = {
    f"pc{n}": replace(
        PC, board=f"BOARD-{n}", bios=f"BIOS-{n}", disks=(f"DISK-{n}",), macs=(), system_id=f"id-{n}"
    )
    for n in range(5)
}
PHONES = [f"phone{n}" for n in range(5)]
NAMES = {name: pc.id for name, pc in PCS.items()} | {name: hash_of(name) for name in PHONES}
phones, names = st.sampled_from(PHONES), st.sampled_from(list(NAMES))
hardware, doors = st.sampled_from(["pc0", "pc0", *PCS, None]), st.sampled_from(["chat", "page"])


class Cheating(DeskMachine):
    @initialize(seats=st.integers(1, 2), moves=st.sampled_from([0, 20]))
    def open_the_desk(self, seats, moves):
        self.seats, self.moves, self.unlocked = seats, moves, set()
        self.disguised = set()  # phones whose hash came with a computer's components
        self.run(self.open())

    async def open(self):
        desk = self.desk
        await edit_catalog(
            desk, new=f"[products.planner.plans.sold]\nseats = {self.seats}\nmoves = {self.moves}"
        )
        office = Office(desk, await self.stack.enter_async_context(LocalTelegram()))
        await office.start()
        self.stack.push_async_callback(office.stop)
        self.api = Client(lambda: office.port, desk.keyring.desk_key.private.public_key())
        async with desk.work() as work:
            account = await accounts.create(work, email=EMAIL)
            account.password, account.telegram_id = await passwords.hash_password(PASSWORD), 7
            self.key = (
                await license_changes.give(work, product="planner", plan="sold", customer=account)
            ).key
        self.cheat, self.app = office.person("Cheat", id=7), App(desk)
        self.customers = await office.person("Alice").buys_key("solo")
        await self.api.device(
            "activate", key=self.customers.key, **self.machine("honest", "honest")
        )

    def machine(self, name, parts):
        if name in PHONES and parts:
            self.disguised.add(name)
        shown = PC if parts == "honest" else PCS.get(parts)
        return {
            "machine_id": NAMES.get(name, PC.id),
            "machine_fingerprint": shown and shown.components(),
        }

    def unlocked_by(self, file):
        if not file.startswith(b"ey"):
            assert app_files.is_signed_by(file, self.app.key)
            read = app_files.read_license(file)
            return {
                p for p in PHONES if read.metadata["deviceHash"] == NAMES[p] and not read.is_trial
            }
        found, pem = set(), pem_of(self.desk.keyring.desk_key.private)
        for name, machine in PCS.items():
            computer = Computer(self.desk.folder / name, self.clock, pem)
            computer.machine = machine
            computer.drop(file)
            if (status := computer.offline) and not status.license.trial:
                found.add(name)
            shutil.rmtree(computer.folder)
        return found

    def keep(self, *files):
        for file in files:
            self.unlocked |= self.unlocked_by(file)

    def send(self, content, door, move):
        if door == "chat":
            answer = self.run(self.cheat.sends(content))
            if move and any("Replace" in label for label in answer.buttons):
                answer = self.run(self.cheat.presses("Replace"))
            return self.keep(*answer.files)
        page = self.run(post_request(self.api, content, key=self.key))
        if move and 'name="seat"' in page:
            page = self.run(take_offered_move(self.api, page))
        return self.keep(*([file_on(page)] if "Download" in page else []))

    @rule(phone=phones, door=doors, move=st.booleans(), parts=hardware)
    def a_phone_asks(self, phone, door, move, parts):
        if parts:
            self.call("activate", phone, parts, False)
        self.send(self.app.request(phone), door, move)

    @rule(door=doors, parts=hardware)
    def every_phone_asks(self, door, parts):
        for phone in PHONES:
            self.a_phone_asks(phone, door, False, parts)

    @rule(name=names, parts=hardware, door=doors, move=st.booleans())
    def a_hardware_id_is_sent(self, name, parts, door, move):
        shown = self.machine(name, parts)
        lines = {
            "Product": "planner",
            "CombinedHash": NAMES[name],
            **(shown["machine_fingerprint"] or {}),
        }
        self.send("".join(f"{k}: {v}\n" for k, v in lines.items()).encode(), door, move)

    @rule(
        route=st.sampled_from(["activate", "validate", "deactivate"]),
        name=names,
        parts=hardware,
        move=st.booleans(),
    )
    def call(self, route, name, parts, move):
        asked = self.machine(name, parts) | {"replace": move, "license_file": True}
        reply = self.run(self.api.device(route, key=self.key, **asked))
        if file := reply.json.get("data", {}).get("license_file"):
            self.keep(file.encode())

    @rule(name=names, parts=hardware, move=st.booleans(), out=st.booleans())
    def log_in(self, name, parts, move, out):
        asked = self.machine(name, parts) | {"email": EMAIL, "password": PASSWORD, "replace": move}
        session = self.run(self.api.post("/api/auth/login", **asked)).json.get("data")
        if session and out:
            self.run(self.api.post("/api/auth/logout", token=session["access_token"]))

    @rule(name=st.sampled_from(["honest", "pc1"]), parts=st.sampled_from(["honest", "pc1", None]))
    def try_the_customers_id_and_hash(self, name, parts):
        asked = self.machine(name, parts) | {"license_id": self.customers.id, "license_file": True}
        for route in ("register-device", "demo", "validate"):
            data = self.run(self.api.device(route, **asked)).json.get("data", {})
            assert self.customers.key not in str(data)
            if file := data.get("license_file"):
                assert self.api.claims(file)["name"] is None
                assert not self.unlocked_by(file.encode())

    @invariant()
    def no_more_is_unlocked_than_was_paid_for(self):
        assert len(self.unlocked) <= 2 * self.seats
        assert len(self.unlocked & set(PHONES)) <= (2 if self.moves else 1) * self.seats
        if not self.moves:  # a computer's file is left behind when a phone takes its hash's seat
            assert len(self.unlocked - self.disguised) <= self.seats

    @invariant()
    def no_more_computers_pass_a_check_than_there_are_seats(self):
        async def check_all():
            asked = (self.api.device("validate", key=self.key, **self.machine(n, n)) for n in PCS)
            return await asyncio.gather(*asked)

        assert [reply.status for reply in self.run(check_all())].count(200) <= self.seats

    @invariant()
    def the_customer_is_not_locked_out(self):
        asked = self.machine("honest", "honest")
        assert self.run(self.api.device("validate", key=self.customers.key, **asked)).status == 200


def test_a_cheat_unlocks_no_more_than_they_paid_for(migrated):
    bounds = settings(max_examples=10, stateful_step_count=15, phases=[Phase.generate])
    run_state_machine_as_test(lambda: Cheating(migrated[0]), settings=bounds)
