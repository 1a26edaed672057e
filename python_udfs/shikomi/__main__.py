import sys

from shikomi.cli import main

sys.exit(main())
