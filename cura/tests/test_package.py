"""Runs the package as Cura would, against the mocks. It starts the real server.

The unpacked files/plugins of the .curapackage, the mocks and the modules for engine.py must be on
PYTHONPATH.
"""

import json
import math
import os
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import Strutwork
from cura.CuraApplication import (
    CuraApplication,
    DefinitionContainer,
    SceneNode,
    SettingDefinition,
    Stack,
)

from engine import LINE_WIDTH, PATTERNS, Engine
from region import Region

HOME = Path(Strutwork.__file__).parent
VERSION: str = json.loads((HOME / "plugin.json").read_text())["version"]
SQUARE = [(1000, 1000), (39_000, 1000), (39_000, 39_000), (1000, 39_000)]


class PackageTest(unittest.TestCase):
    def setUp(self) -> None:
        self.cura = CuraApplication()
        self.plugin = Strutwork.register(self.cura)["backend_plugin"]
        self.plugin.identity = (HOME.name, VERSION)
        self.addCleanup(self.cura.applicationShuttingDown.emit)
        setting = SettingDefinition()
        self.cura.registry.loaded["printer"] = DefinitionContainer(infill_pattern=setting)
        self.cura.registry.loaded["extruder"] = DefinitionContainer()
        for container in ["extruder", "broken", "printer"]:
            self.cura.registry.containerLoadComplete.emit(container)
        self.patterns = list(setting.options)
        self.extruder = Stack("grid")
        self.cura.printer = Stack("grid")
        self.cura.printer.extruderList = [self.extruder]
        self.cura.root.children = [SceneNode()]

    def own_settings(self, **values: str) -> dict[str, str]:
        """Every setting of the definition file, named as Cura names it."""
        (file,) = self.plugin.definition_file_paths
        prefix = f"_plugin__{HOME.name.lower()}__{VERSION.replace('.', '_')}__"
        children = json.loads(file.read_text())["infill"]["children"]
        return {
            prefix + key: values.get(key, str(setting["default_value"]))
            for key, setting in children.items()
        }

    def test_one_server_serves_every_pattern_and_setting_until_cura_closes(self) -> None:
        self.cura.root.children.append(SceneNode(Stack(self.patterns[0])))
        self.assertTrue(self.plugin.start())
        self.assertTrue(self.plugin.usePlugin())
        self.assertEqual(self.plugin.getSupportedSlots(), [200])
        engine = Engine(f"{self.plugin.getAddress()}:{self.plugin.getPort()}")
        self.assertEqual(engine.shake_hands().plugin_version, VERSION)
        server = self.plugin._process

        self.plugin.stop()
        self.assertTrue(self.plugin.start())
        self.assertIs(self.plugin._process, server)
        self.assertEqual([pattern.split("::")[-1] for pattern in self.patterns], PATTERNS)
        for pattern in self.patterns:
            self.assertTrue(engine.infill([SQUARE], 3000, pattern, self.own_settings()))
        sized = self.own_settings(cell_size="20", strut_diameter="2.4")
        loops = engine.infill([SQUARE], 10_000, self.patterns[0], sized)
        radii = [math.dist(loop[0], (20_000, 20_000)) / LINE_WIDTH for loop in loops]
        self.assertEqual(sorted(round(radius, 1) for radius in radii), [0.5, 1.5, 2.5])

        self.cura.applicationShuttingDown.emit()
        self.assertIsNotNone(server and server.poll())
        self.assertEqual(self.plugin.messages, [])

    def test_it_stays_out_of_a_slice_with_other_patterns(self) -> None:
        self.extruder.pattern = "PLUGIN::Tiles@1.0.0::cubic"
        self.assertFalse(self.plugin.start())
        self.assertFalse(self.plugin.usePlugin())
        self.assertIsNone(self.plugin._process)

    def test_without_a_working_java_it_says_so_and_lets_the_slice_fail(self) -> None:
        self.extruder.pattern = self.patterns[0]
        with tempfile.TemporaryDirectory() as home, mock.patch.dict(os.environ, JAVA_HOME=home):
            self.assertFalse(self.plugin.start())
            java = Path(home, "bin", "java")
            java.parent.mkdir()
            java.write_text("#!/bin/sh\nexit 1\n")
            java.chmod(0o755)
            self.assertFalse(self.plugin.start())
        missing, broken = self.plugin.messages
        self.assertIn("found no Java", missing)
        self.assertIn("Strutwork.log", broken)
        self.assertTrue(self.plugin.usePlugin())


class RegionTest(unittest.TestCase):
    def test_it_holds_no_path_that_lies_outside_or_meets_an_edge(self) -> None:
        region = Region([SQUARE, [(10_000, 10_000), (10_000, 20_000), (20_000, 10_000)]])
        self.assertTrue(region.holds([(1001, 10_000), (9999, 10_000), (9999, 38_999)]))
        self.assertFalse(region.holds([(2000, 2000), (1000, 2000)]))
        self.assertFalse(region.holds([(2000, 12_000), (30_000, 12_000)]))
        self.assertFalse(region.holds([(11_000, 11_000), (12_000, 12_000)]))
        self.assertFalse(region.holds([(0, 2000), (0, 3000)]))


if __name__ == "__main__":
    unittest.main()
