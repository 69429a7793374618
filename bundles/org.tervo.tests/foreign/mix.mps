NAME          MIX
OBJSENSE
    MAX
ROWS
 N  GAIN
 L  ROOM
 G  FLOOR
 E  TIE
COLUMNS
    X         GAIN      2.0            ROOM      1.0
    X         TIE       1.0
    Y         GAIN      3.0            ROOM      2.0
    Y         FLOOR     1.0
    Z         TIE       -1.0
RHS
    RHS       ROOM      10.0           FLOOR     1.0
    RHS       GAIN      -4.0
RANGES
    RNG       FLOOR     2.0
BOUNDS
 UP BND       X         4.0
 FR BND       Z
ENDATA
