"""Mocks of Cura's application, and of what the package reaches through it."""

from __future__ import annotations

from collections.abc import Callable


class Signal:
    def __init__(self) -> None:
        self._slots: list[Callable[..., None]] = []

    def connect(self, slot: Callable[..., None]) -> None:
        self._slots.append(slot)

    def emit(self, *arguments: object) -> None:
        for slot in self._slots:
            slot(*arguments)


class SettingDefinition:
    def __init__(self) -> None:
        self.options: dict[str, str] = {}

    def extend_category(
        self, value_id: str, value_display: str, plugin_id: str, plugin_version: str
    ) -> None:
        self.options[f"PLUGIN::{plugin_id}@{plugin_version}::{value_id}"] = value_display


class DefinitionContainer:
    def __init__(self, **settings: SettingDefinition) -> None:
        self._settings = settings

    def findDefinitions(self, *, key: str) -> list[SettingDefinition]:
        return [self._settings[key]] if key in self._settings else []


class ContainerRegistry:
    def __init__(self) -> None:
        self.containerLoadComplete = Signal()
        self.loaded: dict[str, DefinitionContainer] = {}

    def isLoaded(self, container_id: str) -> bool:
        return container_id in self.loaded

    def findDefinitionContainers(self, *, id: str) -> list[DefinitionContainer]:
        return [self.loaded[id]]


class Stack:
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.extruderList: list[Stack] = []

    def getProperty(self, key: str, name: str) -> object:
        return self.pattern if (key, name) == ("infill_pattern", "value") else None


class SceneNode:
    def __init__(self, stack: Stack | None = None) -> None:
        self._stack = stack
        self.children: list[SceneNode] = []

    def callDecoration(self, function: str) -> Stack | None:
        return self._stack if function == "getStack" else None

    def getAllChildren(self) -> list[SceneNode]:
        return self.children


class CuraApplication:
    """It is its own controller and scene."""

    def __init__(self) -> None:
        self.applicationShuttingDown = Signal()
        self.registry = ContainerRegistry()
        self.printer: Stack | None = None
        self.root = SceneNode()

    def getContainerRegistry(self) -> ContainerRegistry:
        return self.registry

    def getGlobalContainerStack(self) -> Stack | None:
        return self.printer

    def getController(self) -> CuraApplication:
        return self

    def getScene(self) -> CuraApplication:
        return self

    def getRoot(self) -> SceneNode:
        return self.root
