"""Keeps each released module, class and function importable under the name that it had.

The desk's packages install it as they are imported. It imports nothing of theirs until asked.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

from released import members

# A released name, and the module that it became. Several mean that it was split.
MOVED = {
    "bot.backups": "bot.ops.backups",
    "bot.chat_service": "bot.chat.connection",
    "bot.doctor": "bot.ops.doctor",
    "bot.errands": "bot.chat.payment_calls",
    "bot.fast_lane": "bot.chat.urgent_queries",
    "bot.health": "bot.ops.health",
    "bot.inbox": "bot.chat.inbox",
    "bot.lanes": "bot.chat.lanes",
    "bot.leadership": "bot.ops.leadership",
    "bot.logs": "bot.ops.logs",
    "bot.metrics": "bot.ops.metrics",
    "bot.outbox": "bot.chat.outbox",
    "bot.poller": "bot.chat.poller",
    "bot.reconciliation": "bot.chat.reconciliation",
    "bot.telegram": "bot.chat.bot_api",
    "bot.webhook": "bot.chat.webhook",
    "db.approvals": "db.queries.approvals",
    "db.checks": "db.queries.checks",
    "db.credentials": "db.queries.credentials",
    "db.customers": "db.queries.customers",
    "db.devices": "db.queries.devices",
    "db.events": "db.queries.events",
    "db.inbox": "db.queries.inbox",
    "db.licenses": "db.queries.licenses",
    "db.listings": "db.queries.listings",
    "db.memos": "db.queries.memos",
    "db.old_names": "released.old_names",
    "db.outbox": "db.queries.outbox",
    "db.payments": "db.queries.payments",
    "db.pruning": "db.queries.pruning",
    "db.queues": "db.queries.queues",
    "db.roles": "db.leader_locks",
    "db.search": "db.queries.search",
    "db.seats": "db.queries.seats",
    "db.statistics": "db.queries.statistics",
    "db.tables.mail": "db.tables.queues",
    "handlers.api_keys": "handlers.customer.api_keys",
    "handlers.appeals": "handlers.customer.appeals",
    "handlers.bans": "handlers.customer.bans",
    "handlers.domains": "handlers.customer.domains",
    "handlers.keys": "handlers.customer.keys",
    "handlers.licenses": "handlers.customer.licenses",
    "handlers.moves": "handlers.customer.moves",
    "handlers.offers": "handlers.customer.offers",
    "handlers.requests": "handlers.customer.requests",
    "handlers.start": "handlers.customer.start",
    "handlers.terms": "handlers.customer.terms",
    "licensing.abuse": "licensing.activation.abuse",
    "licensing.accounts": "licensing.people.accounts",
    "licensing.activation.fast_validation": "released.seat_finder",
    "licensing.admin.admin_tokens": "licensing.staff.admin_tokens",
    "licensing.admin.admins": "licensing.staff.admins",
    "licensing.admin_tokens": "licensing.staff.admin_tokens",
    "licensing.admins": "licensing.staff.admins",
    "licensing.api_keys": "licensing.sites.api_keys",
    "licensing.approvals": "licensing.messages.approvals",
    "licensing.archives": "licensing.transfer.backup_archives",
    "licensing.binding": "licensing.activation.binding",
    "licensing.blocks": "licensing.admin.blocks",
    "licensing.carry_over": "licensing.sales.plan_changes",
    "licensing.causes": "licensing.messages.refusal_causes",
    "licensing.changes": "licensing.admin.license_changes",
    "licensing.checks": "licensing.activation.validation_log released.seat_finder",
    "licensing.customers": "licensing.people.customers",
    "licensing.decisions": "licensing.admin.decisions",
    "licensing.devices": "licensing.activation.devices",
    "licensing.digest": "licensing.admin.daily_digest",
    "licensing.domains": "licensing.sites.domains",
    "licensing.exports": "licensing.transfer.exports",
    "licensing.files": "licensing.activation.file_delivery",
    "licensing.fingerprints": "licensing.formats.fingerprints",
    "licensing.formats.license_table": "licensing.transfer.license_table",
    "licensing.grants": "licensing.licenses.grants",
    "licensing.import_rows": "licensing.transfer.import_rows",
    "licensing.imports": "licensing.transfer.imports",
    "licensing.issuing": "licensing.activation.issuing",
    "licensing.keyring": "licensing.keys.keyring",
    "licensing.languages": "licensing.messages.languages",
    "licensing.licenses.revocations": "licensing.activation.revocations",
    "licensing.links": "licensing.messages.links",
    "licensing.logins": "licensing.people.logins",
    "licensing.lookup": "licensing.admin.lookup",
    "licensing.moves": "licensing.activation.moves",
    "licensing.notices": "licensing.messages.notices licensing.licenses.owners",
    "licensing.offers": "licensing.sales.offers",
    "licensing.online": "licensing.activation.validation",
    "licensing.passwords": "licensing.people.passwords",
    "licensing.payments": "licensing.sales.payments",
    "licensing.people.unlinking": "licensing.people.linking",
    "licensing.private_files": "licensing.keys.private_files",
    "licensing.receipts": "licensing.licenses.idempotency",
    "licensing.redeem": "licensing.licenses.redeem",
    "licensing.refunds": "licensing.sales.refunds",
    "licensing.reminders": "licensing.licenses.reminders",
    "licensing.renewals": "licensing.licenses.renewals",
    "licensing.requests": "licensing.activation.requests",
    "licensing.retries": "licensing.admin.stuck_updates",
    "licensing.revocations": "licensing.activation.revocations",
    "licensing.seats": "licensing.activation.seats licensing.licenses.held_seats",
    "licensing.self_test": "licensing.keys.self_test",
    "licensing.signing_keys": "licensing.admin.signing_keys licensing.known_keys",
    "licensing.standing": "licensing.licenses.standing",
    "licensing.stats": "licensing.admin.stats",
    "licensing.term": "licensing.licenses.end_dates",
    "licensing.transfer.erasure": "licensing.privacy.erasure",
    "licensing.transfer.personal_data": "licensing.privacy.personal_data",
    "licensing.trials": "licensing.activation.trials",
    "licensing.uploads": "licensing.activation.uploads",
    "licensing.verify": "licensing.keys.file_verification",
    "web.api.express": "web.api.fast_validation",
    "web.budgets": "web.rate_limits",
}

# A released class, function or constant, in today's module, and where it is now.
RENAMED = {
    "bot.chat.payment_calls.ERRANDS": "released.payment_calls.ERRANDS",
    "bot.sending.letters.ascii_domain": "bot.sending.smtp.ascii_domain",
    "db.queries.devices.sighting": "db.queries.devices.use_by",
    "handlers.customer.offers.open_shop": "released.chat.open_shop",
    "db.queries.devices.sightings_by": "db.queries.devices.used_by",
    "db.tables.Matter": "db.tables.ApprovalKind",
    "db.tables.Receipt": "db.tables.IdempotencyRecord",
    "db.tables.Sighting": "db.tables.DeviceUser",
    "db.tables.devices.Sighting": "db.tables.devices.DeviceUser",
    "db.tables.records.Matter": "db.tables.records.ApprovalKind",
    "db.tables.records.Receipt": "db.tables.records.IdempotencyRecord",
    "licensing.licenses.end_dates.extend": "released.functions.extend",
    "licensing.licenses.renewals.follow": "licensing.licenses.renewals.sync_renews",
    "licensing.licenses.renewals.follow_telegram": "licensing.licenses.renewals.set_paused",
    "licensing.messages.links.Errand": "licensing.messages.links.TokenPurpose",
    "licensing.messages.webhooks.Happening": "licensing.messages.webhooks.WebhookEvent",
    "licensing.people.accounts.awaiting_link": "licensing.people.linking.awaiting_link",
    "licensing.people.accounts.give_address": "released.functions.give_address",
    "licensing.people.accounts.hand_address": "released.functions.hand_address",
    "licensing.people.accounts.join": "licensing.people.linking.join",
    "licensing.people.accounts.subscriptions": "licensing.people.accounts.owned_licenses",
    "licensing.people.accounts.telegram_link": "licensing.people.linking.telegram_link",
    "licensing.people.linking.note_grant": "released.functions.note_grant",
    "licensing.people.login_licenses.follow": "licensing.people.login_licenses.reseat",
    "licensing.people.passwords.scramble": "licensing.people.passwords.hash_password",
    "licensing.shops.reports.is_signed": "released.functions.is_signed",
    "licensing.shops.reversals.follow": "licensing.shops.reversals.apply_reversals",
    "licensing.shops.reversals.was_withdrawn": "released.functions.was_withdrawn",
    "licensing.shops.sales.follow": "licensing.shops.sales.reconcile",
    "licensing.shops.subscriptions.follow": "licensing.shops.subscriptions.sync_renewal",
    "licensing.shops.subscriptions.follow_changes": (
        "licensing.shops.subscriptions.apply_plan_change"
    ),
    "licensing.staff.admins.follow_settings": "licensing.staff.admins.sync_with_settings",
    "web.rate_limits.Budget": "web.rate_limits.RateLimit",
    "web.rate_limits.Budgets": "web.rate_limits.RateLimiter",
}
# A function, and the released name of each of its arguments that has another now.
RENAMED_ARGUMENTS = {
    "licensing.messages.links:check_ticket": {"errand": "purpose"},
    "licensing.messages.links:new_ticket": {"errand": "purpose"},
    "licensing.messages.links:spend_ticket": {"errand": "purpose"},
    "licensing.messages.webhooks:announce": {"happening": "kind"},
    "licensing.people.accounts:set_password": {"scrambled": "password_hash"},
    "licensing.people.passwords:matches": {"scrambled": "password_hash"},
    "licensing.people.portal:mail_link": {"errand": "purpose"},
    "licensing.work:Actor.__init__": {"door": "entrance"},
    "web.rate_limits:RateLimiter.clear": {"budget": "rule"},
    "web.rate_limits:RateLimiter.require_left": {"budget": "rule"},
    "web.rate_limits:RateLimiter.spend": {"budget": "rule"},
    "web.visit:Site.__init__": {"budgets": "limiter"},
    "web.visit:Visit.by": {"door": "entrance"},
    "web.visit:Visit.spend": {"budget": "rule"},
}
# A released field of a class, and today's.
RENAMED_FIELDS = {"licensing.work:Actor.door": "entrance", "web.visit:Site.budgets": "limiter"}

_ADAPTED = {name.rpartition(".")[0] for name in RENAMED} | {
    name.partition(":")[0] for name in (*RENAMED_ARGUMENTS, *RENAMED_FIELDS)
}


class _OldNames(MetaPathFinder, Loader):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, self)
        spec = PathFinder.find_spec(name, path) if name in _ADAPTED else None
        if spec and spec.origin:
            spec.loader = _WithOldNames(name, spec.origin)
        return spec

    def exec_module(self, module: ModuleType) -> None:
        parts = [import_module(name) for name in MOVED[module.__name__].split()]
        if len(parts) == 1:
            sys.modules[module.__name__] = parts[0]
            return
        for part in reversed(parts):
            vars(module).update({k: v for k, v in vars(part).items() if not k.startswith("_")})
        vars(module)["__getattr__"] = partial(_renamed, [part.__name__ for part in parts])


class _WithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_renamed, [module.__name__])
        members.adapt(module, RENAMED_ARGUMENTS, RENAMED_FIELDS)


def _renamed(modules: list[str], name: str) -> object:
    for module in modules:
        if path := RENAMED.get(f"{module}.{name}"):
            home, _, new_name = path.rpartition(".")
            return getattr(import_module(home), new_name)
    raise AttributeError(f"module {modules[0]!r} has no attribute {name!r}")


def install() -> None:
    if not any(isinstance(finder, _OldNames) for finder in sys.meta_path):
        sys.meta_path.insert(0, _OldNames())
