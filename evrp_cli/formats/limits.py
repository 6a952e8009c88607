"""The stated limits on input. Past one, a file is refused before it can fill the memory."""

MEGABYTE = 1_000_000

MAX_NODES = 10_000
MAX_FILE_BYTES = 32 * MEGABYTE
MAX_MATRIX_BYTES = 256 * MEGABYTE
MAX_LINES = 200_000
MAX_LINE_LENGTH = 1_000_000
MAX_CELLS = 1_000_000
MAX_XML_ELEMENTS = 200_000
MAX_XML_DEPTH = 30
MAX_PLAN_STOPS = 100_000
# The checker chooses an amount at each, which takes milliseconds.
MAX_ROUTE_STATION_VISITS = 1_000
MAX_ID_LENGTH = 200
# Sums and squares of such numbers stay finite.
MAX_MAGNITUDE = 1e12
