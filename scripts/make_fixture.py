"""Stores what this release writes, for every later one to open: `python -m scripts.make_fixture NAME`.

Run it when a stored format changes. The result is a service's folder, with a study, its review, its signed appendix and
the archive. A fixture that has been committed is never made again.
"""

import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from reportgen.service.store.database import FILE
from reportgen.signoff.roles import ROLES
from tests.service.running import Service, add_accounts, field
from tests.signoff.appendices import STUDY
from tests.support import ROOT


def main(name: str) -> None:
    target = ROOT / "tests" / "fixtures" / name
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "data")
        add_accounts(data, {role: [role] for role in ROLES})
        with Service(data) as service:
            people = {role: service.person(role).make_key() for role in ROLES}
            study = people["originator"].start(STUDY + "not_below: uk-na\n")
            review = people["originator"].act(f"{study}/submit", version=1)
            for role, person in people.items():
                if role == "checker":
                    person.act(f"{review}/judge", verdict="accept-open")
                assert person.sign(review).status_code == 303
                # Retiring a certificate destroys its private key.
                person.act("/account/retire", fingerprint=field(person.read("/account"), "fingerprint"))
                person.act("/logout")
        shutil.copytree(data / "archive", target / "archive")
        with closing(sqlite3.connect(data / FILE)) as db:
            db.execute("VACUUM INTO ?", (str(target / FILE),))


if __name__ == "__main__":
    main(*sys.argv[1:])
