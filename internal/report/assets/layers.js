
// Layers draws a scene's chart, sites and lines through one projection.
class Layers {
  constructor({ pen, colour, width, height, topReward, plume }, toPixel) {
    Object.assign(this, { pen, colour, width, height, topReward, plume, toPixel });
  }

  // all takes the sites that are in view.
  all(scene, sites) {
    this.radius = Math.min(6, Math.max(1.2, 0.12 * Math.sqrt((this.width * this.height) / (sites.length + scene.visits.length))));
    this.drawChart(scene.chart ?? {});
    this.drawPlume();
    this.stroke(scene.fences, "bad", 1.5, [6, 4]);
    const weight = Math.min(2, 0.5 + this.radius / 3);
    this.stroke([scene.earlier], "earlier", 0.6 * weight, [4, 4]);
    this.stroke([scene.plan], "plan", weight);
    for (const v of scene.fleet) this.stroke([v.plan], v.colour, weight, v.track.length ? [5, 4] : []);
    const planned = new Set([scene, ...scene.fleet].flatMap((v) => v.stops));
    this.pen.globalAlpha = planned.size ? 0.45 : 1;
    this.drawSites(sites.filter((site) => !planned.has(site)));
    this.pen.globalAlpha = 1;
    this.drawSites(sites.filter((site) => planned.has(site)));
    this.stroke([scene.truth], "visited", 0.8 * weight);
    this.stroke([scene.track], "track", 0.8 * weight);
    this.pen.fillStyle = this.colour("visited");
    for (const visit of scene.visits) this.disc(visit).fill();
    for (const v of scene.fleet) {
      this.stroke([v.track], v.colour, weight);
      this.pen.fillStyle = this.colour(v.colour);
      for (const visit of v.visits) this.disc(visit).fill();
    }
    this.drawObstacles(scene.obstacles);
    for (const at of scene.meetings ?? []) this.drawMeeting(at);
    for (const { start } of [scene, ...scene.fleet]) if (start) this.drawStart(start);
  }

  overview(scene) {
    this.drawChart(scene.chart ?? {});
    this.pen.fillStyle = this.colour("ramp-1");
    for (const site of scene.sites) this.pen.fillRect(...this.toPixel(site.at), 1.5, 1.5);
    this.stroke([scene.plan], "plan", 1);
    this.stroke([scene.track], "track", 1);
    for (const v of scene.fleet) this.stroke([v.plan, v.track], v.colour, 1);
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

  drawMeeting(at) {
    const [x, y] = this.toPixel(at);
    Object.assign(this.pen, { strokeStyle: this.colour("ink"), lineWidth: 2 }).stroke(new Path2D(`M${x} ${y - 16}l16 16l-16 16l-16 -16Z`));
  }

  drawStart(at) {
    const [x, y] = this.toPixel(at);
    Object.assign(this.pen, { fillStyle: this.colour("card"), strokeStyle: this.colour("ink"), lineWidth: 2 });
    this.pen.fillRect(x - 7, y - 7, 14, 14);
    this.pen.strokeRect(x - 7, y - 7, 14, 14);
  }
}
