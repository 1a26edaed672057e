"""Hands the marts to readers as files that are replaced whole."""

from shikomi.publishing.files import Mart, publish

__all__ = ["Mart", "publish"]
