"""report.html: one page that works offline, drawn from the published database."""

from shikomi.report.page import write

__all__ = ["write"]
