from functools import partial

import pytest
from reading import read_saved

from grami.errors import GramiError


@pytest.fixture
def read(tmp_path):
    """Reads a graph from text or bytes."""
    return partial(read_saved, tmp_path)


@pytest.fixture
def refusal(read):
    """The message with which such a graph is refused."""

    def message(*arguments, **options):
        with pytest.raises(GramiError) as caught:
            read(*arguments, **options)
        return str(caught.value)

    return message
