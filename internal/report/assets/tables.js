
const term = (name, ...value) => html("div", {}, html("dt", {}, name), html("dd", {}, ...value));
const tableRow = (...cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell)));

// replaceAll is replaceChildren for more nodes than a call can take as arguments.
function replaceAll(holder, nodes) {
  holder.replaceChildren();
  for (const node of nodes) holder.append(node);
}

function showVerdict(run, whose) {
  const { state, left } = run.summary;
  const fault = run.fault || (left < 0 && "Over budget");
  const finished = state === "finished";
  byId("verdict").textContent = whose + (fault || (finished ? "Finished within budget" : run.underWay ? "Under way" : "Recording ends before the mission does"));
  byId("verdict").className = `badge ${fault ? "bad" : finished ? "good" : "muted"}`;
}

function showTiles(run, unit) {
  const { collected, visits, budget, left, duration, solves, slowest } = run.summary;
  const tile = (name, value, note) => term(name, value, html("small", {}, note));
  const known = new Set(run.everySite().map((site) => site.id)).size;
  const deadline = run.solves.at(-1)?.deadline;
  byId("tiles").replaceChildren(
    tile("Reward", number(collected), "collected"),
    tile("Sites visited", number(visits), `of ${number(known)}`),
    tile("Budget used", budget ? percent(1 - left / budget) : "–", `${amount(left, unit)} left of ${amount(budget, unit)}`),
    tile("Duration", clock(duration), "mission time"),
    tile("Plans", number(run.plans.length), solves ? `from ${number(solves)} solves` : "recorded"),
    tile("Slowest solve", solves ? solveTime(slowest) : "–", deadline ? `deadline ${solveTime(deadline)}` : "none was timed"),
  );
}

function showFacts(run, step, scene, unit) {
  const time = run.timeOf(step);
  const [plan, fix] = [run.planAt(step), run.fixAt(time)];
  const cost = (value) => amount(value, unit, run.summary.budget);
  const state = sentence((plan ?? run.summary).state || "unknown");
  byId("moment").textContent = `At ${clock(time)}`;
  byId("position").textContent = step < run.end ? `Plan ${step + 1} of ${run.end}` : run.underWay ? "Now" : "End";
  byId("facts").replaceChildren(
    term("State", plan?.infeasible ? html("span", { class: "bad" }, `${state}, infeasible`) : state),
    term("Sites visited", number(scene.visits.length)),
    term("Sites in the plan", plan ? number(plan.stops) : "–"),
    term("Reward collected", fix ? number(fix.collected) : "–"),
    term("Reward in the plan", plan ? number(plan.reward) : "–"),
    term("Budget left", fix ? cost(fix.left) : "–"),
    term("The plan needs", plan ? cost(plan.cost) : "–"),
  );
  run.notes.forEach((note, i) => byId("events").children[i].classList.toggle("later", note.t > time));
}

function showEvents(run, onSeek) {
  const items = run.notes.map(({ t, note }) => {
    const button = html("button", {}, html("time", {}, clock(t)), note);
    button.addEventListener("click", () => onSeek(t));
    return html("li", {}, button);
  });
  replaceAll(byId("events"), items.length ? items : [html("li", { class: "muted" }, "None")]);
}

function showVisits(run) {
  replaceAll(byId("visits"), run.visits.map(({ id, t, at, reward }) => tableRow(id, clock(t), at[0].toFixed(1), at[1].toFixed(1), number(reward))));
}

function showFleet(runs) {
  const total = (figure) => number(runs.reduce((sum, run) => sum + run.summary[figure], 0));
  // Each vehicle's map has the others' samples too.
  const collected = runs[0].fields.length ? number(largest(runs, (run) => run.summary.collected)) : total("collected");
  replaceAll(byId("vehicles"), runs.map(({ name, colour, fault, unit, summary }) => tableRow(
    html("span", {}, tinted(html("i", { class: "key dot" }), colour), " ", html("bdi", {}, name)),
    number(summary.collected), number(summary.visits), amount(summary.left, unit, summary.budget), clock(summary.duration),
    fault ? html("span", { class: "bad" }, sentence(fault)) : sentence(summary.state || "unknown"),
  )).concat(tableRow("All", collected, total("visits"), "", "", "")));
}

function showComparison(rows) {
  const top = largest(rows, (row) => row.mean + row.spread) || 1;
  const along = (value) => `${(100 * Math.max(0, value)) / top}%`;
  const count = (n) => html("span", { class: n ? "bad" : "" }, number(n));
  const [first] = rows;
  byId("comparison-title").textContent = `Strategies compared, over ${first.missions === 1 ? "one seed" : `${number(first.missions)} seeds`}`;
  replaceAll(byId("comparison"), rows.map((row, i) => {
    const bar = svg("svg", { class: "bar" },
      svg("rect", { width: along(row.mean), height: 16, rx: 3 }),
      svg("line", { x1: along(row.mean - row.spread), x2: along(row.mean + row.spread), y1: 8, y2: 8 }));
    const change = (row.mean / first.mean - 1).toLocaleString("en", { style: "percent", signDisplay: "exceptZero" });
    return tableRow(row.name, tinted(bar, `run-${i % 4}`), row.missions > 1 ? `${number(row.mean)} ± ${number(row.spread)}` : number(row.mean),
      i && first.mean ? change : "", percent(row.used), count(row.stranded), count(row.grounded),
      ...(row.map ? [percent(row.map.variance_left)] : []), ...(row.map?.judged ? [number(row.map.error), amount(row.map.peak_metres, "m")] : []));
  }));
}
