
// Report ties the controls to the views. The address keeps the run and the plan, as #run=0&plan=12.
class Report {
  constructor({ runs, unit, comparison, plume }) {
    this.runs = runs.map((run, index) => new Run(run, index));
    this.unit = unit;
    this.slider = byId("slider");
    this.map = new MapView(byId("map"), byId("tip"), this.runs, plume ?? []);
    byId("top-reward").textContent = `${number(this.map.topReward)} or more`;
    if (comparison?.length) showComparison(comparison, this.runs);
    if (this.runs.length > 1) byId("runs").append(...this.runs.map((run) => this.tab(run)));
    this.listen();

    const asked = new URLSearchParams(location.hash.slice(1));
    this.select(this.runs[Number(asked.get("run"))] ?? this.runs[0]);
    this.show(Number(asked.get("plan")) > 0 ? Math.round(Number(asked.get("plan"))) - 1 : this.run.end);
  }

  tab(run) {
    const button = html("button", {}, tinted(html("i", { class: "key dot" }), run.colour), run.name);
    button.addEventListener("click", () => {
      const [atEnd, time] = [this.step === this.run.end, this.run.timeOf(this.step)];
      this.select(run);
      this.show(atEnd ? run.end : run.stepAt(time));
      this.remember();
    });
    return button;
  }

  listen() {
    const on = (id, action) => byId(id).addEventListener("click", action);
    this.slider.addEventListener("input", () => this.show(Number(this.slider.value)));
    this.slider.addEventListener("change", () => this.remember());
    on("play", () => (this.timer ? this.pause() : this.play()));
    on("zoom-in", () => this.map.magnify(1.6));
    on("zoom-out", () => this.map.magnify(1 / 1.6));
    on("zoom-fit", () => {
      this.map.fit();
      this.map.draw();
    });
    addEventListener("resize", () => this.map.draw());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.map.draw());
  }

  select(run) {
    this.run = run;
    this.slider.max = run.end;
    [...byId("runs").children].forEach((tab, i) => tab.setAttribute("aria-pressed", this.runs[i] === run));
    const duration = largest(this.runs, (one) => one.summary.duration);
    const onSeek = (time) => this.show(run.stepAt(time));
    this.plots = Object.entries({
      "reward-plot": rewardSeries(run, this.runs),
      "budget-plot": budgetSeries(run, this.unit),
      "solve-plot": solveSeries(run),
    }).map(([id, content]) => new Plot(byId(id), { ...content, duration, onSeek }));
    showVerdict(run);
    showTiles(run, this.unit);
    showEvents(run, (time) => this.show(countUntil(run.plans, time)));
    showVisits(run);
  }

  show(step) {
    const { run } = this;
    this.slider.value = this.step = Math.max(0, Math.min(step, run.end));
    const scene = run.scene(this.step);
    this.map.draw(scene);
    showFacts(run, this.step, scene, this.unit);
    for (const plot of this.plots) plot.mark(run.timeOf(this.step));
  }

  remember() {
    location.replace(`#run=${this.runs.indexOf(this.run)}&plan=${this.step + 1}`);
  }

  // play goes through the plans in about 20 seconds at most.
  play() {
    if (this.step === this.run.end) this.show(0);
    byId("play").textContent = "Pause";
    this.timer = setInterval(() => {
      this.show(this.step + Math.ceil(this.run.end / 250));
      if (this.step === this.run.end) this.pause();
    }, 80);
  }

  pause() {
    this.timer = clearInterval(this.timer);
    byId("play").textContent = "Play";
  }
}

const report = new Report(JSON.parse(byId("data").textContent));
