"""Makes CuraEngine's calls, and checks the infill that comes back.

Usage: engine.py HOST:PORT, with the modules made from proto/src/main/protobuf/cura on PYTHONPATH.
"""

import math
import random
import sys
import threading
import uuid
from concurrent.futures import ThreadPoolExecutor

import grpc
from cura.plugins.slots.handshake.v0 import handshake_pb2
from cura.plugins.slots.handshake.v0.handshake_pb2_grpc import HandshakeServiceStub
from cura.plugins.slots.infill.v0 import generate_pb2
from cura.plugins.slots.infill.v0.generate_pb2_grpc import InfillGenerateServiceStub
from cura.plugins.v0 import slot_id_pb2

from region import Point, Region, segments

LAYERS = 200
THREADS = 8
SECONDS = 300  # The engine's deadline for a call.
PATTERNS = ["cubic", "bcc", "fcc", "octet", "diamond", "kelvin"]
LINE_WIDTH = 400
DENSITY = 0.2


class Engine:
    """One slice. Like the engine, it keeps gRPC's limits and does not wait for a server."""

    def __init__(self, address: str) -> None:
        channel = grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)])
        self._handshake = HandshakeServiceStub(channel).Call  # type: ignore[no-untyped-call]
        self._generate = InfillGenerateServiceStub(channel).Call  # type: ignore[no-untyped-call]
        self._id = str(uuid.uuid4())

    def _metadata(self) -> list[tuple[str, str]]:
        return [("cura-engine-uuid", self._id), ("cura-thread-id", str(threading.get_ident()))]

    def shake_hands(self) -> handshake_pb2.CallResponse:
        request = handshake_pb2.CallRequest(
            slot_id=slot_id_pb2.INFILL_GENERATE,
            version="0.1.0-alpha",
            plugin_name="Strutwork",
            plugin_version="1.0.0",
        )
        reply: handshake_pb2.CallResponse = self._handshake(request, SECONDS, self._metadata())
        require(admits_alpha(reply.slot_version_range), "the slot's version is not admitted")
        return reply

    def infill(
        self, rings: list[list[Point]], z: int, pattern: str, own_settings: dict[str, str]
    ) -> list[list[Point]]:
        """The paths, in which a loop ends with its first point."""
        request = generate_pb2.CallRequest(pattern=pattern)
        settings = {
            "z": str(z),
            "layer_height": "0.2",
            "infill_line_width": str(LINE_WIDTH / 1000),
            "infill_sparse_density": str(100 * DENSITY),
            "gradual_infill_steps": "0",
            "machine_start_gcode": "G28 ; à l'origine\nG1 Z15",
        }
        for key, value in (settings | own_settings).items():
            request.settings.settings[key] = value.encode()
        polygon = request.infill_areas.polygons.add()
        for number, ring in enumerate(rings):
            message = polygon.holes.add() if number else polygon.outline
            for x, y in ring:
                message.path.add(x=x, y=y)
        reply: generate_pb2.CallResponse = self._generate(request, SECONDS, self._metadata())
        loops = [ring for each in reply.polygons.polygons for ring in [each.outline, *each.holes]]
        closed = [[(p.x, p.y) for p in [*ring.path, ring.path[0]]] for ring in loops]
        return closed + [[(p.x, p.y) for p in line.path] for line in reply.poly_lines.paths]


def admits_alpha(versions: str) -> bool:
    """Whether a range such as ">=1.2.3 <2.0.0" holds 0.1.0-alpha, which sorts just below 0.1.0."""
    least, limit = versions.removeprefix(">=").split(" <")
    return [*map(int, least.split("."))] < [0, 1, 0] <= [*map(int, limit.split("."))]


def require(condition: bool, problem: str) -> None:
    if not condition:
        sys.exit(f"error: {problem}")


def rings_of(layer: int) -> list[list[Point]]:
    """A twisted gear with a bore, a pin in the bore, and a post: the last three are "holes"."""

    def ring(x: int, radius: int, teeth: int, turn: int) -> list[Point]:
        angles = [turn * math.tau * i / 48 for i in range(48)]
        reach = [radius + teeth * math.sin(6 * a + layer / 20) for a in angles]
        return [(round(x + r * math.cos(a)), round(r * math.sin(a))) for a, r in zip(angles, reach)]

    post = [(24_000, -9000), (36_000 + 11 * layer, -9000), (24_000, 9000)]
    gear = ring(0, 19_000 - 10 * layer, 3000, 1)
    return [gear, post, ring(1500, 5000, 0, 1), ring(1500, 9000, 900, -1)]


def main(address: str) -> None:
    engine = Engine(address)
    engine.shake_hands()

    def infill(layer: int) -> list[list[Point]]:
        pattern = "PLUGIN::Strutwork@1.0.0::" + PATTERNS[layer * len(PATTERNS) // LAYERS]
        return engine.infill(rings_of(layer), 270 + 200 * layer, pattern, {})

    order = random.Random(1).sample(range(LAYERS), LAYERS)
    with ThreadPoolExecutor(THREADS) as threads:
        layers = dict(zip(order, threads.map(infill, order)))

    length = area = 0.0
    for layer, paths in layers.items():
        region = Region(rings_of(layer))
        require(len(paths) > 0, f"layer {layer} has no infill")
        for path in paths:
            require(region.holds(path), f"layer {layer} has a path outside its area: {path}")
            length += sum(math.dist(a, b) for a, b in segments(path))
        area += region.area()
    density = length * LINE_WIDTH / area
    require(abs(density / DENSITY - 1) < 0.1, f"the density is {density:.1%}")
    for layer in order[:10]:
        require(infill(layer) == layers[layer], f"layer {layer} differs when asked for alone")
    count = sum(map(len, layers.values()))
    print(f"{len(layers)} layers from {THREADS} threads: {count} paths, all inside; {density:.1%}")


if __name__ == "__main__":
    main(sys.argv[1])
