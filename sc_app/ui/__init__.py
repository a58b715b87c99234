"""The Dash components that pages are made of."""
