# The planner, the follower and the window's marks, for world.sdf. The launch file adds sites.csv and land.geojson.
/**/orienteer:
  ros__parameters:
{{.Planner}}
{{- if not .HasChart}}
    land: ""
{{- end}}

/**/follower:
  ros__parameters:
    # More than the thrusters can give, so that the boat holds its speed through the water and a current matters.
    speed: {{times .Speed 1.5}}
    max_thrust: {{times .Thrust 1}}
    drag: {{times .Drag 1}}
    max_turn_rate: 0.6
    response: 1.5
    speed_gain: 80
    turn_gain: 100

/**/scene:
  ros__parameters:
    mark_size: {{times .View.MarkSize 1}}
{{- range $boat := .Boats}}{{with .End}}

/{{$boat.Name}}/orienteer:
  ros__parameters:
    end: [{{printf "%.3f, %.3f" .X .Y}}]
{{- end}}{{end}}
