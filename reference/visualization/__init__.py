"""Plots and replays. Most modules need matplotlib, which the extra ``plots`` installs."""
