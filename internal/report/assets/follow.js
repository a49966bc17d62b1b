
// follow asks the server twice a second for what the recording has gained, and gives it to the report.
async function follow(report, { following, runs: [run] }) {
  const entries = run.entries ?? [];
  let grew = Date.now();
  for (;;) {
    let trouble;
    try {
      const news = await (await fetch(`news?from=${entries.length}`, { signal: AbortSignal.timeout(30000) })).json();
      if (news.mission !== following) {
        history.replaceState(null, "", location.pathname);
        return location.reload();
      }
      for (const entry of news.entries ?? []) entries.push(entry);
      if (news.entries?.length) {
        grew = Date.now();
        report.update(new Run({ ...run, entries, summary: news.summary }, 0, true));
      }
      // A vehicle that lies still is recorded every 30 s.
      const quiet = (Date.now() - grew) / 1000;
      trouble = news.fault ?? (quiet > 40 && report.run.underWay ? `Nothing has been recorded for ${clock(quiet)}.` : "");
    } catch {
      trouble = "The server does not answer. This is the last that it told.";
    }
    byId("trouble").textContent = trouble;
    await new Promise((done) => setTimeout(done, 500));
  }
}
