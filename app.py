"""`python app.py` serves the dashboard. For a WSGI server, the application is `app:server`."""

import os
import sys

if __name__ == "__main__":
    from sc_app.cli import main

    sys.exit(main(["serve", *sys.argv[1:]]))
elif __name__ != "__mp_main__":  # a job's process imports this file too, and needs no app
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as `serve` does
    from sc_app.server.wsgi import hosted_app

    app = hosted_app()
    server = app.server
