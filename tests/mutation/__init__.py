"""Mutation testing: `python run.py mutate`. See docs/testing.md."""
