"""Stores the results of each method's current revision: `python -m scripts.make_golden`.

Run it after raising a revision or adding a golden study. It adds what is missing, and changes nothing that is stored.
"""

import json

from tests.golden.studies import STUDIES, results
from tests.support import ROOT

FOLDER = ROOT / "tests" / "golden" / "results"


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for method, studies in STUDIES.items():
        for name in studies:
            data = json.loads(json.dumps(results(method, name)), parse_float=lambda text: float(f"{float(text):.9g}"))
            path = FOLDER / f"{method}.{data['method_revision']}.{name}.json"
            if not path.exists():
                path.write_text(json.dumps(data, separators=(",", ":")) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
