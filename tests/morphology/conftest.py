import pytest

from nlicore.morphology import shipped_morphology


@pytest.fixture(scope="session")
def turkish():
    return shipped_morphology("tr")
