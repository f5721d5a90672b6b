"""The one kind of error that is shown to users as it stands."""


class InputError(Exception):
    """Something the user supplied cannot be used. The message names the cause."""
