"""Many ships at once: a table of them, or a folder of projects."""
