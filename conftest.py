"""Property tests are seeded, keep no database and have no deadline. Some tests need Coq."""

import pytest
from hypothesis import HealthCheck, settings

from matchcheck.proved import checker
from tests.support.proved import WITH_COQ

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` selects
def pytest_collection_modifyitems(items):
    """The first use of the proved checker builds it, so every test that needs it is long."""
    for item in items:
        if "proved" in item.fixturenames:
            item.add_marker(pytest.mark.long)


@pytest.fixture(scope="session")
def proved():
    """The proved checker's path. Without Coq the test skips, but under `.ci/run` it fails."""
    if not WITH_COQ:
        pytest.skip("the proved checker needs Coq")
    return checker()
