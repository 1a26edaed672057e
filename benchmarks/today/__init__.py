"""Benchmarks of the advice for the rest of the day."""
