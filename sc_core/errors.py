"""The library's errors. Each is a ValueError, with a message fit to show to a user."""


class UndefinedError(ValueError):
    """The input is valid, but the quantity asked for has no value there."""


class TooLargeError(ValueError):
    """The work would pass a stated limit on size or memory."""
