"""A whole ship assessed, and what a verifier would send back."""
