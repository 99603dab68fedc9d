import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def fixtures():
    return Path(__file__).parents[2] / "fixtures"


@pytest.fixture(scope="session")
def command():
    """Runs the `mlc` command."""

    def run(*arguments, status=0):
        program = os.environ.get("MLC_COMMAND", "mlc")
        done = subprocess.run([program, *map(str, arguments)], capture_output=True, check=False)
        assert done.returncode == status, done.stderr.decode()
        return done.stdout

    return run
