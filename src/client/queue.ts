import type { Priority, Task } from "./job.js";

const PRIORITIES: Priority[] = ["command", "refresh", "chore"];

const replacesOne = ({ job }: Task) => job.name === "replaceOne";
const makeEssential = (task: Task) => (task.essential ||= task.priority === "command");

/** An editor's tasks, and which of them is next. */
export class Queue {
  private tasks: Task[] = [];
  private waiters: (() => void)[] = [];

  get next(): Task | undefined {
    return PRIORITIES.map((wanted) => this.tasks.find(({ priority }) => priority === wanted)).find(
      Boolean,
    );
  }

  /** Whether nothing but chores is left. */
  get isIdle(): boolean {
    return this.tasks.every(({ priority }) => priority === "chore");
  }

  has(task: Task): boolean {
    return this.tasks.includes(task);
  }

  add(task: Task, first = false): void {
    const { tasks } = this;
    // Which match a replacement takes depends on every step before it.
    if (first) {
      tasks.unshift(task);
      if (tasks.some(replacesOne)) makeEssential(task);
    } else {
      if (replacesOne(task))
        [...tasks.slice(tasks.findLastIndex(replacesOne) + 1), task].forEach(makeEssential);
      tasks.push(task);
    }
  }

  /** Takes out the tasks that pass the test, and returns them. */
  take(test: (task: Task) => boolean): Task[] {
    const [taken, kept]: Task[][] = [[], []];
    for (const task of this.tasks) (test(task) ? taken : kept).push(task);
    if (taken.length === 0) return taken;
    this.tasks = kept;
    this.wakeWaiters();
    return taken;
  }

  remove(task: Task): void {
    this.take((other) => other === task);
  }

  /** Lets the other kinds of chores go first. The worker holds one question of a kind at a time. */
  yieldTurn({ job, priority }: Task): void {
    if (priority !== "chore") return;
    const sameKind = this.take((task) => task.job.name === job.name);
    this.tasks.push(...sameKind);
  }

  whenIdle(waiter: () => void): void {
    this.waiters.push(waiter);
    this.wakeWaiters();
  }

  /** In a microtask, since a task that has just ended may yet add another. */
  private wakeWaiters(): void {
    if (this.waiters.length === 0) return;
    queueMicrotask(() => {
      if (!this.isIdle) return;
      for (const waiter of this.waiters.splice(0)) waiter();
    });
  }
}
