import pytest

from tests.live.lab import private_network


@pytest.fixture
def network():
    """The whole test runs inside the namespace, so 127.0.0.1 and every port on it are its own."""
    with private_network() as made:
        yield made
