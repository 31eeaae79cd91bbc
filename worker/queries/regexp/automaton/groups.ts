// The groups of a match, in time linear in its length. A state lists its threads in order, so the
// winning thread can be followed back through the states from the match's end to its start.
import { EDGE } from "../../../kernels/regexp/codes.js";
import type { Steps } from "../../../protocol/index.js";
import type { CharacterClass } from "./alphabet.js";
import type { Automaton, State } from "./dfa.js";
import { Op, type Instruction } from "./nfa.js";

const STEP = 1 << 16;
const UNSEEN = -2;
export const UNSET = -1;

/** How a thread came to be: from which of the state before, and by what `Save` and `Clear`, the last first. */
interface Descent {
  parent: number;
  notes: Instruction[];
}

export class GroupFinder {
  /** By state and class: one for each thread of the next state, and last that of the match. */
  private readonly descents: Descent[][][] = [];

  constructor(
    private readonly automaton: Automaton,
    private readonly groupCount: number,
  ) {}

  /** Where each group starts and ends in `text`, which has the match and a character on either side. */
  *find(text: string, from: number, to: number): Steps<number[]> {
    const { automaton } = this;
    const { alphabet } = automaton;
    const codeAt = (index: number) =>
      index < 0 || index >= text.length ? EDGE : alphabet.codeOf(text.codePointAt(index) ?? 0);
    const isPair = (index: number) => (text.codePointAt(index) ?? 0) > 0xffff;
    const back = (index: number) => index - (isPair(index - 2) ? 2 : 1);
    const states = [automaton.next(automaton.opening, codeAt(back(from)))];
    for (let index = from; index < to; index += isPair(index) ? 2 : 1) {
      if (states.push(automaton.next(states[states.length - 1], codeAt(index))) % STEP === 0) yield;
    }
    const slots = new Array<number>(2 * this.groupCount).fill(UNSEEN);
    for (
      let step = states.length - 1, index = to, thread = -1;
      step >= 0;
      step--, index = back(index)
    ) {
      const descents = this.descentsFrom(states[step], alphabet.classOf[codeAt(index)]);
      const { parent, notes } = descents[thread < 0 ? descents.length - 1 : thread];
      for (const { op, value } of notes) {
        if (op === Op.Save && slots[value] === UNSEEN) slots[value] = index;
        if (op === Op.Clear && slots[2 * value] === UNSEEN)
          slots.fill(UNSET, 2 * value, 2 * value + 2);
      }
      thread = parent;
      if (step % STEP === STEP - 1) yield;
    }
    [slots[0], slots[1]] = [from, to];
    return slots.map((slot) => Math.max(slot, UNSET));
  }

  private descentsFrom(state: State, read: CharacterClass): Descent[] {
    return ((this.descents[state.id] ??= [])[read.index] ??= this.trace(state, read));
  }

  private trace(state: State, read: CharacterClass): Descent[] {
    const { reading, match } = this.automaton.choices(state, read);
    const { instructions, cameFrom } = this.automaton.forwards;
    return [...reading, ...(match === undefined ? [] : [match])].map((visit) => {
      const notes: Instruction[] = [];
      for (; visit >= 0; visit = cameFrom[visit]) {
        const instruction = instructions[visit >> 1];
        if (instruction.op === Op.Save || instruction.op === Op.Clear) notes.push(instruction);
      }
      return { parent: -1 - visit, notes };
    });
  }
}
