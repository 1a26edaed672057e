"""A seeded simulation of a small Japanese chain, whose truth is known."""

from shikomi.demo.writing import write

__all__ = ["write"]
