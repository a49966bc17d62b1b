# One boat on three mornings, with a charged battery on each.
- {name: Monday, depart: 2026-06-01T08:00Z}
- {name: Tuesday, depart: 2026-06-02T08:00Z}
- {name: Wednesday, depart: 2026-06-03T08:00Z, budget: 1h}
