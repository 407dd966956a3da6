import pytest

import fuzzybsp as fb

collect_ignore = ["benchmark.py", "make_animation.py"]


@pytest.fixture(scope="session")
def six():
    return fb.load("six_nodes")


@pytest.fixture(scope="session")
def large():
    return fb.load("twenty_three_nodes")
