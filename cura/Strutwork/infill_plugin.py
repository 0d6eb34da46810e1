"""Adds the patterns and settings to Cura, and runs the server that CuraEngine calls."""

import os
import shutil
import socket
import time
from pathlib import Path

from cura.BackendPlugin import BackendPlugin
from cura.CuraApplication import CuraApplication

HERE = Path(__file__).parent
INFILL_GENERATE = 200
PATTERNS = {
    "cubic": "Cubic Lattice",
    "bcc": "BCC Lattice",
    "fcc": "FCC Lattice",
    "octet": "Octet Lattice",
    "diamond": "Diamond Lattice",
    "kelvin": "Kelvin Lattice",
}
START_SECONDS = 30
POLL_SECONDS = 0.05


class InfillPlugin(BackendPlugin):
    """Cura calls stop and start around every slice. The server outlives them, to stay warm."""

    def __init__(self, application: CuraApplication) -> None:
        super().__init__()
        self._application = application
        self._supported_slots = [INFILL_GENERATE]
        self._use_plugin = False
        self.definition_file_paths = [HERE / "settings.def.json"]
        application.getContainerRegistry().containerLoadComplete.connect(self._add_patterns)
        application.applicationShuttingDown.connect(self._end_server)

    def _add_patterns(self, container_id: str) -> None:
        registry = self._application.getContainerRegistry()
        # Looking up a container that failed to load would load it again, and call this again.
        if not registry.isLoaded(container_id):
            return
        for container in registry.findDefinitionContainers(id=container_id):
            for setting in container.findDefinitions(key="infill_pattern"):
                for name, label in PATTERNS.items():
                    setting.extend_category(name, label, self.getPluginId(), self.getVersion())

    def start(self) -> bool:
        # The engine sends all plugins' patterns to its first plugin, so we join only when chosen.
        # If the server then fails, we stay in: the slice must fail too, and not come out hollow.
        self._use_plugin = self._is_chosen()
        if not self._use_plugin:
            return False
        if self._is_alive():
            return True
        java = find_java()
        if java is None:
            self._showMessage("Strutwork found no Java. Install Java 17 or later, or set JAVA_HOME.")
            return False
        # Not the launcher: Cura unpacks it without the right to run, and on Windows, ending a
        # script would leave its Java running.
        self._plugin_command = [java, "-XX:+UseParallelGC", "-cp", str(HERE / "lib" / "*")]
        self._plugin_command += ["dev.strutwork.cli.Main", "serve", "--drain-time", "1"]
        return super().start() and self._await_server()

    def stop(self) -> bool:
        return True

    def _end_server(self) -> None:
        super().stop()

    def _is_chosen(self) -> bool:
        """Whether the printer, an extruder or a model has one of our patterns."""
        printer = self._application.getGlobalContainerStack()
        if printer is None:
            return False
        models = self._application.getController().getScene().getRoot().getAllChildren()
        stacks = [printer, *printer.extruderList, *(m.callDecoration("getStack") for m in models)]
        ours = f"PLUGIN::{self.getPluginId()}@"
        return any(
            stack is not None and str(stack.getProperty("infill_pattern", "value")).startswith(ours)
            for stack in stacks
        )

    def _is_alive(self) -> bool:
        return self._process is not None and self._process.poll() is None

    def _await_server(self) -> bool:
        """The engine tries its handshake once, so the port must be open before Cura goes on."""
        deadline = time.monotonic() + START_SECONDS
        while self._is_alive() and time.monotonic() < deadline:
            try:
                socket.create_connection((self.getAddress(), self.getPort()), START_SECONDS).close()
                return True
            except OSError:
                time.sleep(POLL_SECONDS)
        self._end_server()
        self._showMessage(
            "Strutwork did not start. It needs Java 17 or later. "
            f"See {self.getPluginId()}.log in Cura's configuration folder."
        )
        return False


def find_java() -> str | None:
    home = os.environ.get("JAVA_HOME")
    return shutil.which("java", path=os.path.join(home, "bin") if home else None)
