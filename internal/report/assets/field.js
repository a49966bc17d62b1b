
// The ramps run from the least value to the most, and keep their order in grey.
const fieldRamps = {
  means: [[38, 20, 84], [48, 88, 150], [30, 152, 140], [126, 204, 86], [250, 232, 70]],
  deviations: [[255, 252, 240], [250, 200, 130], [228, 110, 70], [150, 40, 90], [50, 15, 70]],
};

// showField draws the last map before a time: the mean and the uncertainty, each under the tracks.
function showField(run, time, scene, view) {
  const field = run.fields[Math.max(0, countUntil(run.fields, time) - 1)];
  byId("field").hidden = !field;
  if (!field) return;
  const known = field.measured > 1;
  const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: 4 });
  byId("field-facts").textContent = `At ${clock(field.t)}, ${percent(field.left)} of the variance is left. ` + (known
    ? `From ${number(field.measured)} samples, with ${number(field.spikes)} left out as spikes: correlation length ${amount(field.length, "m")}, noise variance ${number(field.noise)}.`
    : "Nothing has been measured, so the uncertainty is a share of the field's own.");
  drawField("means", field, scene, view, field.measured ? [figure(field.low), figure(field.high)] : ["", ""]);
  drawField("deviations", field, scene, view, ["0", known ? number(field.deviation) : "1"]);
}

function drawField(layer, field, scene, view, [least, most]) {
  const canvas = byId(`field-${layer}`);
  const { corner: [west, south], side, columns, rows } = field.grid;
  const [width, height, pen] = [canvas.clientWidth, canvas.clientHeight, canvas.getContext("2d")];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  const bounds = [[west, west + side * columns], [south, south + side * rows]];
  const scale = scaleFor(bounds, width - 16, height - 16);
  const toPixel = projection(middleOf(bounds), scale, [width / 2, height / 2]);
  const layers = new Layers({ ...view, pen, width, height }, toPixel);
  layers.drawChart(scene.chart ?? {});
  if (columns && rows) {
    pen.imageSmoothingEnabled = false;
    pen.drawImage(fieldImage(atob(field[layer]), columns, rows, fieldRamps[layer]), ...toPixel([west, bounds[1][1]]), scale * side * columns, scale * side * rows);
  }
  layers.stroke(scene.chart?.shores, "coast", 1);
  if (layer === "means") layers.stroke(view.plume, "#ffffff", 1, [3, 3]);
  layers.stroke([scene, ...(scene.fleet ?? [])].map((v) => v.track), layer === "means" ? "#ff8a7a" : "#1668d9", 1.2);

  const ramp = html("i", { class: "key ramp" });
  ramp.style.background = `linear-gradient(90deg, ${fieldRamps[layer].map((stop) => `rgb(${stop})`)})`;
  byId(`field-${layer}-key`).replaceChildren(html("li", {}, least, ramp, most));
}

// fieldImage has a pixel for each cell, with north at the top.
function fieldImage(steps, columns, rows, ramp) {
  const image = new ImageData(columns, rows);
  for (let cell = 0; cell < steps.length; cell++) {
    if (!steps.charCodeAt(cell)) continue;
    const along = ((steps.charCodeAt(cell) - 1) / 254) * (ramp.length - 1);
    const i = Math.min(ramp.length - 2, Math.floor(along));
    const pixel = (rows - 1 - Math.floor(cell / columns)) * columns + (cell % columns);
    image.data.set([...ramp[i].map((from, c) => from + (ramp[i + 1][c] - from) * (along - i)), 255], 4 * pixel);
  }
  const canvas = html("canvas", { width: columns, height: rows });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}
