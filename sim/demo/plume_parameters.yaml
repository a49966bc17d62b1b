# What `make demo MAP=1` lays over config/demo.yaml.
/**/orienteer:
  ros__parameters:
    budget: 8000.0
    # A guess, which the node corrects as the measurements come.
    correlation_length: 120.0
