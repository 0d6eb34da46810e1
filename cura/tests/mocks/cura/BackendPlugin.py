"""A mock of Cura's class, with as much of its behaviour as the package relies on."""

import socket
import subprocess
from pathlib import Path


class BackendPlugin:
    def __init__(self) -> None:
        self.definition_file_paths: list[Path] = []
        self._supported_slots: list[int] = []
        self._plugin_command: list[str] | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._use_plugin = True
        self.identity: tuple[str, str] | None = None
        self.messages: list[str] = []
        with socket.socket() as probe:
            probe.bind((self.getAddress(), 0))
            self._port: int = probe.getsockname()[1]

    def getPluginId(self) -> str:
        assert self.identity, "Cura gives a plugin its id only after it has registered"
        return self.identity[0]

    def getVersion(self) -> str:
        assert self.identity, "Cura gives a plugin its version only after it has registered"
        return self.identity[1]

    def getAddress(self) -> str:
        return "127.0.0.1"

    def getPort(self) -> int:
        return self._port

    def getSupportedSlots(self) -> list[int]:
        return self._supported_slots

    def usePlugin(self) -> bool:
        return self._use_plugin

    def start(self) -> bool:
        """Returns as soon as the process exists."""
        assert self._plugin_command
        place = ["--address", self.getAddress(), "--port", str(self.getPort())]
        self._process = subprocess.Popen(self._plugin_command + place, stdout=subprocess.DEVNULL)
        return True

    def stop(self) -> bool:
        if self._process:
            self._process.terminate()
            self._process.wait()
        return True

    def _showMessage(self, message: str) -> None:
        self.messages.append(message)
