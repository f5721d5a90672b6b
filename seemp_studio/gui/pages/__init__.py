"""The pages of an open ship."""
