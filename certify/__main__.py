"""``python -m chromacert.certify``: the ``audit`` command, without importing any algorithm."""

import sys

lazy from chromacert.certify.cli.audit import audit_command
lazy from chromacert.certify.cli.console import run_command

if __name__ == "__main__":
    try:
        run_command(audit_command)
    except KeyboardInterrupt:  # Raised during the lazy imports.
        sys.exit(130)
