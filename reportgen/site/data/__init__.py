"""Ordnance Survey's open data in the cache. Only `download.py` touches the network, and only `get_data` calls it."""
