import os
from pathlib import Path

import hypothesis
import pytest

# Set before NumPy loads: its spinning threads would take the cores that the live tests need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("BAYNODE_CORPUS")
    if not folder:
        pytest.skip("BAYNODE_CORPUS does not name the folder of public records and captures")
    return Path(folder)


def _refuse_skip(report):
    if report.skipped and os.environ.get("BAYNODE_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"BAYNODE_NO_SKIPS is set, and this would be skipped: {report.longrepr[-1]}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))
