"""What the server will do for a browser. The library's own limits are wider."""

import os
from dataclasses import dataclass, field, fields
from typing import Self

from sc_core.common import cores, memory_limit

MAX_DIM = 6
MAX_NODES = 10**6
MAX_COMPLEX_BYTES = 2**30
MAX_UPLOAD_BYTES = 10 * 2**20
MAX_BODY_BYTES = MAX_UPLOAD_BYTES * 3 // 2  # an upload in base64, and room for the rest
MAX_VALUE_LENGTH = 500
INLINE_SECONDS = 0.15  # work up to this cost is done in the server's own process, if that is free
INSTANT_SECONDS = 0.05  # and up to this cost even if it is not


def _spare_mib() -> int:
    """The memory that is left for jobs. The server and its idle workers need the rest."""
    total = memory_limit() // 2**20
    return max(total // 2, total - 1024)


@dataclass(frozen=True)
class ServerLimits:
    """Limits that whoever runs the server may set, each as SC_EXPLORER_<NAME>."""

    jobs: int = field(default_factory=lambda: max(1, min(4, cores() // 2)))
    short_jobs: int = field(
        default_factory=lambda: max(1, min(8, cores() + 1, _spare_mib() // 256))
    )
    queue: int = 32
    job_seconds: float = 900.0
    job_mib: int = field(default_factory=lambda: min(6144, _spare_mib()))
    all_jobs_mib: int = field(default_factory=_spare_mib)
    silence_seconds: float = 3600.0
    cache_mib: int = 256

    @classmethod
    def from_environment(cls) -> Self:
        values = {}
        for limit in fields(cls):
            name = f"SC_EXPLORER_{limit.name.upper()}"
            if (text := os.environ.get(name)) is not None:
                if not (text.isdecimal() and int(text) > 0):
                    raise ValueError(f"{name} must be a positive whole number, got {text!r}")
                values[limit.name] = int(text)
        values.setdefault("all_jobs_mib", max(_spare_mib(), values.get("job_mib", 0)))
        return cls(**values)
