"""Dash components: controls, empty panels and text."""
