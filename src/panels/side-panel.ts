import { Compartment } from "@codemirror/state";
import { type EditorView, logException, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { inTurn } from "../client/client.js";
import { statisticsOpen } from "../state/statistics.js";
import type { StatisticsPanel } from "./statistics/panel.js";

const styles = new Compartment();

/** Loads the side panel's code and styles when it is first opened. Closed, nothing of it runs. */
class SidePanel {
  private panel: StatisticsPanel | null = null;
  private destroyed = false;

  constructor(private readonly view: EditorView) {
    if (statisticsOpen(view.state)) this.open();
  }

  update(update: ViewUpdate): void {
    if (!statisticsOpen(update.state)) this.close();
    else if (!statisticsOpen(update.startState)) this.open();
    else this.panel?.update(update);
  }

  destroy(): void {
    this.destroyed = true;
    this.close();
  }

  private open(): void {
    const { view } = this;
    import("./statistics/panel.js")
      .then(({ StatisticsPanel, panelExtensions }) => {
        const isWanted = () => !this.destroyed && statisticsOpen(view.state);
        inTurn(view, () => {
          if (isWanted() && styles.get(view.state) !== panelExtensions)
            view.dispatch({ effects: styles.reconfigure(panelExtensions), filter: false });
        });
        inTurn(view, () => isWanted() && (this.panel ??= new StatisticsPanel(view)));
      })
      .catch((error: unknown) => logException(view.state, error, "The search statistics"));
  }

  private close(): void {
    this.panel?.destroy();
    this.panel = null;
  }
}

export const sidePanel = [ViewPlugin.fromClass(SidePanel), styles.of([])];
