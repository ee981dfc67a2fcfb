"""The commands that run no online algorithm, and the helpers that all commands share."""
