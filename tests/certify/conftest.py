"""Every test of the checker also verifies that each error raised on its way has a message."""

import pytest

from chromacert.certify.core.errors import RejectedError, UndecidedError


@pytest.fixture(autouse=True)
def check_error_messages(monkeypatch):
    """The tests assert codes, so nothing else notices a message that is missing or holds None."""
    messages = []
    for error_type in (RejectedError, UndecidedError):

        def record_message(self, message, *args, original=error_type.__init__, **kwargs):
            messages.append(message)
            original(self, message, *args, **kwargs)

        monkeypatch.setattr(error_type, "__init__", record_message)
    yield
    for message in messages:
        assert isinstance(message, str)
        assert not message.startswith("None")
