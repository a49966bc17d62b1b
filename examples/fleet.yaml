# Two boats for stations.csv. What a vehicle does not set comes from the flags or the parameter file.
vehicles:
  - {name: tern, budget: 9km, speed: 2}
  - {name: skua, budget: 150Wh, propulsion_power: 70, hotel_power: 12, reserve: 10%}
rendezvous:
  - {name: handover, at: [E1, S1, N1], open: 40min, close: 60min, for: 5min}
