from datetime import timedelta

import pytest

from licensing.activation.abuse import PastTrial, check, network_of
from licensing.catalog import AbuseLimits
from tests.harness.app import START


def trial(device, days_ago=100, **common):
    started = START - timedelta(days=days_ago)
    return PastTrial(device, started, started + timedelta(days=7), **common)


@pytest.mark.parametrize(
    ("trials", "rules"),
    [
        ([], []),
        ([trial(1, same_hardware=True)], ["same_hardware"]),
        ([trial(1, same_account=True)], []),
        ([trial(1, same_account=True), trial(1, same_account=True)], []),
        ([trial(1, same_account=True), trial(2, same_account=True)], ["same_account"]),
        ([trial(1, 3, same_account=True)], []),
        ([trial(1, 20, same_account=True)], ["cooldown"]),
        ([trial(1, 21, same_account=True)], []),
        ([trial(1, 29, same_network=True), trial(2, 1, same_network=True)], ["same_network"]),
        ([trial(1, 30, same_network=True), trial(2, 1, same_network=True)], []),
    ],
)
def test_each_rule_fires_at_its_threshold(trials, rules):
    hits = check(trials, AbuseLimits(), START)
    assert [hit.rule for hit in hits] == rules
    assert all(hit.counts_toward_block == (hit.rule != "same_network") for hit in hits)
    assert all(hit.devices == {t.device_id for t in trials} for hit in hits)


def test_a_product_can_turn_every_rule_off():
    trials = [trial(n, 8, same_hardware=True, same_account=True, same_network=True) for n in (1, 2)]
    off = AbuseLimits(
        same_hardware=False, devices_per_account=0, cooldown_days=0, devices_per_network=0
    )
    assert len(check(trials, AbuseLimits(), START)) == 4
    assert check(trials, off, START) == []


def test_a_network_is_an_address_or_an_ipv6_prefix():
    assert (
        network_of("2001:db8:1:2::5") == network_of("2001:DB8:1:2:ffff::1") == "2001:db8:1:2::/64"
    )
    assert network_of("::ffff:192.0.2.7") == network_of("192.0.2.7") == "192.0.2.7"
    assert network_of(None) is network_of("nonsense") is None
