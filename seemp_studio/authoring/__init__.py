"""What a SEEMP is written from: standard text and the measures library."""
