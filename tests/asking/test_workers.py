import asyncio
import threading

from querybuilder.asking.workers import in_engine


def test_work_that_is_held_up_holds_up_no_other():
    freed = threading.Event()

    async def clicks():
        held = asyncio.create_task(in_engine(freed.wait, 60))
        await asyncio.sleep(0)
        others = await asyncio.gather(*(in_engine(abs, -n) for n in range(5)))
        was_waiting = not held.done()
        freed.set()
        return others, was_waiting, await held

    # A browser test's event loop may be running on this thread.
    outcome = []
    thread = threading.Thread(target=lambda: outcome.append(asyncio.run(clicks())))
    thread.start()
    thread.join()
    assert outcome == [([0, 1, 2, 3, 4], True, True)]
