import sys

from shikomi.cli import start

sys.exit(start())
