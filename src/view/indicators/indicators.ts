import { EditorView, layer, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { core } from "../../client/loader.js";
import { searchConfig } from "../../state/config.js";
import { laneShown, searchField } from "../../state/results.js";
import type { HiddenMatches, ScrollbarMarks } from "./parts.js";

const parts = core.add(() => import("./parts.js"));

/** The scrollbar's marks and the outlines on folds. They need the worker, so they load with the core. */
class Indicators {
  hidden: HiddenMatches | undefined;
  private marks: ScrollbarMarks | undefined;
  private cancelLoad: (() => void) | undefined;

  constructor(private readonly view: EditorView) {
    this.loadIfShown();
  }

  update(update: ViewUpdate): void {
    this.loadIfShown();
    for (const part of [this.marks, this.hidden]) part?.update(update);
  }

  destroy(): void {
    this.cancelLoad?.();
    for (const part of [this.marks, this.hidden]) part?.destroy();
  }

  private loadIfShown(): void {
    const { view } = this;
    if (this.cancelLoad || !view.state.field(searchField).shown) return;
    this.cancelLoad = core.whenLoaded(() => {
      this.marks = new (parts().ScrollbarMarks)(view);
      this.hidden = new (parts().HiddenMatches)(view);
    });
  }
}

const plugin = ViewPlugin.fromClass(Indicators);

export const indicators = [
  plugin,
  layer({
    above: true,
    markers: (view) => view.plugin(plugin)?.hidden?.outlines() ?? [],
    update: ({ startState, state }) =>
      [startState, state].some((one) => one.field(searchField, false)?.shown),
  }),
  EditorView.editorAttributes.compute([searchField, searchConfig], (state) => ({
    class: laneShown(state) ? "cm-search-withMarks" : "",
  })),
];
