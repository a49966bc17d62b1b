import pytest
from harness import Ros


@pytest.fixture
def ros(tmp_path):
    with Ros(tmp_path) as peer:
        yield peer
