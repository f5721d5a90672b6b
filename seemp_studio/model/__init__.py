"""A ship's project as plain validated data, and the .seemp file."""
