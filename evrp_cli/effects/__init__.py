"""What settings really do, found by comparing the problems that they make."""
