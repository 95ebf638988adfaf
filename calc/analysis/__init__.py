"""Numerical analyses, in N and mm; knows no Eurocode and no sheet."""
