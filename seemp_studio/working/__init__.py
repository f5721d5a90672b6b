"""Calculated quantities that carry their formula, inputs, clause and findings."""
