"""`python app.py` serves the dashboard. For a WSGI server, the application is `app:server`."""

import sys

if __name__ == "__main__":
    from sc_app.cli import main

    sys.exit(main(["serve", *sys.argv[1:]]))
elif __name__ != "__mp_main__":  # a job's process imports this file too, and needs no app
    from sc_app.server.factory import create_app

    app = create_app()
    server = app.server
