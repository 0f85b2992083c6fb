import { Addresses } from "./addresses.js";
import { Gate } from "./gate.js";
import { topOf, type Stack } from "./history/entry.js";
import type { HistoryChange, RouterHistory } from "./history/history.js";
import { Ledger } from "./history/ledger.js";
import { Mounts } from "./mounts.js";
import { createPrerenderer } from "./prerender.js";
import { Queue, type Turn } from "./queue.js";
import { RouteTable } from "./route-table.js";
import type { Guard, Route } from "./route.js";
import { Stage, type Change } from "./stage.js";

export interface EngineOptions {
  history: RouterHistory;
  routes: readonly Route[];
  base?: string;
  beforeEach?: Guard;
  keepAlive: number;
  transitions: boolean;
  onError(error: unknown): void;
}

/** The stack that an operation wants. */
export interface Plan extends Change {
  stack: Stack;
}

/** Keeps the history and the stage in agreement: every change to either is a job in one queue. */
export class Engine {
  readonly queue = new Queue();
  readonly options: EngineOptions;
  readonly addresses: Addresses;
  readonly table: RouteTable;
  readonly mounts: Mounts;
  readonly gate: Gate;
  readonly stage: Stage;
  readonly prerender = createPrerenderer(this);
  readonly #ledger: Ledger;
  #unlisten: (() => void) | undefined;
  /** A move of the history that has not been followed yet. */
  #moved: HistoryChange | undefined;
  #opening: Promise<void> | undefined;

  constructor(options: EngineOptions) {
    this.options = options;
    this.#ledger = new Ledger(options.history);
    const { stack } = this.#ledger;
    this.addresses = new Addresses(options.history.origin, options.base);
    this.table = new RouteTable(this.addresses, options.routes, options.beforeEach);
    this.mounts = new Mounts(this.table, this.addresses, topOf(stack), options.keepAlive);
    this.gate = new Gate(this.table, this.addresses, this.mounts);
    this.stage = new Stage(stack, this.addresses, this.mounts, options.onError);
  }

  get isStarted(): boolean {
    return this.#unlisten !== undefined;
  }

  start(): Promise<void> {
    this.#unlisten ??= this.options.history.listen((change) => {
      if (change.traversed) {
        this.#moved = change;
        this.queue.interrupt();
      }
      this.#job(async () => {}).catch(this.options.onError);
    });
    return (this.#opening ??= this.#job((turn) => this.#open(turn)).finally(
      () => (this.#opening = undefined),
    ));
  }

  stop(): void {
    this.#unlisten?.();
    this.#unlisten = undefined;
  }

  /** Queues an operation, which is planned from the stack as it is by then. Resolves to whether it happened. */
  perform(plan: (stack: Stack) => Plan | undefined): Promise<boolean> {
    return this.#request(async (turn) => {
      const planned = plan(this.stage.stack);
      return planned !== undefined && this.#pass(planned, turn);
    });
  }

  /** Queues a press of Back or Forward. */
  go(delta: number): Promise<boolean> {
    return this.#request(async (turn) => {
      await this.options.history.travel(delta);
      return this.#follow(turn);
    });
  }

  #request(job: (turn: Turn) => Promise<boolean>): Promise<boolean> {
    if (!this.isStarted) this.start().catch(this.options.onError);
    this.queue.interrupt();
    return this.#job(job);
  }

  #job<Value>(job: (turn: Turn) => Promise<Value>): Promise<Value> {
    // The history may move while earlier jobs run, so each job is led by one that catches up with it.
    this.queue.add((turn) => this.#tracked(turn, (own) => this.#follow(own))).catch(this.options.onError);
    return this.queue.add((turn) => this.#tracked(turn, job));
  }

  /** Keeps `pending` and `error` in the state. */
  async #tracked<Value>({ signal, wait }: Turn, job: (turn: Turn) => Promise<Value>): Promise<Value> {
    const { stage } = this;
    const onSlow = () => stage.store.state.pending || stage.patch({ pending: true });
    try {
      return await job({ signal, wait: (work) => wait(work, onSlow) });
    } catch (error) {
      stage.patch({ error, pending: false });
      throw error;
    } finally {
      if (stage.store.state.pending) stage.patch({ pending: false });
    }
  }

  /** Lets in the screen that the page opened at, or that other routes now claim. */
  async #open(turn: Turn, isRetry = false): Promise<void> {
    const { stack } = this.stage;
    if (this.mounts.isAdmitted(topOf(stack))) return this.prerender();
    if (await this.#pass({ type: "open", stack, revisit: true }, turn)) return;
    if (turn.signal.aborted && !isRetry) {
      // Whatever interrupted may come to nothing, and leave the page blank.
      this.#job((next) => this.#open(next, true)).catch(this.options.onError);
      return;
    }
    await this.table.load(this.table.match(topOf(stack).href, undefined, true)?.route);
    await this.stage.show(stack, { type: "open", denied: true });
  }

  /** Shows what the history holds, if that is not what is shown. */
  async #follow(turn: Turn): Promise<boolean> {
    const moved = this.#moved;
    this.#moved = undefined;
    const { stack, isNew } = await this.#ledger.read(moved?.traversed);
    const [from, to] = [topOf(this.stage.stack), topOf(stack)];
    if (from.key === to.key && from.href === to.href && from.at === to.at) return false;
    const type = to.at === from.at ? "replace" : to.at < from.at ? "pop" : "push";
    return this.#pass({ type, stack, revisit: !isNew, followed: isNew, animated: moved?.animated }, turn);
  }

  /** Takes a plan through the guards, into the history and onto the stage, or leaves all as it was. */
  async #pass({ stack: wanted, ...change }: Plan, turn: Turn): Promise<boolean> {
    const from = this.stage.stack;
    const staysOnScreen = topOf(wanted).key === topOf(from).key;
    let stack: Stack | undefined;
    try {
      const passage = { type: change.type, from: staysOnScreen ? [] : from, to: wanted };
      const isFree = staysOnScreen && this.mounts.isAdmitted(topOf(from));
      const cleared = isFree ? wanted : await this.gate.clear(passage, turn);
      if (cleared === wanted && (change.revisit || change.followed)) stack = wanted;
      else if (cleared) stack = await this.#write(cleared, change);
      if (cleared !== wanted) Object.assign(change, { revisit: false, followed: false });
    } catch (error) {
      if (!turn.signal.aborted) throw error;
    } finally {
      // After a further press of Back, the job for that press decides where to be.
      if (!stack && !this.#moved) await this.#ledger.returnTo(from);
    }
    if (!stack) return false;
    await this.stage.show(stack, change);
    this.prerender();
    return true;
  }

  async #write(stack: Stack, { type }: Change): Promise<Stack> {
    const shown = this.stage.stack;
    const { key } = topOf(stack);
    if (key === topOf(shown).key) return this.#ledger.amend(stack, type === "push" ? "push" : "replace");
    return shown.some((entry) => entry.key === key) ? this.#ledger.returnTo(stack) : this.#ledger.add(stack);
  }
}
