import { closeSearchPanel, openSearchPanel } from "@codemirror/search";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { fromGroup } from "../../state/group.js";
import { byCommand } from "../../state/origin.js";
import type { EditorMember } from "../members/member.js";
import type { Members } from "../members/members.js";
import { withOnly } from "../members/shared.js";

/** Which editor of a group has its one bar. */
export class BarOwner {
  member: EditorMember | null = null;

  constructor(private readonly members: Members) {}

  /** Whether the bar is meant to be open, though its editor has left. */
  get isMissing(): boolean {
    return !this.member && this.members.shared.barOpen;
  }

  /** This editor has opened a bar, so the last one closes its own. */
  opened(member: EditorMember): void {
    const old = this.member;
    this.member = member;
    if (old) whenApplied(old.view, () => closeSearchPanel(old.view));
  }

  /** "This editor only" goes with the bar, and ends with it. */
  moveThisEditorOnly(): void {
    const { shared } = this.members;
    if (shared.only && shared.only !== this.member)
      this.members.share(withOnly(shared, this.member));
  }

  reopenIn({ view }: EditorMember): void {
    // Selected text would become the query.
    dispatch(view, () => ({
      selection: { anchor: view.state.selection.main.from },
      annotations: [byCommand.of("seek"), fromGroup.of(true)],
    }));
    whenApplied(view, () => openSearchPanel(view));
  }

  closeIfMissing(): void {
    const { members } = this;
    if (this.isMissing)
      members.share({ ...withOnly(members.shared, null), barOpen: false, requested: false });
  }
}
