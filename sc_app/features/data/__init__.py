"""The Data page: a file or an example, beside the model's twin."""
