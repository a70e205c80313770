import pytest

from flowlab.exercises import _learner


@pytest.fixture
def file(tmp_path, monkeypatch):
    """The progress file of a notebook that a person is running."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(_learner, "is_attended", lambda: True)
    monkeypatch.setattr(_learner, "_progress", {})
    return tmp_path / "flowlab-progress.json"
