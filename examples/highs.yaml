# Solves each cluster with a mixed-integer programme on HiGHS. From the top of the repository:
#
#   pip install highspy
#   orienteer plan sites.csv --budget 350 --config examples/highs.yaml
#
# Elsewhere, and for the node, give the script's whole path.
/**:
  ros__parameters:
    solver: command
    solver_command: [python3, examples/highs_solver.py]
    tcluster: 2.0
    max_cluster_size: 12
    # The deadline wins over tcluster. This one has room for about 100 sites on two cores.
    deadline: 20.0
