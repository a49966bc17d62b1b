
function showBriefing({ sites, order, path, chart, keepOut, fences, unitless }) {
  const topReward = largest(sites, (site) => site.reward);
  const map = new MapView(byId("map"), byId("tip"));
  map.frame({ route: path, sites, topReward, unitless });
  map.draw({
    chart, fences, obstacles: keepOut, plan: path, start: path[0],
    sites: sites.toSorted((a, b) => a.reward - b.reward), stops: (order ?? []).map((n) => sites[n]),
  });
  byId("top-reward").textContent = number(topReward);
  return map;
}

const briefingMap = showBriefing(JSON.parse(byId("data").textContent));
