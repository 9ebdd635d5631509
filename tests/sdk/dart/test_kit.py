"""Runs each `*_test.dart` here."""

import json

import pytest

from tests.sdk import app_vector_making
from tests.sdk.dart.rig import HERE, needs_dart, output_of
from tests.sdk.vector_making import VECTORS

REALLY_SIGNED = {"vectors_test.dart"}


@needs_dart
@pytest.mark.parametrize("program", sorted(path.name for path in HERE.glob("*_test.dart")))
async def test_the_kit_passes_its_own_tests(program, paseto_service):
    service = paseto_service if program in REALLY_SIGNED else None
    assert (await output_of(HERE / program, paseto_service=service)).startswith("ok: ")


def test_the_vectors_are_what_their_generator_states():
    assert json.loads((VECTORS / "app_licenses.json").read_bytes()) == app_vector_making.vectors()
