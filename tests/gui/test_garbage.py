import gc
import weakref

from authority_desk.gui.shell import garbage


class Cycle:
    def __init__(self):
        self.itself = self


def test_what_outlives_a_slow_collection_is_left_out_until_the_sweep(monkeypatch):
    monkeypatch.setattr(garbage, "_SLOW_SECONDS", 0)
    callbacks, collector = list(gc.callbacks), garbage.Collector()
    collector.start()
    try:
        held = Cycle()
        alive = weakref.ref(held)
        gc.collect()
        del held
        gc.collect()
        assert alive() is not None
        collector.sweep()
        assert alive() is None
    finally:
        gc.callbacks[:] = callbacks
        gc.unfreeze()
