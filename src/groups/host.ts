// What a group asks of its host: to show an editor, and to open a document in one.
import { logException, type EditorView } from "@codemirror/view";
import { focusedIn, holdFocus } from "../client/focus.js";
import type { SearchGroupConfig } from "../state/group.js";
import type { DocumentMember } from "./document-member.js";
import type { EditorMember } from "./editor-member.js";
import type { Members } from "./members.js";

/** The browser's own find opens these too. */
function openDetailsAround({ dom }: EditorView): void {
  for (let node: Node | null = dom; node; node = node.parentNode ?? (node as ShadowRoot).host)
    if (node.nodeName === "DETAILS") (node as HTMLDetailsElement).open = true;
}

export class GroupHost {
  /** While it runs one of the host's functions: which, and what had the focus. */
  running: { name: "reveal" | "open"; focused: Element | null } | null = null;

  constructor(
    private readonly config: SearchGroupConfig,
    private readonly members: Members,
    /** Hears how an `open` has ended: with an editor, or with none. */
    private readonly onOpened: (document: DocumentMember, editor: EditorMember | undefined) => void,
  ) {}

  /** Undefined if there is nothing to wait for. The step lands even if the host fails. */
  reveal(view: EditorView): Promise<void> | undefined {
    const { config } = this;
    openDetailsAround(view);
    if (!config.reveal) return undefined;
    return this.call("reveal", async () => config.reveal?.(view)).catch((error: unknown) =>
      logException(view.state, error, "Search group"),
    );
  }

  async open(document: DocumentMember): Promise<EditorMember> {
    return this.call("open", async () => {
      let editor: EditorMember | undefined;
      try {
        editor = this.members.byView.get(await document.spec.open());
        if (!editor) throw new TypeError('"open" must return an editor of this group.');
        return editor;
      } finally {
        this.onOpened(document, editor);
      }
    });
  }

  private async call<Result>(
    name: "reveal" | "open",
    action: () => Promise<Result>,
  ): Promise<Result> {
    const page = this.members.editors.at(0)?.view.dom.ownerDocument;
    const focused = page ? (focusedIn(page) as HTMLElement | null) : null;
    const release = focused?.closest(".cm-search-bar, .cm-search-results") && holdFocus(focused);
    this.running = { name, focused };
    try {
      return await action();
    } finally {
      this.running = null;
      release?.();
    }
  }
}
