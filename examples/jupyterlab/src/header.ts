import { Prec, type Extension } from "@codemirror/state";
import { EditorView, panels } from "@codemirror/view";
import type { MainAreaWidget } from "@jupyterlab/apputils";
import { Widget } from "@lumino/widgets";

const colours = Prec.highest(
  EditorView.theme({
    "&": {
      "--cm-search-accent": "var(--jp-content-link-color)",
      "--cm-search-surface": "var(--jp-layout-color1)",
      "--cm-search-text": "var(--jp-ui-font-color1)",
    },
    ".cm-panels": { background: "var(--jp-layout-color1)", color: "var(--jp-ui-font-color1)" },
    ".cm-panels.cm-panels-top": { borderBottom: "1px solid var(--jp-border-color2)" },
  }),
);

/**
 * Puts an editor's panels above a tab's content, in JupyterLab's colours. There they stay when
 * their cell leaves the page, and the content's shortcuts, such as undo, do not apply to them.
 */
export function panelsInHeader({ contentHeader }: MainAreaWidget): Extension {
  const header = new Widget();
  const topContainer = header.node.appendChild(document.createElement("div"));
  contentHeader.addWidget(header);
  // Lumino lays a widget out by its minimum size, and not by its contents.
  const observer = new ResizeObserver(() => {
    header.node.style.minHeight = `${topContainer.offsetHeight}px`;
    contentHeader.fit();
  });
  observer.observe(topContainer);
  header.disposed.connect(() => observer.disconnect());
  return [panels({ topContainer }), colours];
}
