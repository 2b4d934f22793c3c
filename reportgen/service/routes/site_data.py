"""The site data that the service holds, and its download."""

from fastapi import APIRouter

router = APIRouter()
