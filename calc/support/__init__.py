"""Files, caches and the shipped folders; knows no engineering."""
