"""Two kinds of LED at once, each driven by its own asyncio task."""

import asyncio

from pixelwire import Strip


async def wipe(strip: Strip, colour: int) -> None:
    for i in range(len(strip)):
        strip[i] = colour
        await strip.ashow()
        await asyncio.sleep(0.05)


async def main() -> None:
    with Strip("sk6812", 8, data=4) as left, Strip("0808-ic", 12, data=3, clock=2) as right:
        await asyncio.gather(wipe(left, 0x200000), wipe(right, 0x000020))


asyncio.run(main())
