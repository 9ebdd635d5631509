"""A program whose export is for paying customers of the starter catalog's product.

From the desk's folder:

    license-desk keys public desk > sdk/python/examples/desk.pem
    python sdk/python/examples/moniplan.py                       # across an air gap
    python sdk/python/examples/moniplan.py --url URL --key KEY   # online
"""

import argparse
import sys
from pathlib import Path

from license_desk_client import LicenseError, Licensing

# In a real program, paste the key and the URL into the source: a file is easy to swap.
PUBLIC_KEY = Path(__file__).with_name("desk.pem").read_bytes()

parser = argparse.ArgumentParser(description="Plan a budget, and export it.")
parser.add_argument("--url", help="the desk's address")
parser.add_argument("--key", help="a license key to activate")
options = parser.parse_args()

licensing = Licensing("moniplan", PUBLIC_KEY, url=options.url)


@licensing.needs_feature("monisyncExportData", default="Export comes with a paid plan.")
def export() -> str:
    return "Exported: rent,900"


def main() -> None:
    if options.key:
        licensing.activate(options.key)
    status = licensing.require()
    left = "no end" if status.days_left is None else f"{status.days_left} days left"
    print(f"MoniPlan {status.tier}, {left}")
    print(export())


if __name__ == "__main__":
    try:
        main()
    except LicenseError as error:
        sys.exit(str(error))
