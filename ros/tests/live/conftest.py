import os
import socket

import pytest

if [name for _, name in socket.if_nameindex()] != ["lo"] or not os.environ.get(
    "FASTDDS_DEFAULT_PROFILES_FILE"
):
    raise pytest.UsageError("these tests must be kept on loopback; run `cargo xtask test --ros`")


@pytest.fixture
def nav2(tmp_path, request):
    from nav2 import Nav2

    # Each test has a domain of its own, so that it meets no node of another.
    nav2 = Nav2(tmp_path, domain=request.session.items.index(request.node))
    yield nav2
    nav2.close()
