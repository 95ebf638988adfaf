"""An executed notebook as PDF, HTML or Word."""
