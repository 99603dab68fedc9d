import pytest

from bench import Bench


@pytest.fixture
def bench(tmp_path):
    return lambda **options: Bench(tmp_path / "job.json", **options)
