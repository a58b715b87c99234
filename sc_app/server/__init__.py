"""The Dash app, and the cache, queue and processes that answer its requests."""
