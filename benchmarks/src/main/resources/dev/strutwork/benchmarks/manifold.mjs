// node manifold.mjs BEAMS OUT.stl CHORD_SHARE
// Unites cylinders and spheres, and prints the seconds that this took without reading and writing.
// BEAMS has a line "x y z r x y z r" for each beam; one of no length is a ball.
import { readFileSync, writeFileSync } from "node:fs";
import load from "manifold-3d";

const [input, output, share] = process.argv.slice(2);
const wasm = await load();
wasm.setup();
const { Manifold } = wasm;

const minus = (a, b) => a.map((value, i) => value - b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const unit = (a) => a.map((value) => value / Math.hypot(...a));

/** The coarsest unit sphere whose faces all lie within the chord error. */
function unitSphere() {
  for (let segments = 4; ; segments += 4) {
    const sphere = Manifold.sphere(1, segments);
    const mesh = sphere.getMesh();
    let nearest = 1;
    for (let t = 0; t < mesh.numTri; t++) {
      const [a, b, c] = Array.from(mesh.verts(t), (vertex) => Array.from(mesh.position(vertex)));
      nearest = Math.min(nearest, dot(a, unit(cross(minus(b, a), minus(c, a)))));
    }
    if (nearest >= 1 - Number(share)) return sphere;
  }
}

function unite(beams, sphere) {
  const sides = Math.ceil(Math.PI / Math.acos(1 - Number(share)));
  const solids = [];
  const balls = new Map();
  for (const beam of beams) {
    const [from, to] = [beam.slice(0, 3), beam.slice(4, 7)];
    for (const [centre, radius] of [[from, beam[3]], [to, beam[7]]]) {
      const key = centre.join();
      if (radius > (balls.get(key)?.radius ?? 0)) balls.set(key, { centre, radius });
    }
    const along = minus(to, from);
    if (dot(along, along) > 0) {
      const w = unit(along);
      const u = unit(cross(w, Math.abs(w[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
      const upright = Manifold.cylinder(Math.hypot(...along), beam[3], beam[7], sides);
      solids.push(upright.transform([...u, 0, ...cross(w, u), 0, ...w, 0, ...from, 1]));
      upright.delete();
    }
  }
  for (const { centre, radius: r } of balls.values()) {
    solids.push(sphere.transform([r, 0, 0, 0, 0, r, 0, 0, 0, 0, r, 0, ...centre, 1]));
  }
  const union = Manifold.union(solids);
  // Handles that are still held would keep every operand's mesh in memory.
  solids.forEach((solid) => solid.delete());
  if (union.status() !== "NoError") throw new Error(`the union failed: ${union.status()}`);
  return union.getMesh();
}

function stl({ numTri, numProp, triVerts, vertProperties }) {
  const bytes = Buffer.alloc(84 + 50 * numTri);
  bytes.writeUInt32LE(numTri, 80);
  for (let t = 0; t < numTri; t++) {
    for (let i = 0; i < 9; i++) {
      const vertex = triVerts[3 * t + Math.floor(i / 3)];
      bytes.writeFloatLE(vertProperties[numProp * vertex + (i % 3)], 96 + 50 * t + 4 * i);
    }
  }
  return bytes;
}

const beams = readFileSync(input, "utf8").trim().split("\n").map((line) => line.split(" ").map(Number));
const sphere = unitSphere();
const start = performance.now();
const mesh = unite(beams, sphere);
const seconds = (performance.now() - start) / 1000;
writeFileSync(output, stl(mesh));
console.log(seconds.toFixed(6));
