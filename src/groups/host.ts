// What a group asks of its host: to show an editor, and to open a document in one.
import { logException, type EditorView } from "@codemirror/view";
import { unwrapped, whenApplied } from "../client/dispatch.js";
import { whileWanted } from "../client/timing.js";
import { ancestorsOf } from "../commands/sight.js";
import type { SearchGroupConfig } from "../state/group.js";
import { FocusKeeper } from "./bar/focus.js";
import type { BarOwner } from "./bar/owner.js";
import type { DocumentMember, EditorMember } from "./members/member.js";
import type { Members } from "./members/members.js";

/** A call of `open` or `reveal` that a step is waiting for. */
interface HostCall {
  /** What is being opened. */
  document?: DocumentMember;
  /** The editor that the step is to land in, once that is known. */
  target?: EditorMember;
  focus?: FocusKeeper;
}

/** The browser's own find opens these too. */
function openDetailsAround({ dom }: EditorView): void {
  for (const node of ancestorsOf(dom))
    if (node.nodeName === "DETAILS") (node as HTMLDetailsElement).open = true;
}

/** Calls the host, and meanwhile keeps the bar open and the focus in place, whatever the host does to its editors. */
export class GroupHost {
  private call: HostCall | null = null;
  /** An `open` that a step has stopped waiting for is not called again. */
  private readonly opening = new WeakMap<DocumentMember, Promise<EditorMember>>();

  constructor(
    private readonly config: SearchGroupConfig,
    private readonly members: Members,
    private readonly bar: BarOwner,
    private readonly onOpened: (document: DocumentMember, editor: EditorMember) => void,
  ) {}

  get isAtWork(): boolean {
    return this.call !== null;
  }

  /** Undefined if there is nothing to wait for. The step lands even if the host fails. */
  reveal(target: EditorMember, isWanted: () => boolean): Promise<unknown> | undefined {
    const { view } = target;
    openDetailsAround(view);
    if (!this.config.reveal) return undefined;
    return this.wait({ target }, async () => this.config.reveal?.(view), isWanted).catch(
      (error: unknown) => logException(view.state, error, "Search group"),
    );
  }

  /** Null if the step is no longer wanted before the host has answered. */
  open(document: DocumentMember, isWanted: () => boolean): Promise<EditorMember | null> {
    const call: HostCall = { document };
    const open = async () => {
      const opening = this.opening.get(document) ?? this.askToOpen(document);
      this.opening.set(document, opening);
      return (call.target = await opening.finally(() => this.opening.delete(document)));
    };
    return this.wait(call, open, isWanted);
  }

  /** An editor has joined. If it is the one being opened, its matches must not count twice until `open` returns. */
  editorJoined(editor: EditorMember, hasNewBar: boolean): void {
    const { call } = this;
    if (!call) return;
    const { document } = call;
    if (
      document &&
      !document.hasLeft &&
      editor.inheritedPlace === null &&
      document.state.doc.eq(editor.state.doc)
    )
      this.onOpened(document, editor);
    if (hasNewBar) call.focus?.barReplaced();
    else this.keepBar(call, call.target ?? editor);
  }

  /** A member has left. Outside a call, the bar closes with its editor. */
  memberLeft(): void {
    if (this.call) this.keepBar(this.call, this.call.target);
    else this.bar.closeIfMissing();
  }

  private async askToOpen(document: DocumentMember): Promise<EditorMember> {
    const opened = await document.spec.open();
    const editor = this.members.byView.get(opened && unwrapped(opened));
    if (!editor) throw new TypeError('"open" must return an editor of this group.');
    this.onOpened(document, editor);
    return editor;
  }

  private keepBar({ focus }: HostCall, editor: EditorMember | undefined): void {
    if (!this.bar.isMissing || !editor || editor.hasLeft || editor.phase === "joining") return;
    this.bar.reopenIn(editor);
    whenApplied(editor.view, () => focus?.barReplaced());
  }

  private async wait<Result>(
    call: HostCall,
    ask: () => Promise<Result>,
    isWanted: () => boolean,
  ): Promise<Result | null> {
    const page = this.members.editors.at(0)?.view.dom.ownerDocument;
    call.focus = page && new FocusKeeper(page, () => this.bar.member?.view);
    this.call = call;
    try {
      return await whileWanted(ask(), isWanted);
    } finally {
      this.call = null;
      this.keepBar(call, call.target ?? this.members.editors.at(0));
      if (this.members.editors.length === 0) this.bar.closeIfMissing();
      void call.focus?.release();
    }
  }
}
