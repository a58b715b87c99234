"""The dashboard and the command line. Nothing here is public but the `sc-explorer` command."""
