// Meshes a cubic lattice on a Strutwork server, and saves it as binary STL.
// STRUTWORK_TOKEN gives a token, and STRUTWORK_TLS_CA a PEM file to trust, which turns TLS on.
import { readFileSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const CELL_MM = 5;
const RADIUS_MM = 0.5;
const STL_HEADER_BYTES = 80;
const STL_FACET_BYTES = 50;

const { LatticeService } = grpc.loadPackageDefinition(
  protoLoader.loadSync("strutwork/v1/strutwork.proto", {
    includeDirs: [fileURLToPath(new URL("../../proto/src/main/protobuf", import.meta.url))],
    longs: String,
    defaults: true,
  }),
).strutwork.v1;

/** The options, then the lattice a layer at a time, as a message must stay under 4 MiB. */
function* upload(cells) {
  yield { options: {} };
  const side = cells + 1;
  for (let z = 0; z < side; z++) {
    const positions = [];
    const ends = [];
    for (let y = 0; y < side; y++) {
      for (let x = 0; x < side; x++) {
        const node = x + side * (y + side * z);
        positions.push(CELL_MM * x, CELL_MM * y, CELL_MM * z);
        if (x < cells) ends.push(node, node + 1);
        if (y < cells) ends.push(node, node + side);
        if (z < cells) ends.push(node, node + side * side);
      }
    }
    yield { nodes: { positions } };
    yield { struts: { nodes: ends, radii: ends.map(() => RADIUS_MM) } };
  }
}

/** The STL records of a batch's triangles. */
function facets({ positions, triangles }) {
  const records = Buffer.alloc((triangles.length / 3) * STL_FACET_BYTES);
  for (let t = 0; t < triangles.length / 3; t++) {
    const [a, b, c] = triangles.slice(3 * t, 3 * t + 3).map((i) => positions.slice(3 * i, 3 * i + 3));
    const [u, v] = [b, c].map((corner) => corner.map((value, i) => value - a[i]));
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const length = Math.hypot(...normal);
    [...normal.map((n) => n / length), ...a, ...b, ...c].forEach((value, i) =>
      records.writeFloatLE(value, t * STL_FACET_BYTES + 4 * i),
    );
  }
  return records;
}

/** Writes the triangles as they come. The stream is whole only if it ends with a summary. */
async function save(responses, stl) {
  await stl.writeFile(Buffer.alloc(STL_HEADER_BYTES + 4));
  let summary;
  for await (const response of responses) {
    if (response.triangles) await stl.writeFile(facets(response.triangles));
    summary = response.summary ?? summary;
  }
  if (!summary) throw new Error("the stream ended without a summary");
  const count = Buffer.alloc(4);
  count.writeUInt32LE(Number(summary.mesh.triangles));
  await stl.write(count, 0, count.length, STL_HEADER_BYTES);
  return summary;
}

async function build(address, cells, stl) {
  const { STRUTWORK_TOKEN: token, STRUTWORK_TLS_CA: authority } = process.env;
  const metadata = new grpc.Metadata();
  if (token) metadata.set("authorization", `Bearer ${token}`);
  const client = new LatticeService(
    address,
    authority ? grpc.credentials.createSsl(readFileSync(authority)) : grpc.credentials.createInsecure(),
  );
  const call = client.Build(metadata);
  try {
    Readable.from(upload(cells)).pipe(call);
    return await save(call, stl);
  } finally {
    call.cancel();
    client.close();
  }
}

const [address, output, cells = "3"] = process.argv.slice(2);
if (!output || !/^\d+$/.test(cells)) {
  console.error("usage: node mesh.mjs HOST:PORT OUT.stl [CELLS]");
  process.exit(2);
}
const pending = `${output}.${process.pid}.part`;
try {
  const stl = await open(pending, "wx");
  const { mesh } = await build(address, Number(cells), stl).finally(() => stl.close());
  await rename(pending, output);
  console.log(`${mesh.triangles} triangles, ${mesh.volume.toFixed(1)} mm3`);
} catch (error) {
  await rm(pending, { force: true });
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
