"""Many cases at once: the jobs, the folder's ledger, the summary and the book."""
