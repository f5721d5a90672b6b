"""The speed figures of docs/performance.md. None of this runs as a test."""
