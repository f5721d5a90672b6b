"""Reading ships' logs: what the columns mean, which rows are reports, the fuel in them, then whole books."""
