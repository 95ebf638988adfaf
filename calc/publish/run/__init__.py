"""Kernels, and notebooks run in them through papermill."""

CELL_SECONDS = 60
