"""What the papers' own algorithms share."""
