import pytest


@pytest.fixture
def app():
    """The whole app on an empty 20 x 15 m floor, paused."""
    from app.driver import Driver

    driver = Driver()
    yield driver
    driver.close()
