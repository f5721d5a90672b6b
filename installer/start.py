"""The packaged application's entry point."""

import multiprocessing
import os
import sys

from seemp_studio.cli import COMMANDS, main

if __name__ == "__main__":
    multiprocessing.freeze_support()
    if sys.platform == "linux" and not set(sys.argv[1:2]) & set(COMMANDS):
        # A file manager opened from the window must get the system's libraries, not the bundled ones.
        os.environ["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")
    sys.exit(main())
