"""Editors bound to the project by path, so that every edit is undoable without code of its own."""
