"""Benchmarks of item relations and waste."""
