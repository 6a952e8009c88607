"""What the stored runs say of a paper's claims, for its page and for the index of results."""
