"""Keeping Python's garbage collector from pausing the window."""

import gc

# More than one edit and its chart make, so that no pass falls between a key and its figures.
_YOUNG_OBJECTS = 50_000


def pause() -> None:
    """Starting up makes many objects and next to no garbage."""
    gc.disable()


def resume() -> None:
    """What is alive now, mostly the libraries, is set aside, so that later passes are short."""
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)
    gc.enable()


def tidy() -> None:
    """For a moment when nothing is waited for."""
    if gc.get_threshold()[0] == _YOUNG_OBJECTS:
        gc.collect()


def sweep() -> None:
    """Widgets and their callbacks refer to each other, so a closed ship goes only in a full pass."""
    gc.unfreeze()
    gc.collect()
    resume()
