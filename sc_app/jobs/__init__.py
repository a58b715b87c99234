"""Answering requests: from the cache, inline, or in a supervised background process."""
