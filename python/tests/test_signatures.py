"""The generated signatures and help."""

import inspect

import pytest
import signatures

import mfx
from common import X


def test_the_generated_files_agree_with_the_flags() -> None:
    assert not [path.name for path in signatures.outdated()], "Run scripts/signatures."


@pytest.mark.parametrize("name", [function.name for function in signatures.FUNCTIONS])
def test_every_flag_is_a_typed_and_documented_keyword(name: str) -> None:
    function = getattr(mfx, name)
    parameters = inspect.signature(function).parameters
    flags = [line.partition(" ")[0] for line in mfx.options(name).splitlines() if not line.startswith(" ")]
    assert flags and set(flags) <= parameters.keys()
    for parameter in parameters.values():
        assert parameter.kind is not parameter.VAR_KEYWORD and parameter.annotation is not parameter.empty
        assert f"{parameter.name} : " in function.__doc__


def test_a_flag_may_be_spelled_as_on_the_command_line() -> None:
    assert len(mfx.read(X, **{"date-order": "dmy", "from": None})) == len(X)
