"""What runs in worker processes. Nothing here touches the database."""
