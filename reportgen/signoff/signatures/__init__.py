"""Certificates, signatures and timestamps."""
