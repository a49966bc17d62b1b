
// MapView draws a scene on a canvas, which stays quick with 100,000 sites where SVG would not.
class MapView {
  constructor(canvas, tip) {
    Object.assign(this, { canvas, tip, pen: canvas.getContext("2d"), fitted: true });
    this.listen();
  }

  // frame fits the view to the route, unless that goes nowhere or the whole survey is little larger.
  frame({ route, sites, topReward, plume, unitless }) {
    const size = (bounds) => largest(bounds, ([low, high]) => high - low);
    const [near, whole] = [boundsOf(route), boundsOf(route.concat(sites.map((site) => site.at)))];
    const bounds = size(near) > 10 && 1.3 * size(near) < size(whole) ? near : whole;
    Object.assign(this, { topReward, unitless, whole, bounds, plume: plume ?? [] });
    if (this.fitted) this.fit();
  }

  fit() {
    Object.assign(this, { centre: middleOf(this.bounds), zoom: 1, fitted: true, shown: this.bounds });
  }

  // scale is pixels to the metre.
  get scale() {
    return this.zoom * scaleFor(this.shown, this.width - 70, this.height - 90);
  }

  shows(at) {
    const [x, y] = this.toPixel(at);
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  listen() {
    const { canvas } = this;
    canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener("pointermove", (event) => {
      if (event.buttons) this.pan(event.movementX, event.movementY);
      else this.point(event.offsetX, event.offsetY);
    });
    canvas.addEventListener("pointerleave", () => (this.tip.hidden = true));
    canvas.addEventListener("dblclick", (event) => this.magnify(2, event.offsetX, event.offsetY));
    // A plain wheel scrolls the page. A pinch arrives as a wheel with Ctrl.
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.magnify(event.deltaY < 0 ? 1.15 : 1 / 1.15, event.offsetX, event.offsetY);
    }, { passive: false });
    byId("zoom-in").addEventListener("click", () => this.magnify(1.6));
    byId("zoom-out").addEventListener("click", () => this.magnify(1 / 1.6));
    byId("zoom-fit").addEventListener("click", () => {
      this.fit();
      this.draw();
    });
    addEventListener("resize", () => this.draw());
    for (const query of ["(prefers-color-scheme: dark)", "print"]) matchMedia(query).addEventListener("change", () => this.draw());
  }

  pan(right, down) {
    this.fitted = false;
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
    this.draw();
  }

  // magnify zooms while the pixel (x, y) stays where it is.
  magnify(factor, x = this.width / 2, y = this.height / 2) {
    this.zoom *= factor;
    this.pan((x - this.width / 2) * (1 - factor), (y - this.height / 2) * (1 - factor));
  }

  // point names the site nearest to a pixel.
  point(x, y) {
    let [label, reach] = ["", 12];
    for (const [sites, verb] of [[this.scene.sites, "reward"], [[this.scene, ...this.scene.fleet].flatMap((v) => v.visits), "collected"]]) {
      for (const site of sites) {
        const [sx, sy] = this.toPixel(site.at);
        const distance = Math.hypot(sx - x, sy - y);
        if (distance < reach) [label, reach] = [`${site.id} · ${verb} ${number(site.reward)}`, distance];
      }
    }
    Object.assign(this.tip, { textContent: label, hidden: !label });
    Object.assign(this.tip.style, { left: `${Math.min(x + 12, this.width - this.tip.offsetWidth)}px`, top: `${y + 14}px` });
  }

  draw(scene = this.scene) {
    const { canvas, pen } = this;
    this.scene = { visits: [], track: [], fleet: [], ...scene };
    [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = "round";
    const style = getComputedStyle(canvas);
    this.colour = (name) => name.startsWith("#") ? name : style.getPropertyValue(`--${name}`).trim();
    this.toPixel = projection(this.centre, this.scale, [this.width / 2, this.height / 2]);

    const sites = this.scene.sites.filter((site) => this.shows(site.at));
    new Layers(this, this.toPixel).all(this.scene, sites);
    const signs = new Signs(this);
    signs.scaleBar(this.unitless);
    signs.claim(this.width - 130, 8, 122, 34); // the buttons
    if (sites.length < this.scene.sites.length) this.drawInset(signs);
    signs.all(this.scene, sites);
  }

  // drawInset shows the whole survey, with a box round the view, in the corner where it hides least of the route.
  drawInset(signs) {
    const { pen, width, height, scene } = this;
    const side = Math.round(0.25 * Math.min(width, height));
    const route = [scene, ...scene.fleet].flatMap((v) => [v.plan, v.track]).flatMap((line) => line.flatMap((to, i) =>
      [0.25, 0.5, 0.75, 1].map((share) => this.toPixel(to.map((v, axis) => share * v + (1 - share) * (line[i - 1] ?? to)[axis])))));
    const hidden = ([left, top]) => route.filter(([x, y]) => x > left - 9 && x < left + side + 9 && y > top - 9 && y < top + side + 9).length;
    const [left, top] = [[4, 4], [width - side - 4, height - side - 4], [4, height - side - 36], [width - side - 4, 46]]
      .sort((a, b) => hidden(a) - hidden(b))[0];
    const scale = scaleFor(this.whole, side - 8, side - 8);
    const toPixel = projection(middleOf(this.whole), scale, [left + side / 2, top + side / 2]);
    pen.save();
    pen.beginPath();
    pen.rect(left, top, side, side);
    pen.clip();
    new Layers(this, toPixel).overview(scene);
    const [[x, y], shrink] = [toPixel(this.centre), scale / this.scale];
    Object.assign(pen, { strokeStyle: this.colour("ink"), lineWidth: 1 });
    pen.strokeRect(x - (shrink * width) / 2, y - (shrink * height) / 2, shrink * width, shrink * height);
    Object.assign(pen, { strokeStyle: this.colour("muted"), lineWidth: 3 }).strokeRect(left, top, side, side);
    pen.restore();
    signs.claim(left, top, side, side);
  }
}

// fleetKey is a vehicle's entry in a legend.
function fleetKey({ name, colour }) {
  const [item, key, label] = ["li", "i", "bdi"].map((tag) => document.createElement(tag));
  key.className = "key plan";
  key.style.setProperty("--plan", colour);
  label.textContent = name;
  item.append(key, label);
  return item;
}

const boundsOf = (points) =>
  [0, 1].map((axis) => (points.length ? [-largest(points, (p) => -p[axis], -Infinity), largest(points, (p) => p[axis], -Infinity)] : [0, 0]));
const middleOf = (bounds) => bounds.map(([low, high]) => (low + high) / 2);
const scaleFor = (bounds, ...pixels) => Math.min(...bounds.map(([low, high], axis) => pixels[axis] / Math.max(high - low, 10)));
const projection = (centre, scale, pixel) => ([x, y]) => [pixel[0] + (x - centre[0]) * scale, pixel[1] - (y - centre[1]) * scale];
