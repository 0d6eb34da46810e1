"""Meshes a cubic lattice on a Strutwork server, and saves it as binary STL.

STRUTWORK_TOKEN gives a token, and STRUTWORK_TLS_CA a PEM file to trust, which turns TLS on.
"""

import argparse
import itertools
import math
import os
import struct
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

import grpc
from strutwork.v1.lattice_pb2 import NodeChunk, StrutChunk
from strutwork.v1.solid_pb2 import TriangleBatch
from strutwork.v1.strutwork_pb2 import BuildOptions, BuildRequest, BuildResponse, Summary
from strutwork.v1.strutwork_pb2_grpc import LatticeServiceStub

CELL_MM = 5.0
RADIUS_MM = 0.5
STL_HEADER_BYTES = 80


def upload(cells: int) -> Iterator[BuildRequest]:
    """The options, then the lattice a layer at a time, as a message must stay under 4 MiB."""
    yield BuildRequest(options=BuildOptions())
    side = cells + 1
    for z in range(side):
        positions: list[float] = []
        ends: list[int] = []
        for y, x in itertools.product(range(side), repeat=2):
            node = x + side * (y + side * z)
            positions += (CELL_MM * x, CELL_MM * y, CELL_MM * z)
            for step, stride in ((x, 1), (y, side), (z, side * side)):
                if step < cells:
                    ends += (node, node + stride)
        yield BuildRequest(nodes=NodeChunk(positions=positions))
        yield BuildRequest(struts=StrutChunk(nodes=ends, radii=[RADIUS_MM] * len(ends)))


def facets(batch: TriangleBatch) -> Iterator[bytes]:
    """The STL record of each triangle."""
    positions = list(batch.positions)
    for first in range(0, len(batch.triangles), 3):
        a, b, c = (positions[3 * i : 3 * i + 3] for i in batch.triangles[first : first + 3])
        u = [q - p for p, q in zip(a, b)]
        v = [q - p for p, q in zip(a, c)]
        normal = [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]
        length = math.hypot(*normal)
        yield struct.pack("<12fH", *(n / length for n in normal), *a, *b, *c, 0)


def save(responses: Iterable[BuildResponse], stl: BinaryIO) -> Summary:
    """Writes the triangles as they come. The stream is whole only if it ends with a summary."""
    stl.write(bytes(STL_HEADER_BYTES + 4))
    summary: Summary | None = None
    for response in responses:
        if response.HasField("triangles"):
            stl.writelines(facets(response.triangles))
        elif response.HasField("summary"):
            summary = response.summary
    if summary is None:
        raise EOFError("the stream ended without a summary")
    stl.seek(STL_HEADER_BYTES)
    stl.write(struct.pack("<I", summary.mesh.triangles))
    return summary


def build(address: str, cells: int, stl: BinaryIO) -> Summary:
    token = os.environ.get("STRUTWORK_TOKEN")
    metadata = [("authorization", f"Bearer {token}")] if token else []
    if authority := os.environ.get("STRUTWORK_TLS_CA"):
        trust = grpc.ssl_channel_credentials(Path(authority).read_bytes())
        channel = grpc.secure_channel(address, trust)
    else:
        channel = grpc.insecure_channel(address)
    with channel:
        service = LatticeServiceStub(channel)  # type: ignore[no-untyped-call]
        return save(service.Build(upload(cells), metadata=metadata), stl)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("address", help="HOST:PORT")
    parser.add_argument("output", type=Path, help="the STL file to write")
    parser.add_argument("cells", type=int, nargs="?", default=3, help="cells along each side")
    arguments = parser.parse_args()
    pending = Path(f"{arguments.output}.{os.getpid()}.part")
    try:
        with pending.open("xb") as stl:
            summary = build(arguments.address, arguments.cells, stl)
        pending.replace(arguments.output)
    except grpc.RpcError as error:
        sys.exit(f"error: {error.code().name}: {error.details()}")
    except (OSError, EOFError) as error:
        sys.exit(f"error: {error}")
    finally:
        pending.unlink(missing_ok=True)
    print(f"{summary.mesh.triangles} triangles, {summary.mesh.volume:.1f} mm3")


if __name__ == "__main__":
    main()
