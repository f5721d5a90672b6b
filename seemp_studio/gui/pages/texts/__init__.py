"""The pages Parts I to III and Onboard manual."""
