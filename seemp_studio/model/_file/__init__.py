"""The inside of a saved file, for `storage`: its layout, its limits, its migrations, and values that do not fit."""
