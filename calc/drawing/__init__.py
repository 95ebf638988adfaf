"""A canvas with dimension lines and labels, and diagrams on it."""
