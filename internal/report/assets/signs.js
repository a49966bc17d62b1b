
// Signs writes numbers, arrows, names and the vehicle on a map, and keeps them apart.
class Signs {
  static radius = 9;

  constructor(map) {
    Object.assign(this, { map, pen: map.pen, taken: [] });
  }

  // all takes the sites that are in view. Names need more room than numbers, so many sites get none.
  all(scene, sites) {
    const few = (this.map.width * this.map.height) / 15000;
    const vehicles = [scene, ...scene.fleet];
    for (const { start } of vehicles) if (start) this.claimAround(this.map.toPixel(start), 6);
    const numbered = vehicles.flatMap((v) => this.numbers(v, Math.max(1, scene.fleet.length)));
    for (const v of vehicles) {
      this.arrows(v.plan, v.colour ?? "plan");
      this.arrows(v.track, v.colour ?? "track");
    }
    if (vehicles.flatMap((v) => v.visits.concat(v.stops)).filter((site) => this.map.shows(site.at)).length <= few) this.names(numbered, Signs.radius + 2);
    if (sites.length <= few) this.names(sites.filter((site) => !numbered.includes(site)), 7);
    for (const v of vehicles) if (v.track.length) this.vehicle(v.track, v.colour ?? "plan");
  }

  vehicle(track, colour) {
    const { map, pen } = this;
    const [x, y] = map.toPixel(track.at(-1));
    const astern = track.findLast((p) => Math.hypot(map.toPixel(p)[0] - x, map.toPixel(p)[1] - y) > 6);
    const [fromX, fromY] = astern ? map.toPixel(astern) : [x, y + 1];
    pen.save();
    pen.translate(x, y);
    pen.rotate(Math.atan2(y - fromY, x - fromX));
    const hull = new Path2D("M11 0L-7 7L-3 0L-7 -7Z");
    Object.assign(pen, { fillStyle: map.colour(colour), strokeStyle: map.colour("card"), lineWidth: 3 });
    pen.stroke(hull);
    pen.fill(hull);
    pen.restore();
  }

  // claim takes a box, if it is free and on the map.
  claim(x, y, width, height) {
    const free = x >= 0 && y >= 0 && x + width <= this.map.width && y + height <= this.map.height &&
      this.taken.every(([left, top, w, h]) => x >= left + w || left >= x + width || y >= top + h || top >= y + height);
    if (free) this.taken.push([x, y, width, height]);
    return free;
  }

  claimAround([x, y], radius) {
    return this.claim(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  // numbers gives the visits, and then the stops to come, their place in the order. Of many, it numbers every so many.
  numbers({ visits, stops, colour }, vehicles) {
    const { map, pen } = this;
    const seen = visits.concat(stops).map((site, i) => ({ site, place: i + 1 })).filter(({ site }) => map.shows(site.at));
    const every = roundStep(Math.max(1, (seen.length * vehicles * 7000) / (map.width * map.height)));
    Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
    return seen.filter(({ site, place }) => {
      const at = map.toPixel(site.at);
      if ((place > 1 && place % every) || !this.claimAround(at, Signs.radius - 1)) return false;
      pen.fillStyle = map.colour(colour ?? (place <= visits.length ? "visited" : "plan"));
      pen.beginPath();
      pen.arc(...at, Signs.radius, 0, 2 * Math.PI);
      pen.fill();
      Object.assign(pen, { fillStyle: map.colour("card"), font: `600 ${Math.min(11, 27 / String(place).length)}px system-ui, sans-serif` });
      pen.fillText(place, at[0], at[1] + 0.5);
      return true;
    }).map(({ site }) => site);
  }

  // arrows puts one on each long leg, and some along short ones. They lie before the middle, so that those of a way out and back differ.
  arrows(line, colour) {
    const { map, pen } = this;
    const head = new Path2D("M7 0L-6 5L-3 0L-6 -5Z");
    pen.fillStyle = map.colour(colour);
    let since = 0;
    for (let i = 1; i < line.length; i++) {
      const [[x, y], [toX, toY]] = [map.toPixel(line[i - 1]), map.toPixel(line[i])];
      const length = Math.hypot(toX - x, toY - y);
      const at = [x + 0.4 * (toX - x), y + 0.4 * (toY - y)];
      since += length;
      if (!length || (length < 40 && since < 130) || !this.claimAround(at, 5)) continue;
      since = 0;
      pen.save();
      pen.translate(...at);
      pen.rotate(Math.atan2(toY - y, toX - x));
      pen.fill(head);
      pen.restore();
    }
  }

  names(sites, gap) {
    const { map, pen } = this;
    Object.assign(pen, { font: "12px system-ui, sans-serif", textAlign: "left", textBaseline: "top", lineWidth: 3 });
    Object.assign(pen, { fillStyle: map.colour("ink"), strokeStyle: map.colour("water") });
    for (const site of sites) {
      const letters = [...site.id];
      const name = letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : site.id;
      const [[x, y], { width }] = [map.toPixel(site.at), pen.measureText(name)];
      const corner = [[x + gap, y - 12], [x - gap - width, y - 12], [x - width / 2, y - gap - 12], [x - width / 2, y + gap]]
        .find((at) => this.claim(...at, width, 12));
      if (!corner) continue;
      pen.strokeText(name, ...corner);
      pen.fillText(name, ...corner);
    }
  }

  scaleBar(unitless) {
    const { map, pen } = this;
    const metres = roundStep(60 / map.scale);
    Object.assign(pen, { fillStyle: map.colour("ink"), font: "12px system-ui, sans-serif", textAlign: "left", textBaseline: "alphabetic" });
    pen.fillRect(14, map.height - 14, metres * map.scale, 2);
    pen.fillText(unitless ? number(metres) : `${amount(metres, "m", 5 * metres)} · north is up`, 14, map.height - 20);
    this.claim(14, map.height - 32, 130, 20);
  }
}
