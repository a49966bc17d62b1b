settings: {budget: 3Wh, battery_capacity: 3.2, propulsion_power: 70, iterations: 50}
sites: [{id: s, at: [0, 0], size: [200, 200], count: 10}]
