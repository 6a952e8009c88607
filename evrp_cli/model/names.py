"""What users call their stops and vehicles."""

import unicodedata


def has_control_character(name: str) -> bool:
    """Whether the name could command a terminal, or could not be written as UTF-8."""
    return any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name)
