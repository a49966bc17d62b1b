name: The cove
parameters: boat.yaml
settings: {land: [island.geojson], iterations: 500}
sites:
  - {file: stations.csv}
unknown_current: {speed: [0, 0.3], toward: [0, 360]}
vehicle: {position_noise: 0.3, power_factor: [90%, 110%]}
