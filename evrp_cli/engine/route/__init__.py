"""A route as a search sees it: its load, its bounds, and the cost of its order."""
