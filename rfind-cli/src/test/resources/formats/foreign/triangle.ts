! Three ports as a lower triangle, from the highest frequency down to DC
[Version] 2.0
# MHz S RI R 50
[Number of Ports] 3
[Number of Frequencies] 3
[Reference] 50 50
50
[Matrix Format] Lower
[Network Data]
910 0.22 0
    0.42 0 0.44 0
    0.62 0 0.64 0 0.66 0
900 0.11 0
    0.21 0 0.22 0
    0.31 0 0.32 0 0.33 0
0   1 0
    0 0 1 0
    0 0 0 0 1 0
[End]
