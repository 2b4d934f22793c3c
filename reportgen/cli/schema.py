"""`reportgen schema`."""

import json

import typer

from reportgen.methods import CODE_IN_FORCE, METHOD_NAMES
from reportgen.study.schema.json_schema import study_schema

app = typer.Typer()


@app.command()
def schema() -> None:
    """Print the study file's JSON Schema, with which an editor completes the keys."""
    print(json.dumps(study_schema(METHOD_NAMES, (CODE_IN_FORCE,)), indent=1))
