"""What a user's own function is given: its `problem` and its `run`."""
