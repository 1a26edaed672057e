"""Benchmarks of the daily forecast."""
