"""Questions about a case: its lightest size, its greatest load, and how it follows an input."""
