"""Fuel records, attained and required CII, the rating and the three-year plan."""
