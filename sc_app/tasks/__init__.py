"""What the server can compute for a page. Each module has `plan(request) -> Plan`."""
