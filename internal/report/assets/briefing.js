
function showBriefing({ sites, order, path, chart, keepOut, fences, unitless, fleet, meetings }) {
  const topReward = largest(sites, (site) => site.reward);
  const map = new MapView(byId("map"), byId("tip"));
  const stopsOf = (numbers) => (numbers ?? []).map((n) => sites[n]);
  map.frame({ route: path.concat(fleet.flatMap((v) => v.path)), sites, topReward, unitless });
  map.draw({
    chart, fences, obstacles: keepOut, plan: path, start: path[0],
    sites: sites.toSorted((a, b) => a.reward - b.reward), stops: stopsOf(order), meetings,
    fleet: fleet.map((v) => ({ colour: v.colour, plan: v.path, start: v.path[0], stops: stopsOf(v.order), visits: [], track: [] })),
  });
  byId("legend").prepend(...fleet.map(fleetKey));
  fleet.forEach((v, k) => byId(k ? `legs-${k}` : "legs").style.setProperty("--plan", v.colour));
  byId("top-reward").textContent = number(topReward);
  return map;
}

const briefingMap = showBriefing(JSON.parse(byId("data").textContent));
