"""Reading imports from several threads, as a cluster's worker does."""

import gc
import time
from concurrent.futures import ThreadPoolExecutor

from evrp_cli.user_code.imports import parsed


def test_threads_may_parse_at_once(tmp_path):
    """A collection in the midst of a parse lets another thread in, which broke Python 3.11."""
    source = tmp_path / "long.py"
    source.write_text("x = [[[(1, f(2))]]]\n" * 3000)

    def at_depth(depth):
        return at_depth(depth - 1) if depth else parsed(source)

    def give_way(*_):
        time.sleep(0.0001)

    gc.callbacks.append(give_way)
    thresholds = gc.get_threshold()
    gc.set_threshold(700)
    try:
        with ThreadPoolExecutor(4) as pool:
            trees = list(pool.map(at_depth, range(8)))
    finally:
        gc.callbacks.remove(give_way)
        gc.set_threshold(*thresholds)
    assert [len(tree.body) for tree in trees] == [3000] * 8
