"""What the service keeps in SQLite. Each function takes a connection, so that an action and its log entry are one."""
