
// MapView draws a scene on a canvas, which stays quick with 100,000 sites where SVG would not.
class MapView {
  constructor(canvas, tip, runs, plume) {
    Object.assign(this, { canvas, tip, plume, pen: canvas.getContext("2d") });
    this.topReward = largest(runs, (run) => run.topReward());
    this.siteCount = largest(runs, (run) => run.sitesAt(0).length, 1);
    const points = runs.flatMap((run) => run.everySite().concat(run.fixes, run.truths)).map((item) => item.at);
    const span = (axis) =>
      points.length ? [-largest(points, (p) => -p[axis], -Infinity), largest(points, (p) => p[axis], -Infinity)] : [0, 0];
    this.bounds = [span(0), span(1)];
    this.fit();
    this.listen();
  }

  fit() {
    this.centre = this.bounds.map(([low, high]) => (low + high) / 2);
    this.zoom = 1;
  }

  // scale is pixels to the metre.
  get scale() {
    const [width, height] = this.bounds.map(([low, high]) => Math.max(high - low, 10));
    return this.zoom * Math.min((this.width - 60) / width, (this.height - 60) / height);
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
  }

  pan(right, down) {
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
    for (const [sites, verb] of [[this.scene.sites, "reward"], [this.scene.visits, "collected"]]) {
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
    [this.scene, this.width, this.height] = [scene, canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = "round";
    const { scale, centre, width, height } = this;
    const style = getComputedStyle(canvas);
    this.toPixel = ([x, y]) => [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
    this.colour = (name) => style.getPropertyValue(`--${name}`).trim();
    this.radius = Math.min(6, Math.max(1.2, 0.17 * this.zoom * Math.sqrt((width * height) / this.siteCount)));

    this.drawChart(scene.chart ?? {});
    this.drawPlume();
    const weight = Math.min(2, 0.5 + this.radius / 3);
    this.stroke([scene.earlier], "earlier", 0.6 * weight, [4, 4]);
    this.stroke([scene.plan], "plan", weight);
    this.drawSites(scene.sites);
    this.stroke([scene.truth], "visited", 0.8 * weight);
    this.stroke([scene.track], "track", 0.8 * weight);
    pen.fillStyle = this.colour("visited");
    for (const visit of scene.visits) this.disc(visit).fill();
    this.drawObstacles(scene.obstacles);
    this.drawVehicle(scene.track);
    this.drawScaleBar();
  }

  trace(lines) {
    this.pen.beginPath();
    for (const line of lines ?? []) {
      line?.forEach((p, i) => (i ? this.pen.lineTo(...this.toPixel(p)) : this.pen.moveTo(...this.toPixel(p))));
    }
  }

  stroke(lines, colour, lineWidth, dash = []) {
    this.trace(lines);
    Object.assign(this.pen, { strokeStyle: this.colour(colour), lineWidth }).setLineDash(dash);
    this.pen.stroke();
    this.pen.setLineDash([]);
  }

  drawChart({ shores, lines, land_beyond: landBeyond }) {
    const { pen } = this;
    pen.fillStyle = this.colour(landBeyond ? "land" : "water");
    pen.fillRect(0, 0, this.width, this.height);
    pen.fillStyle = this.colour(landBeyond ? "water" : "land");
    this.trace(shores);
    pen.fill("evenodd");
    this.stroke(shores, "coast", 1);
    this.stroke(lines, "coast", 1.5);
  }

  drawPlume() {
    Object.assign(this.pen, { fillStyle: this.colour("plume"), globalAlpha: 0.09 });
    for (const ring of this.plume) {
      this.trace([ring]);
      this.pen.fill();
    }
    this.pen.globalAlpha = 0.4;
    this.stroke(this.plume, "plume", 1);
    this.pen.globalAlpha = 1;
  }

  drawObstacles(rings) {
    Object.assign(this.pen, { fillStyle: this.colour("bad"), globalAlpha: 0.3 });
    this.trace(rings);
    this.pen.fill();
    this.pen.globalAlpha = 1;
    this.stroke(rings, "bad", 1.5);
  }

  share(site) {
    return Math.max(0, Math.min(1, site.reward / this.topReward)) || 0;
  }

  disc(site) {
    this.pen.beginPath();
    this.pen.arc(...this.toPixel(site.at), this.radius * (0.55 + 0.55 * Math.sqrt(this.share(site))), 0, 2 * Math.PI);
    return this.pen;
  }

  drawSites(sites) {
    const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const stops = [0, 1, 2].map((i) => channels(this.colour(`ramp-${i}`)));
    Object.assign(this.pen, { strokeStyle: this.colour("ink"), lineWidth: 1.5 });
    for (const site of sites) {
      const along = 2 * this.share(site);
      const i = Math.min(1, Math.floor(along));
      this.pen.fillStyle = `rgb(${stops[i].map((from, c) => from + (stops[i + 1][c] - from) * (along - i))})`;
      this.disc(site).fill();
      if (site.required) this.pen.stroke();
    }
  }

  drawVehicle(track) {
    if (!track.length) return;
    const { pen } = this;
    const [homeX, homeY] = this.toPixel(track[0]);
    Object.assign(pen, { fillStyle: this.colour("card"), strokeStyle: this.colour("ink"), lineWidth: 2 });
    pen.fillRect(homeX - 7, homeY - 7, 14, 14);
    pen.strokeRect(homeX - 7, homeY - 7, 14, 14);

    const [x, y] = this.toPixel(track.at(-1));
    const astern = track.findLast((p) => Math.hypot(this.toPixel(p)[0] - x, this.toPixel(p)[1] - y) > 6);
    const [fromX, fromY] = astern ? this.toPixel(astern) : [x, y + 1];
    pen.save();
    pen.translate(x, y);
    pen.rotate(Math.atan2(y - fromY, x - fromX));
    const hull = new Path2D("M11 0L-7 7L-3 0L-7 -7Z");
    Object.assign(pen, { fillStyle: this.colour("plan"), strokeStyle: this.colour("card"), lineWidth: 3 });
    pen.stroke(hull);
    pen.fill(hull);
    pen.restore();
  }

  drawScaleBar() {
    const metres = roundStep(60 / this.scale);
    Object.assign(this.pen, { fillStyle: this.colour("ink"), font: "12px system-ui, sans-serif" });
    this.pen.fillRect(14, this.height - 14, metres * this.scale, 2);
    this.pen.fillText(`${amount(metres, "m")} · north is up`, 14, this.height - 20);
  }
}
