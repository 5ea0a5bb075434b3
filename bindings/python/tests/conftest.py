import pytest
from helpers import CIRCLE_LINE

import rootsmith


@pytest.fixture(scope="session")
def circle():
    return rootsmith.generate(CIRCLE_LINE, name="circle_line")


@pytest.fixture(scope="session")
def five_point():
    return rootsmith.generate("relpose_5pt")
