"""What a command or a worker of the service does first, done once in the process from which they are forked."""

import gc
from importlib import import_module

from reportgen.service.jobs.preview import warm_up

for name in (
    *(
        f"reportgen.cli.{name}"
        for name in ("main", "new", "calc", "check", "build", "diff", "sign", "verify", "archive")
    ),
    *(f"reportgen.loads.types.{name}.calculation" for name in ("building", "wall")),
    *(f"reportgen.service.jobs.{name}" for name in ("documents", "signing", "submission")),
    "reportgen.archive.audit",
    "scipy.fft",
    "scipy.ndimage",
    "tests.remembered",
    "weasyprint",
):
    import_module(name)
warm_up()
gc.freeze()
