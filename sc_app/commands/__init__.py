"""The subcommands of `sc-explorer`. Each has `configure(parser)` and `run(arguments)`."""
