"""Benchmarks of the kitchen's decisions."""
