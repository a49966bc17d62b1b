# All that one vehicle tells the others of its fleet. Each message stands alone, so any may be lost, late or doubled.
#
# Sites are numbered from 0 in the order of their ids' bytes. A digest is a 32-bit FNV-1a hash.
# Packed values run from the lowest bit of the first byte up. The fields are in the order that needs least padding.

# The bits of flags.
# It takes sites. It does not while it awaits its start, is ordered home, or has been paused for peer_timeout.
uint8 AVAILABLE=1
# It has planned for its share of the deal, so what it does not claim of that is free.
uint8 SETTLED=2
# It is at the first site of its route.
uint8 ON_STATION=4
uint8 OPEN_END=8
# It holds its speed over the ground.
uint8 OVER_GROUND=16
uint8 HAS_DATUM=32
# Its sites were given in latitude and longitude.
uint8 GEOGRAPHIC=64

# The values of unit.
uint8 METRES=0
uint8 SECONDS=1
uint8 WATT_HOURS=2

# The values in sites. VISITED is by any vehicle, and CLAIMED is on this one's route.
uint8 ABLE=0
uint8 UNABLE=1
uint8 CLAIMED=2
uint8 VISITED=3

# Its datum, if it has one.
float64 latitude
float64 longitude

# The digest of fleet_name.
uint32 fleet
# Differs each time that the node starts. Within one boot, the sequence rises.
uint32 boot
uint32 sequence

# Vehicles share sites only if all three agree. The digests are of the ids, and of the positions to about a metre.
uint32 site_count
uint32 id_digest
uint32 place_digest

# The deal that it goes by. A higher round, and then a higher deal, replaces it.
uint32 round
uint32 deal

# Its position and its end, in metres in its own frame.
float32 x
float32 y
float32 z
float32 end_x
float32 end_y

# What its route may still use, in its unit, and its settings in m/s and W.
float32 budget
float32 speed
float32 propulsion_power
float32 hotel_power

# Seconds until return_by, or infinity.
float32 return_in
# Seconds since the first vehicle of the fleet departed.
float32 clock

# The vehicles of the deal, up to 15. The high half of each is the two halves of its name's digest, XORed.
# The low half is that of the newest sequence that has been heard of it.
uint32[] members
# The digests of the ids of the rendezvous that it has given up. For one that repeats, the id without a number means all.
uint32[] declined
# The first sites of its route, in order: as many as there is room for.
uint32[] route
# Two bits for each site.
uint8[] sites
# For each site, the member that it was dealt to, counting from 1, or 0. Each has as many bits as the count of members.
uint8[] owners

string name
uint8 flags
uint8 unit
