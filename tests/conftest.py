import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("BAYNODE_CORPUS")
    if not folder:
        pytest.skip("BAYNODE_CORPUS does not name the folder of public records and captures")
    return Path(folder)
