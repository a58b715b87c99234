"""What the server will do for a browser. The library's own limits are wider."""

import os
from dataclasses import dataclass, fields
from typing import Self

MAX_DIM = 6
MAX_NODES = 10**6
MAX_COMPLEX_BYTES = 2**30
MAX_UPLOAD_BYTES = 10 * 2**20
MAX_BODY_BYTES = MAX_UPLOAD_BYTES * 3 // 2  # an upload in base64, and room for the rest
MAX_VALUE_LENGTH = 500
INLINE_SECONDS = 0.5


@dataclass(frozen=True)
class ServerLimits:
    """Limits that whoever runs the server may set, each as SC_EXPLORER_<NAME>."""

    jobs: int = max(1, min(4, (os.cpu_count() or 2) // 2))
    queue: int = 32
    job_seconds: float = 900.0
    job_mib: int = 6144
    silence_seconds: float = 15.0
    cache_mib: int = 256

    @classmethod
    def from_environment(cls) -> Self:
        values = {}
        for field in fields(cls):
            name = f"SC_EXPLORER_{field.name.upper()}"
            if (text := os.environ.get(name)) is not None:
                if not (text.isdecimal() and int(text) > 0):
                    raise ValueError(f"{name} must be a positive whole number, got {text!r}")
                values[field.name] = int(text)
        return cls(**values)
