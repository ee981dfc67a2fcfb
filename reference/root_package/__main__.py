"""The ``chromacert`` command, which is also ``python -m chromacert``."""

import sys

lazy from chromacert.reference.cli import main as command_line


def main() -> None:
    """Import and run the command line. Exit with 130 if Ctrl-C interrupts the import."""
    try:
        command_line.main()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
