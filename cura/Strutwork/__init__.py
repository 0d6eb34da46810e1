"""Strutwork's infill patterns for Cura.

Cura writes the version from plugin.json into the names of our patterns and settings, and so into
users' profiles. It therefore stays as it is; package.json has the version of the release.
"""

from cura.CuraApplication import CuraApplication

from .infill_plugin import InfillPlugin


def getMetaData() -> dict[str, object]:
    return {}


def register(application: CuraApplication) -> dict[str, InfillPlugin]:
    return {"backend_plugin": InfillPlugin(application)}
