import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { byCommand } from "../state/origin.js";
import { CursorKeeper } from "./cursors.js";

/** The keeper reads nothing of an editor but its state. */
const editorAt = (anchor) => ({
  state: EditorState.create({ doc: "0123456789", selection: { anchor } }),
});

function apply(keeper, view, spec, inUse, active = view) {
  const tr = view.state.update(spec);
  view.state = tr.state;
  keeper.follow(view, tr, inUse, active);
}

test("a click leaves the waiting commands where they were, and later ones start from it", () => {
  const [keeper, view] = [new CursorKeeper(), editorAt(2)];
  const { current: waiting } = keeper;
  const cursor = waiting.in(view);
  apply(keeper, view, { selection: { anchor: 8 } }, [waiting]);
  expect([cursor.detached.head, keeper.current.in(view).detached]).toEqual([2, null]);
  apply(keeper, view, { changes: { from: 0, insert: "abc" } }, [waiting, waiting]);
  expect(cursor.detached.head).toBe(5);
});

test("a command's own selection, or a click while none waits, detaches nothing", () => {
  const [keeper, view] = [new CursorKeeper(), editorAt(2)];
  const { current } = keeper;
  apply(keeper, view, { selection: { anchor: 4 }, annotations: byCommand.of("command") }, [
    current,
  ]);
  apply(keeper, view, { selection: { anchor: 6 } }, []);
  expect([keeper.current === current, current.in(view).detached]).toEqual([true, null]);
});

test("after a click in another editor, a group's commands go on in the one that they had reached", () => {
  const [keeper, active, clicked, third] = [new CursorKeeper(), ...[3, 1, 7].map(editorAt)];
  const { current: waiting } = keeper;
  apply(keeper, clicked, { selection: { anchor: 9 } }, [waiting], active);
  expect(waiting.editor).toBe(active);
  expect([active, clicked, third].map((view) => waiting.in(view).detached.head)).toEqual([3, 1, 7]);
});
