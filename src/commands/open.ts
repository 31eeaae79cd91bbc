import { openSearchPanel, setSearchQuery } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import { queryForSelection } from "../state/stock.js";

/** The find field of each open bar. A host may keep its panels outside the editor's own element. */
export const findFields = new WeakMap<EditorView, HTMLTextAreaElement>();

/** Opening a bar that is open already puts the selected text in its field. */
export const openBar: Command = (view) => {
  const field = findFields.get(view);
  if (!field) return openSearchPanel(view);
  const query = view.hasFocus && queryForSelection(view.state);
  field.focus();
  if (query) view.dispatch({ effects: setSearchQuery.of(query) });
  field.select();
  return true;
};
