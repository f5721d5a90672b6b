"""EEXI and EEDI: powers, fuel consumption, speed, factors, required values and the power limit."""
