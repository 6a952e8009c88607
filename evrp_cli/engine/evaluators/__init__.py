"""The evaluators, each of which places stations for some kinds of problem, and what they share."""
