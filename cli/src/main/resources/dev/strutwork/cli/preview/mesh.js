// The page's triangles, and their sections. Lengths are millimetres from the middle of the part.

/** @typedef {{id: string, count: number, noun: string, colour: string, vertices: number, triangles: number}} Kind */
/**
 * @typedef {{title: string, names: string[], size: number[], bottom: number, step: number,
 *   azimuth: number, elevation: number, layerHeight: number, cutColour: string, kinds: Kind[]}} Model
 */
/** @typedef {{kind: Kind, positions: Float32Array, corners: Uint32Array, spans: Float32Array}} Part */

/** Corners in a block, whose lowest and highest z are kept so that a section can skip it. */
const BLOCK = 3 * 256;

/**
 * Reads what PackedMesh.java wrote.
 * @param {Model} model
 * @param {Uint8Array} bytes
 * @returns {Part[]}
 */
function readParts(model, bytes) {
  let at = 0;
  const varint = () => {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = bytes[at++];
      value |= (byte & 127) << shift;
      if (!(byte & 128)) return value;
    }
  };
  return model.kinds.map((kind) => {
    const corners = new Uint32Array(3 * kind.triangles);
    for (let i = 0, vertices = 0; i < corners.length; i++) {
      const back = varint();
      corners[i] = back === 0 ? vertices++ : vertices - back;
    }
    const positions = new Float32Array(3 * kind.vertices);
    const point = [0, 0, 0];
    for (let i = 0; i < positions.length; i++) {
      const zigzag = varint();
      point[i % 3] += (zigzag >>> 1) ^ -(zigzag & 1);
      positions[i] = point[i % 3] * model.step - model.size[i % 3] / 2;
    }
    return { kind, positions, corners, spans: blockSpans(positions, corners) };
  });
}

/**
 * @param {Float32Array} positions
 * @param {Uint32Array} corners
 * @returns {Float32Array} the lowest and the highest z of each block
 */
function blockSpans(positions, corners) {
  const spans = new Float32Array(2 * Math.ceil(corners.length / BLOCK));
  for (let block = 0; 2 * block < spans.length; block++) {
    let low = Infinity;
    let high = -Infinity;
    for (const vertex of corners.subarray(block * BLOCK, (block + 1) * BLOCK)) {
      low = Math.min(low, positions[3 * vertex + 2]);
      high = Math.max(high, positions[3 * vertex + 2]);
    }
    spans.set([low, high], 2 * block);
  }
  return spans;
}

/**
 * Cuts the parts at a height, and joins each segment of the outline to the z axis in a triangle.
 * Counted by their sense, these triangles cover each point as often as the outline winds round it.
 * @param {Part[]} parts
 * @param {number} z
 * @returns {Float32Array} nine values a triangle
 */
function sectionFan(parts, z) {
  const fan = [];
  for (const { positions: p, corners, spans } of parts) {
    // Always from below to above, so that the two triangles at an edge get the same point.
    const cross = (/** @type {number} */ below, /** @type {number} */ above) => {
      const share = (z - p[below + 2]) / (p[above + 2] - p[below + 2]);
      const x = p[below] + share * (p[above] - p[below]);
      fan.push(x, p[below + 1] + share * (p[above + 1] - p[below + 1]), z);
    };
    for (let block = 0; 2 * block < spans.length; block++) {
      if (spans[2 * block] >= z || spans[2 * block + 1] < z) continue;
      for (let i = block * BLOCK; i < Math.min(corners.length, (block + 1) * BLOCK); i += 3) {
        let rising = -1;
        let falling = -1;
        const vertex = (/** @type {number} */ side) => 3 * corners[i + (side % 3)];
        for (let side = 0; side < 3; side++) {
          const fromBelow = p[vertex(side) + 2] < z;
          const toBelow = p[vertex(side + 1) + 2] < z;
          if (fromBelow && !toBelow) rising = side;
          if (toBelow && !fromBelow) falling = side;
        }
        if (rising >= 0) {
          fan.push(0, 0, z);
          cross(vertex(falling + 1), vertex(falling));
          cross(vertex(rising), vertex(rising + 1));
        }
      }
    }
  }
  return new Float32Array(fan);
}

