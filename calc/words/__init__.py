"""Numbers, symbols and texts in a sheet's language."""
