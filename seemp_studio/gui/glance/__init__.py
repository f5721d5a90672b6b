"""The Overview's two charts. Qt paints them, since importing matplotlib would double the time to open a ship."""
