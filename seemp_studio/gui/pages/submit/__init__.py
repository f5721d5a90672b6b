"""The page Review and issue."""
