"""The kinds of design, one folder each. `kinds.py` lists them."""
