"""Settings of the file readers."""

from dataclasses import dataclass

from shikomi.settings.fields import setting


@dataclass(frozen=True)
class ReadingSettings:
    max_rejected_share: float = setting(
        0.05, "A file with a larger share of unreadable rows is refused whole.", low=0, high=1
    )
