# The windows of all the sites that have one. Each message replaces the last, and an empty one lifts them all.

Window[] windows
