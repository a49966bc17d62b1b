
// Report ties the controls to the views. The address keeps the run and the plan, as #run=0&plan=12.
class Report {
  constructor({ runs, fleet, comparison, plume, following }) {
    this.runs = runs.map((run, index) => new Run(run, index, Boolean(following)));
    Object.assign(this, { fleet, plume, slider: byId("slider"), map: new MapView(byId("map"), byId("tip")) });
    this.frame();
    if (comparison?.length) showComparison(comparison);
    if (this.runs.length > 1) byId("runs").append(...this.runs.map((run) => this.tab(run)));
    if (fleet) showFleet(this.runs);
    this.listen();

    const asked = new URLSearchParams(location.hash.slice(1));
    this.select(this.runs[Number(asked.get("run"))] ?? this.runs[0]);
    this.show(Number(asked.get("plan")) > 0 ? Math.round(Number(asked.get("plan"))) - 1 : this.run.end);
  }

  frame() {
    const { runs, plume } = this;
    const topReward = largest(runs, (run) => run.topReward());
    this.map.frame({ route: runs.flatMap((run) => run.everyPlace()), sites: runs[0].everySite(), topReward, plume });
    byId("top-reward").textContent = `${number(topReward)} or more`;
  }

  // update takes a run that has grown. A reader who is looking at an earlier plan stays there.
  update(run) {
    const [atEnd, scrolled] = [this.step === this.run.end, byId("events").scrollTop];
    this.runs = [run];
    this.frame();
    this.select(run);
    this.show(atEnd ? run.end : this.step);
    byId("events").scrollTop = scrolled;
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
    addEventListener("resize", () => this.show(this.step));
    this.slider.addEventListener("input", () => this.show(Number(this.slider.value)));
    this.slider.addEventListener("change", () => this.remember());
    byId("play").addEventListener("click", () => (this.timer ? this.pause() : this.play()));
  }

  select(run) {
    this.run = run;
    this.slider.max = run.end;
    [...byId("runs").children].forEach((tab, i) => tab.setAttribute("aria-pressed", this.runs[i] === run));
    const duration = largest(this.runs, (one) => one.summary.duration);
    const onSeek = (time) => this.show(run.stepAt(time));
    this.plots = Object.entries({
      "reward-plot": rewardSeries(run, this.runs),
      "budget-plot": budgetSeries(run, run.unit),
      "solve-plot": solveSeries(run),
    }).map(([id, content]) => new Plot(byId(id), { ...content, duration, onSeek }));
    showVerdict(run, this.fleet ? `${run.name}: ` : "");
    showTiles(run, run.unit);
    showEvents(run, (time) => this.show(countUntil(run.plans, time)));
    showVisits(run);
  }

  show(step) {
    const { run } = this;
    this.slider.value = this.step = Math.max(0, Math.min(step, run.end));
    const scene = run.scene(this.step);
    this.map.draw(this.fleet ? fleetScene(this.runs, run, this.step) : scene);
    showField(run, run.timeOf(this.step), this.map.scene, this.map);
    showFacts(run, this.step, scene, run.unit);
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

const data = JSON.parse(byId("data").textContent);
const report = new Report(data);
if (data.following) follow(report, data);
