
// Plot draws series against mission time. A series has a name, a colour, points [time, value],
// and perhaps a style, "dashed" or "dot".
class Plot {
  static box = { width: 400, height: 230, left: 44, right: 390, top: 22, bottom: 190 };

  constructor(holder, { series, duration, unit, onSeek }) {
    const { width, height, left, right, top, bottom } = Plot.box;
    series = series.filter(({ points }) => points.length);
    const values = series.flatMap(({ points }) => points.map(([, value]) => value));
    const [low, high] = [-largest(values, (value) => -value), largest(values, (value) => value) || 1];
    const step = roundStep((high - low) / 5);
    const [floor, ceiling] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
    duration ||= 1;
    this.x = (time) => (left + ((right - left) * time) / duration).toFixed(1);
    this.y = (value) => (bottom - ((bottom - top) * (value - floor)) / (ceiling - floor)).toFixed(1);
    this.cursor = svg("path", { class: "cursor" });

    const drawing = svg("svg", { class: "plot", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${unit} against time` },
      svg("text", { x: 0, y: 10 }, unit),
      ...this.valueAxis(floor, ceiling, step), ...this.timeAxis(duration),
      ...series.toReversed().map((one) => this.line(one)), this.cursor);
    drawing.addEventListener("click", (event) =>
      onSeek((((event.offsetX * width) / drawing.clientWidth - left) / (right - left)) * duration));
    const keys = series.map(({ name, colour, style = "" }) => html("li", {}, tinted(html("i", { class: `key ${style}` }), colour), name));
    if (series.length) holder.replaceChildren(drawing, html("ul", { class: "legend" }, ...keys));
    else holder.replaceChildren(html("p", { class: "muted" }, "None was recorded."));
  }

  valueAxis(floor, ceiling, step) {
    const { left, right } = Plot.box;
    return Plot.ticks(floor, ceiling, step).flatMap((value) => [
      svg("path", { class: "grid", d: `M${left} ${this.y(value)}H${right}` }),
      svg("text", { x: left - 6, y: this.y(value), dy: 4, "text-anchor": "end" }, value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 })),
    ]);
  }

  timeAxis(duration) {
    const { left, right, bottom } = Plot.box;
    const { name, worth } = readable(duration, "s");
    return Plot.ticks(0, duration / worth, roundStep(duration / worth / 7))
      .map((time) => svg("text", { x: this.x(time * worth), y: bottom + 16, "text-anchor": "middle" }, number(time)))
      .concat(svg("text", { x: (left + right) / 2, y: bottom + 33, "text-anchor": "middle" }, `Mission time (${name})`));
  }

  static ticks(from, to, step) {
    return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => from + i * step);
  }

  line({ points, colour, style = "" }) {
    const places = [...new Set(points.map(([time, value]) => `${this.x(time)} ${this.y(value)}`))];
    const d = style === "dot" ? places.map((place) => `M${place}h0`).join("") : `M${places.join("L")}`;
    return tinted(svg("path", { class: style, d }), colour);
  }

  mark(time) {
    this.cursor.setAttribute("d", `M${this.x(time)} ${Plot.box.top}V${Plot.box.bottom}`);
  }
}

function rewardSeries(run, runs) {
  const collected = (one) => ({ name: runs.length > 1 ? one.name : "Collected", colour: one.colour, points: one.fixes.map((fix) => [fix.t, fix.collected]) });
  const expected = run.plans.map((plan) => [plan.t, (run.fixAt(plan.t)?.collected ?? 0) + plan.reward]);
  return { unit: "Reward", series: [...runs.map(collected), { name: "Expected in all", colour: run.colour, style: "dashed", points: expected }] };
}

function budgetSeries(run, unit) {
  const { name, worth } = readable(run.summary.budget, unit);
  const ofPlans = (value) => run.plans.filter((plan) => plan.cost < 1e15).map((plan) => [plan.t, value(plan) / worth]);
  return {
    unit: name,
    series: [
      { name: "Left", colour: run.colour, points: run.fixes.map((fix) => [fix.t, fix.left / worth]) },
      { name: "The plan needs", colour: "muted", points: ofPlans((plan) => plan.cost) },
      { name: "Reserve", colour: "bad", style: "dashed", points: run.plans.some((plan) => plan.reserve) ? ofPlans((plan) => plan.reserve ?? 0) : [] },
    ],
  };
}

function solveSeries(run) {
  const [unit, scale] = largest(run.solves, (solve) => Math.max(solve.seconds, solve.deadline)) < 1 ? ["ms", 1000] : ["s", 1];
  const limits = run.solves.filter((solve) => solve.deadline).map((solve) => [solve.t, scale * solve.deadline]);
  if (limits.length) limits.push([run.summary.duration, limits.at(-1)[1]]);
  return {
    unit,
    series: [
      { name: "Solve", colour: run.colour, style: "dot", points: run.solves.map((solve) => [solve.t, scale * solve.seconds]) },
      { name: "Deadline", colour: "bad", style: "dashed", points: limits },
    ],
  };
}
