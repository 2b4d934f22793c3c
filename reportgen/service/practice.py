"""The service's database, archive and worker pools."""

from reportgen.archive.archive import Archive
from reportgen.service.settings import Settings
from reportgen.service.store import keys
from reportgen.service.store.database import Database
from reportgen.service.workers import Pool
from reportgen.signoff.signatures.trust import Trust


class Practice:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = Database(settings.data)
        self.archive = Archive(settings.archive)
        self.archive.create()
        settings.trust.mkdir(exist_ok=True)
        # Two pools, so that nobody's typing waits behind a PDF.
        shared = (settings.workers, settings.queue, settings.time_limit)
        self.calculators = Pool(*shared, settings.calculations_per_worker)
        self.builders = Pool(*shared, settings.builds_per_worker, niceness=5)

    def trust(self) -> Trust:
        """The accounts' certificates, and those that the administrator has put in the trust folder."""
        with self.database.reading() as db:
            registered = keys.all_certificates(db)
        from_folder = Trust.from_folder(self.settings.trust).as_pem()
        return Trust.of(filter(None, (*registered, from_folder)))

    def close(self) -> None:
        self.calculators.close()
        self.builders.close()
