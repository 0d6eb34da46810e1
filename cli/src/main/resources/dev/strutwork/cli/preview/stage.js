// The scene, its camera and the cut. A frame is drawn only when something has changed.

const FIELD_OF_VIEW_DEGREES = 25;

class Stage {
  /**
   * @param {any} THREE three.js, with OrbitControls
   * @param {HTMLCanvasElement} canvas
   * @param {WebGL2RenderingContext} context
   * @param {Model} model
   * @param {Part[]} parts
   */
  constructor(THREE, canvas, context, model, parts) {
    this.THREE = THREE;
    this.canvas = canvas;
    this.model = model;
    this.parts = parts;
    this.radius = Math.hypot(...model.size) / 2 || 1;
    this.pending = false;

    // A sliver that misses a pixel's centre would be tested against the cut at a point off itself.
    for (const chunk of ["clipping_planes_pars_vertex", "clipping_planes_pars_fragment"]) {
      THREE.ShaderChunk[chunk] = THREE.ShaderChunk[chunk].replace("varying", "centroid varying");
    }
    this.renderer = new THREE.WebGLRenderer({ canvas, context });
    this.renderer.localClippingEnabled = true;
    this.scene = new THREE.Scene();
    this.scene.background = new THREE.Color("white");
    this.scene.fog = new THREE.Fog("#10141c");
    this.camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW_DEGREES);
    this.camera.up.set(0, 0, 1);
    this.scene.add(this.camera, new THREE.AmbientLight("white", 0.8));
    this.addLight([-0.4, 0.72, 0.56], 2.9);
    this.addLight([0.8, -0.15, 0.45], 0.8);

    this.plane = new THREE.Plane(new THREE.Vector3(0, 0, -1), 2 * this.radius);
    this.meshes = new Map(parts.map((part) => [part.kind.id, this.addPart(part)]));
    this.addCutFace();

    this.controls = new THREE.OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.controls.minDistance = this.radius / 2000;
    this.controls.maxDistance = this.radius * 100;
    this.controls.addEventListener("change", () => this.invalidate());
    canvas.addEventListener("webglcontextrestored", () => this.invalidate());
    new ResizeObserver(() => this.invalidate()).observe(canvas);
  }

  /**
   * Lights turn with the eye, as in the PNG.
   * @param {number[]} direction
   * @param {number} intensity
   */
  addLight(direction, intensity) {
    const light = new this.THREE.DirectionalLight("white", intensity);
    light.position.set(...direction);
    this.camera.add(light, light.target);
  }

  /** @param {Part} part */
  addPart({ kind, positions, corners }) {
    const { THREE } = this;
    const geometry = new THREE.BufferGeometry();
    geometry.setAttribute("position", new THREE.BufferAttribute(positions, 3));
    geometry.setIndex(new THREE.BufferAttribute(corners, 1));
    const material = new THREE.MeshPhongMaterial({
      color: kind.colour,
      specular: "#262626",
      flatShading: true,
      side: THREE.DoubleSide,
      clippingPlanes: [this.plane],
    });
    const mesh = new THREE.Mesh(geometry, material);
    this.scene.add(mesh);
    return mesh;
  }

  /** The section's fan counts windings in the stencil buffer, and a sheet shows where there are any. */
  addCutFace() {
    const { THREE } = this;
    this.fans = [
      [THREE.FrontSide, THREE.IncrementWrapStencilOp],
      [THREE.BackSide, THREE.DecrementWrapStencilOp],
    ].map(([side, stencilZPass]) => {
      const unseen = { colorWrite: false, depthWrite: false, depthTest: false };
      const material = new THREE.MeshBasicMaterial({ ...unseen, side, stencilWrite: true, stencilZPass });
      return new THREE.Mesh(new THREE.BufferGeometry(), material);
    });
    const sheet = new THREE.Mesh(
      new THREE.PlaneGeometry(2.1 * this.radius, 2.1 * this.radius),
      new THREE.MeshBasicMaterial({
        color: this.model.cutColour,
        fog: false,
        side: THREE.DoubleSide,
        stencilWrite: true,
        stencilFunc: THREE.NotEqualStencilFunc,
      }),
    );
    sheet.renderOrder = 1;
    this.sheet = sheet;
    this.scene.add(...this.fans, sheet);
    this.cutAt(null);
  }

  /** @param {number | null} height above the part's lowest point, or null for no cut */
  cutAt(height) {
    this.height = height;
    this.sectionIsStale = true;
    this.invalidate();
  }

  /**
   * @param {string} id of a kind
   * @param {boolean} visible
   */
  show(id, visible) {
    this.meshes.get(id).visible = visible;
    this.cutAt(this.height);
  }

  /** Only all three kinds of a lattice enclose anything, so its face stays whichever are hidden. */
  updateSection() {
    const cut = this.height !== null;
    const z = cut ? this.height - this.model.size[2] / 2 : 2 * this.radius;
    const solid = this.parts.filter(({ kind }) => kind.id !== "body" || this.meshes.get("body").visible);
    const geometry = new this.THREE.BufferGeometry();
    geometry.setAttribute("position", new this.THREE.BufferAttribute(sectionFan(solid, z), 3));
    this.fans[0].geometry.dispose();
    for (const fan of this.fans) {
      fan.geometry = geometry;
      fan.visible = cut;
    }
    this.sheet.visible = cut;
    this.sheet.position.z = z;
    this.plane.constant = z;
    this.sectionIsStale = false;
  }

  /**
   * Looks at the whole part from as near as it fits.
   * @param {number} azimuth degrees from the front towards the right
   * @param {number} elevation degrees above the plate
   */
  lookFrom(azimuth, elevation) {
    this.controls.target.set(0, 0, 0);
    this.place(azimuth, elevation, 1);
    const { x, y, z, w } = this.camera.quaternion;
    const toView = new this.THREE.Quaternion(-x, -y, -z, w);
    const up = 0.92 * Math.tan((FIELD_OF_VIEW_DEGREES * Math.PI) / 360);
    const across = up * (this.canvas.clientWidth / this.canvas.clientHeight || 1);
    const point = new this.THREE.Vector3();
    let distance = this.controls.minDistance;
    for (const { positions } of this.parts) {
      for (let i = 0; i < positions.length; i += 3) {
        point.fromArray(positions, i).applyQuaternion(toView);
        distance = Math.max(distance, point.z + Math.abs(point.x) / across, point.z + Math.abs(point.y) / up);
      }
    }
    this.place(azimuth, elevation, distance);
  }

  /**
   * @param {number} azimuth in degrees
   * @param {number} elevation in degrees; it stops just short of the poles, where azimuth is lost
   * @param {number} distance from the target
   */
  place(azimuth, elevation, distance) {
    const a = (azimuth * Math.PI) / 180;
    const e = (Math.max(-89.99, Math.min(89.99, elevation)) * Math.PI) / 180;
    this.camera.position
      .set(Math.sin(a) * Math.cos(e), -Math.cos(a) * Math.cos(e), Math.sin(e))
      .multiplyScalar(distance)
      .add(this.controls.target);
    this.controls.update();
  }

  /**
   * @param {number} right degrees by which the eye goes round to its right
   * @param {number} up degrees by which it rises
   * @param {number} zoom by how much it comes nearer, as a factor
   */
  orbit(right, up, zoom = 1) {
    const { x, y, z } = this.camera.position.clone().sub(this.controls.target);
    const azimuth = (Math.atan2(x, -y) * 180) / Math.PI;
    const elevation = (Math.atan2(z, Math.hypot(x, y)) * 180) / Math.PI;
    this.place(azimuth + right, elevation + up, Math.hypot(x, y, z) / zoom);
  }

  /**
   * @param {number} right how far the eye moves, as a share of its distance
   * @param {number} up likewise
   */
  pan(right, up) {
    const shift = new this.THREE.Vector3(right, up, 0)
      .applyQuaternion(this.camera.quaternion)
      .multiplyScalar(this.controls.getDistance());
    this.camera.position.add(shift);
    this.controls.target.add(shift);
    this.controls.update();
  }

  invalidate() {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.draw();
    });
  }

  draw() {
    const { camera, canvas, radius } = this;
    if (this.sectionIsStale) this.updateSection();
    const ratio = Math.min(2, devicePixelRatio);
    const width = Math.max(1, Math.round(canvas.clientWidth * ratio));
    const height = Math.max(1, Math.round(canvas.clientHeight * ratio));
    if (canvas.width !== width || canvas.height !== height) this.renderer.setSize(width, height, false);

    // From above nothing hides the cut face, and the rims of overlapping shells must not pierce it.
    this.sheet.material.depthTest = camera.position.z < this.sheet.position.z;

    // The clipping planes hug the part, and what lies deeper in it is darker.
    const middle = -camera.position.dot(camera.getWorldDirection(new this.THREE.Vector3()));
    camera.near = Math.max(middle - 1.1 * radius, this.controls.getDistance() / 200);
    camera.far = Math.max(middle + 1.1 * radius, 2 * camera.near);
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
    this.scene.fog.near = Math.max(0, middle - 0.8 * radius);
    this.scene.fog.far = camera.far + 0.7 * radius;
    this.renderer.render(this.scene, camera);
  }
}

