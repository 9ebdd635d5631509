"""Decorators, development mode and the background recheck."""

import inspect
import queue
import sys
from datetime import timedelta

import pytest
from license_desk_client import NotLicensed, Reason

from tests.sdk.python.rig import STICK

OFTEN = timedelta(milliseconds=2)


async def called(function, *args):
    result = function(*args)
    return await result if inspect.isawaitable(result) else result


def double(number):
    """Twice as much."""
    return 2 * number


async def double_later(number):
    """Twice as much."""
    return 2 * number


@pytest.mark.parametrize("function", [double, double_later])
async def test_a_guard_raises_or_gives_its_default_until_licensed(computer, signer, function):
    kit = computer.kit()
    raising, lenient = kit.needs_license(function), kit.needs_license(default=None)(function)
    assert not computer.folder.exists()
    assert (raising.__name__, raising.__doc__) == (function.__name__, "Twice as much.")
    assert inspect.iscoroutinefunction(raising) == inspect.iscoroutinefunction(function)
    with pytest.raises(NotLicensed, match="no license on this computer"):
        await called(raising, 2)
    assert await called(lenient, 2) is None
    kit.install(signer.license())
    assert (await called(raising, 2), await called(lenient, 3)) == (4, 6)


@pytest.mark.parametrize("function", [double, double_later])
async def test_a_feature_guard_needs_every_feature_named(computer, signer, function):
    computer.drop(signer.license())
    kit = computer.kit()
    assert await called(kit.needs_feature("export", "theme")(function), 2) == 4
    assert await called(kit.needs_feature("sync", default="buy it")(function), 2) == "buy it"
    with pytest.raises(NotLicensed) as caught:
        await called(kit.needs_feature("export", "sync")(function), 2)
    assert caught.value.status.reason is Reason.FEATURE_MISSING
    with pytest.raises(TypeError, match="name the feature"):
        kit.needs_feature(function)


def test_guarded_calls_read_no_hardware_until_an_hour_has_passed(computer, signer, clock):
    computer.drop(signer.license(bound={"kind": "dongle", "dongle": STICK.id}))
    plugged = iter([[STICK], []])
    guarded = computer.kit(read_drives=plugged.__next__).needs_license(default=0)(double)
    assert sum(map(guarded, [1] * 100)) == 200
    clock.advance(minutes=61)
    assert guarded(1) == 0


def test_development_mode_opens_everything_and_says_so(computer, caplog):
    status = computer.kit(development=True).require("anything")
    assert (status.reason, status.limit("projects")) == (Reason.DEVELOPMENT, sys.maxsize)
    assert "development mode" in caplog.text
    assert not computer.folder.exists()
    with pytest.raises(TypeError):
        computer.kit(development="false")


def test_a_watch_reports_each_change_once_and_outlives_a_failing_callback(computer, signer, clock):
    computer.drop(signer.license(bound={"kind": "both", "dongle": STICK.id}))
    computer.drives, heard = [STICK], queue.Queue()

    def on_change(status):
        heard.put(status.reason)
        raise RuntimeError("the program's own fault")

    with computer.kit().watch(on_change, every=OFTEN):
        computer.drives = []
        assert heard.get(timeout=10) is Reason.DONGLE_MISSING
        computer.drives = [STICK]
        assert heard.get(timeout=10) is Reason.OK
        clock.advance(days=30)
        assert heard.get(timeout=10) is Reason.EXPIRED
    assert heard.empty()


def test_a_watch_checks_every_half_hour_unless_told_otherwise(computer):
    kit = computer.kit()
    assert inspect.signature(kit.watch).parameters["every"].default == timedelta(minutes=30)
    kit.watch(print).stop()
    with pytest.raises(ValueError, match="positive"):
        kit.watch(print, every=timedelta(0))
