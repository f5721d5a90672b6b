"""A ship's link to its company's profile."""

from pydantic import Field

from seemp_studio.model.fields import Section


class ProfileLink(Section):
    """The ship holds its own copy of all that it took, so its file is whole without the profile.

    `taken` has a digest of each entry as the profile gave it: an entry that no longer matches is the ship's own.
    `digest` is that of the whole profile then, and is empty for a ship that is not linked.
    """

    digest: str = ""
    taken: dict[str, str] = Field(default_factory=dict)
