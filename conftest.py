"""Which tests must share a process, when `python start.py test` runs several."""

import pytest

# Two kernels that start at the same moment can pick the same port, and one of them then dies.
START_KERNELS = (".ipynb", "test_against_the_kernel.py", "test_released_notebooks.py")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        name = item.path.name
        item.add_marker(
            pytest.mark.xdist_group("kernels" if name.endswith(START_KERNELS) else name)
        )
