"""`python -m selector_portfolio`, and the wheel's command `selector`, become the program itself."""

import os
import sys

from .program import SelectorError, executable


def main() -> None:
    try:
        program = executable()
        if os.path.samefile(program, sys.argv[0]) and os.environ.pop("SELECTOR", ""):
            program = executable()

        # Called through a link with a solver's name, the program stands in for that solver.
        os.execv(program, sys.argv)
    except (SelectorError, OSError) as failure:
        sys.exit(f"error: {failure}")


if __name__ == "__main__":
    main()
