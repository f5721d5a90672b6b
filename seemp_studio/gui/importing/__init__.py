"""Previewing a table, correcting how it is read, and adding it to the project."""
