import { Annotation, StateField } from "@codemirror/state";

/** Marks the transactions of this package's own commands. A "seek" follows typing in the field. */
export const byCommand = Annotation.define<"seek" | "command">();

/** Marks a change of query made in the bar. The selection then seeks the nearest match. */
export const typedInBar = Annotation.define<true>();

/** Where the cursor was before typing in the field moved it. Seeks and traces start there. */
export const originField = StateField.define<number>({
  create: (state) => state.selection.main.from,
  update: (origin, tr) =>
    tr.selection && tr.annotation(byCommand) !== "seek"
      ? tr.selection.main.from
      : tr.changes.mapPos(origin),
});
