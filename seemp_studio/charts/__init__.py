"""matplotlib figures, the same ones on screen and on paper. Importing any of them imports matplotlib."""
