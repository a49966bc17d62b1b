/**:
  ros__parameters:
    reserve: 0.6
    replan_period: 30.0
    propulsion_power: 70.0
    hotel_power: 12.0
