"""`python -m selector_portfolio`, and the wheel's command `selector`, become the program itself."""

import os
import sys

from .program import SelectorError, executable


def main() -> None:
    try:
        program = executable()
        os.execv(program, [program, *sys.argv[1:]])
    except (SelectorError, OSError) as failure:
        sys.exit(f"error: {failure}")


if __name__ == "__main__":
    main()
