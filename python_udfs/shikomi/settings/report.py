"""Settings of the report."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class ReportSettings:
    language: str = setting("en", "Language of the report.", choices=("en", "ja"))
