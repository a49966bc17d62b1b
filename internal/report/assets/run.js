
// Run is one recorded mission. Its steps are its plans, and then its end.
class Run {
  constructor({ name, fault, summary, entries, unit, tint }, index, live) {
    Object.assign(this, { name, fault, summary, unit, colour: tint ?? `run-${index % 4}`, underWay: live && summary.state !== "finished" });
    entries ??= [];
    const all = (kind) => entries.filter((entry) => entry[kind]).map((entry) => ({ t: entry.t, ...entry[kind] }));
    this.fixes = all("fix");
    this.plans = all("plan");
    this.solves = all("solve");
    this.visits = all("visit");
    this.charts = all("chart");
    this.truths = all("truth");
    this.fields = all("field");
    this.obstacles = entries.filter((entry) => entry.obstacle).map((entry) => entry.obstacle);
    this.notes = entries.filter((entry) => entry.note);
    this.sites = new Map();
    this.applied = 0;
  }

  get end() {
    return this.plans.length;
  }

  timeOf(step) {
    return step < this.end ? this.plans[step].t : this.summary.duration;
  }

  stepAt(time) {
    return time >= this.summary.duration ? this.end : Math.max(0, countUntil(this.plans, time) - 1);
  }

  // planAt is the plan in force. At the end there is none, unless the mission goes on.
  planAt(step) {
    return this.plans[step] ?? (this.underWay ? this.plans.at(-1) : undefined);
  }

  fixAt(time) {
    return this.fixes[Math.max(0, countUntil(this.fixes, time) - 1)];
  }

  // sitesAt replays the changes to the sites, from the start only when going back.
  sitesAt(step) {
    const wanted = Math.min(step + 1, this.end);
    if (wanted < this.applied) [this.sites, this.applied] = [new Map(), 0];
    for (const plan of this.plans.slice(this.applied, wanted)) {
      for (const site of plan.sites ?? []) this.sites.set(site.n, { ...site });
      for (const [n, reward] of plan.rewards ?? []) Object.assign(this.sites.get(n) ?? {}, { reward });
      for (const n of plan.removed ?? []) this.sites.delete(n);
    }
    this.applied = wanted;
    return [...this.sites.values()];
  }

  // scene is what the map shows at a step.
  scene(step, time = this.timeOf(step)) {
    const visits = this.visits.slice(0, countUntil(this.visits, time));
    const done = new Set(visits.map((visit) => visit.id));
    const sites = this.sitesAt(step).filter((site) => !done.has(site.id)).sort((a, b) => a.reward - b.reward);
    const plan = this.planAt(step)?.path ?? [];
    const track = this.fixes.slice(0, Math.max(1, countUntil(this.fixes, time))).map((fix) => fix.at);
    return {
      chart: this.charts[Math.max(0, countUntil(this.charts, time) - 1)],
      sites, visits, plan, track, start: track[0], stops: stopsOn(plan, sites),
      truth: this.truths.slice(0, countUntil(this.truths, time)).map((truth) => truth.at),
      obstacles: this.obstacles,
      earlier: (step < this.end && this.plans[step - 1]?.path) || [],
    };
  }

  // everyPlace is where the vehicle went, or planned to go.
  everyPlace() {
    return this.fixes.concat(this.truths).map((item) => item.at).concat(this.plans.flatMap((plan) => plan.path ?? []));
  }

  everySite() {
    return this.plans.flatMap((plan) => plan.sites ?? []).concat(this.visits);
  }

  // topReward leaves out the highest fiftieth of those given, so that a few do not wash out the colours of the rest.
  topReward() {
    const changes = this.plans.flatMap((plan) => plan.rewards ?? []).map(([, reward]) => reward);
    const rewards = Float64Array.from(changes.concat(this.everySite().map((site) => site.reward))).sort();
    return rewards[Math.floor(0.98 * rewards.length)] || rewards.at(-1) || 0;
  }
}

// fleetScene is what the map shows of all vehicles, at a step of one of them.
function fleetScene(runs, chosen, step) {
  const time = step < chosen.end ? chosen.timeOf(step) : Infinity;
  const scenes = runs.map((run) => (run === chosen ? run.scene(step) : run.scene(run.stepAt(time), Math.min(time, run.summary.duration))));
  const done = new Set(scenes.flatMap((scene) => scene.visits.map((visit) => visit.id)));
  const { chart, obstacles, sites: own } = scenes[runs.indexOf(chosen)];
  const sites = own.filter((site) => !done.has(site.id));
  const fleet = scenes.map(({ plan, visits, track, start }, k) => ({ colour: runs[k].colour, plan, visits, track, start, stops: stopsOn(plan, sites) }));
  return { chart, obstacles, sites, fleet, plan: [], stops: [] };
}

// stopsOn lists the sites that a path goes through, in order.
function stopsOn(path, sites) {
  const byPlace = new Map(path.map((at) => [String(at), []]));
  for (const site of path.length ? sites : []) byPlace.get(String(site.at))?.push(site);
  return [...byPlace.values()].flat();
}

// countUntil is how many of the items, which are in order of time, come no later than time.
function countUntil(items, time) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].t <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
