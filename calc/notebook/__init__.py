"""A calculation in Jupyter: the sheet, its parameters and its outputs, and exercises."""
