"""Measuring cells on a Dask cluster. Dask places them, and repeats those of a lost worker."""

from collections.abc import Generator, Sequence
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from sc_core.sweeps.measuring import Task, failed, measure
from sc_core.sweeps.table import Row

IN_FLIGHT = 4096  # enough for a large cluster, and no burden to its scheduler


def on_cluster(tasks: Sequence[Task], address: str) -> Generator[list[Row], None, None]:
    """Yield each cell's rows as it finishes. Closing the generator withdraws the rest."""
    if not tasks:
        return
    with _connect(address) as client:
        from distributed import as_completed

        waiting = iter(tasks)
        running: dict[Any, Task] = {}
        finished = as_completed(loop=client.loop)

        def top_up() -> None:
            if client.status != "running":
                raise _lost(address)
            if more := list(islice(waiting, IN_FLIGHT - len(running))):
                futures = client.map(measure, more, pure=False)
                running.update(zip(futures, more, strict=True))
                finished.update(futures)

        top_up()
        for future in finished:
            yield _rows(future, running.pop(future), address)
            if len(running) <= IN_FLIGHT // 2:
                top_up()


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise ValueError(
            "a scheduler needs the extra sc-explorer[cluster]: pip install 'dask[distributed]'"
        ) from None
    try:
        return Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ConnectionError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _rows(future: Any, task: Task, address: str) -> list[Row]:
    """A fault of the cluster is not one of the cell, so it is raised and not recorded."""
    from distributed import KilledWorker

    try:
        rows: list[Row] = future.result()
    except KilledWorker:
        return failed(task.cell, task.measures)
    except CancelledError:
        raise _lost(address) from None
    except Exception as error:
        raise OSError(
            f"the cluster at {address} could not run a cell. Its scheduler and workers need the "
            f"same release of sc-explorer as this machine ({type(error).__name__}: {error})"
        ) from error
    return rows


def _lost(address: str) -> ConnectionError:
    return ConnectionError(f"the connection to the Dask scheduler at {address} was lost")
