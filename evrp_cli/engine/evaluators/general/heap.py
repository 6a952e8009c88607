"""The queue of the search: lowest key first, and of equal keys the newest item."""

from evrp_cli.engine.compiling.jit import Records, inlined


@inlined
def _precedes(key: float, item: int, entry: Records) -> bool:
    return bool(key < entry.key or (key == entry.key and item > entry.ticket))


@inlined
def push(rules: Records, heap: Records, key: float, item: int) -> None:
    place = rules.heap_size
    rules.heap_size += 1
    while place > 0:
        above = heap[(place - 1) >> 1]
        if not _precedes(key, item, above):
            break
        heap[place].key, heap[place].ticket = above.key, above.ticket
        place = (place - 1) >> 1
    heap[place].key, heap[place].ticket = key, item


@inlined
def pop(rules: Records, heap: Records) -> int:
    first = int(heap[0].ticket)
    rules.heap_size -= 1
    key, item = heap[rules.heap_size].key, heap[rules.heap_size].ticket
    place, below = 0, 1
    while below < rules.heap_size:
        if below + 1 < rules.heap_size and _precedes(
            heap[below + 1].key, heap[below + 1].ticket, heap[below]
        ):
            below += 1
        if _precedes(key, item, heap[below]):
            break
        heap[place].key, heap[place].ticket = heap[below].key, heap[below].ticket
        place, below = below, 2 * below + 1
    heap[place].key, heap[place].ticket = key, item
    return first
