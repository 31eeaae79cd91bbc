import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../../testing/arbitraries.js";
import { Heap } from "./heap.js";

const newHeap = () => new Heap(new WebAssembly.Memory({ initial: 1 }), 1024, 128);

test("slots keep their bytes through growth, and all room comes back", () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 900_000 }), fc.nat(3)), {
    maxLength: 20,
    size: "max",
  });
  const property = fc.property(steps, (list) => {
    const heap = newHeap();
    const live = [];
    list.forEach(([size, dropped], mark) => {
      live.splice(dropped, 1)[0]?.slot.release();
      const slot = heap.allocate(size);
      slot.bytes().fill(mark);
      live.push({ slot, mark, size });
    });
    for (const { slot, mark, size } of live) {
      expect([slot.bytes().length, slot.bytes()[0], slot.bytes().at(-1)]).toEqual([
        size,
        mark,
        mark,
      ]);
      slot.release();
    }
    expect(heap.allocate(20_000_000).bytes().byteOffset).toBe(1024);
  });
  check(property, 40);
});

test("a memory that may not grow has no room for more, and keeps what it has", () => {
  const heap = new Heap(new WebAssembly.Memory({ initial: 1, maximum: 40 }), 1024, 128);
  const slot = heap.allocate(2_000_000);
  expect([heap.hasRoomFor(2_000_000), heap.hasRoomFor(1000)]).toEqual([false, true]);
  slot.release();
  expect(heap.hasRoomFor(2_000_000)).toBe(true);
});

test("running out is an error, not a wrong address", () => {
  expect(() => newHeap().allocate(2 ** 31)).toThrow("Out of memory.");
});
