# When the service of a site may begin. A vehicle that is early waits.

# That of a site, which may be listed before or after.
string id

# Each is empty for no limit, or a time as in a file of sites: seconds from departure ("600", "90min"),
# a date with a zone ("2026-06-01T08:30Z"), or a time of day ("08:30") in the zone of the time_zone parameter.
string open
string close
