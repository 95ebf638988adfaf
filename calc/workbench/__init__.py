"""Ways to enter a case without writing code."""
