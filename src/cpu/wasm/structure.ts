/**
 * Turns jumps into WebAssembly's blocks and loops. Instructions are known by their positions in the order of writing.
 * Each jump backward makes a loop, and each place that is jumped to ends a block. A jump into the middle of a loop puts
 * the position in a local, which the top of the loop looks at.
 */
import { type Code, get, int, set, Type, unsigned, Wasm } from "./encoding";

export type Jump = readonly [from: number, to: number];

/** The positions from `first` to `last`. Without children it is straight code, which is entered only at the top. */
interface Node {
  readonly first: number;
  last: number;
  readonly children?: Node[];
}

/** The local that holds the position wanted, or -1. It is the function's parameter. */
const WANTED = 0;
const EXIT = {};

export class Structure {
  /** Where the function may be entered: the tops of its loops, and the `starts`. */
  readonly entries: ReadonlySet<number>;
  private readonly root: Node;
  /** The labels that are open, outermost first: a node for the block that ends at it, or a loop's children for its top. */
  private readonly labels: object[] = [];
  private readonly open: Node[] = [];
  /** The positions that are reached through `WANTED`. */
  private readonly dispatched: readonly number[];

  constructor(count: number, jumps: readonly Jump[], starts: readonly number[]) {
    const loops = new Map<number, number>();
    for (const [from, to] of jumps) if (to <= from) loops.set(to, Math.max(from, loops.get(to) ?? to));
    // Loops have to nest, so one that another begins in is stretched to cover that one too.
    const tops = [...loops.keys()].sort((a, b) => a - b);
    for (const first of tops.toReversed()) {
      let last = loops.get(first) as number;
      for (const other of tops) if (other > first && other <= last) last = Math.max(last, loops.get(other) as number);
      loops.set(first, last);
    }
    const spans = [...loops];
    const entersLoop = ([from, to]: Jump): boolean =>
      spans.some(([first, last]) => first < to && to <= last && from < first);
    this.entries = new Set([...tops, ...starts]);
    this.dispatched = [...this.entries, ...jumps.filter(entersLoop).map(([, to]) => to)];
    this.root = nest(count, loops, new Set([...this.entries, ...jumps.map(([, to]) => to)]));
  }

  /** The function's body. `emit` gives each instruction's code, in order. */
  write(emit: (position: number) => Code): Code {
    return this.inside(EXIT, () => [Wasm.Block, Type.None, this.sequence(this.root, emit), Wasm.End]);
  }

  /** `body` is made while the label of the `if` is open. */
  when(condition: Code, body: () => Code): Code {
    return [condition, Wasm.If, Type.None, this.inside({}, body), Wasm.End];
  }

  /** `fast` is given a way to skip the rest of itself, on a condition, and to run `slow` instead. */
  either(fast: (skipIf: (condition: Code) => Code) => Code, slow: () => Code): Code {
    const [done, skipped] = [{}, {}];
    const skipIf = (condition: Code): Code => [condition, this.branch(skipped, Wasm.BranchIf)];
    const first = (): Code => this.inside(skipped, () => [fast(skipIf), this.branch(done)]);
    return this.inside(done, () => [Wasm.Block, Type.None, Wasm.Block, Type.None, first(), Wasm.End, slow(), Wasm.End]);
  }

  /** Goes to the code that follows the body. */
  leave(): Code {
    return this.branch(EXIT);
  }

  jump(to: number): Code {
    const around = this.open.findLast(({ first, last }) => first <= to && to <= last) as Node;
    if (around !== this.root && around.first === to) return this.branch(around.children as Node[]);
    const child = around.children?.findLast(({ first }) => first <= to) as Node;
    return [child.first === to ? [] : set(WANTED, int(to)), this.branch(child)];
  }

  private sequence(parent: Node, emit: (position: number) => Code): Code {
    const children = parent.children as Node[];
    this.open.push(parent);
    this.labels.push(...children.toReversed());
    const dispatches = parent === this.root || this.isEnteredInside(parent);
    const code: Code[] = [children.map(() => [Wasm.Block, Type.None]), dispatches ? this.dispatch(children) : []];
    for (const child of children) {
      this.labels.pop();
      code.push(Wasm.End);
      const { first, last, children: inner } = child;
      if (inner) code.push([Wasm.Loop, Type.None, this.inside(inner, () => this.sequence(child, emit)), Wasm.End]);
      else for (let position = first; position <= last; position++) code.push(emit(position));
    }
    this.open.pop();
    return code;
  }

  private isEnteredInside({ first, last }: Node): boolean {
    return this.dispatched.some((at) => at > first && at <= last);
  }

  private dispatch(children: readonly Node[]): Code {
    const wanted = children.filter(({ first, last }) => this.dispatched.some((at) => at >= first && at <= last));
    const goTo = (child: Node): Code =>
      this.when([get(WANTED), int(child.last + 1), Wasm.IntLess], () => [
        this.isEnteredInside(child) ? [] : set(WANTED, int(-1)),
        this.branch(child),
      ]);
    return this.when([get(WANTED), int(-1), Wasm.IntGreater], () => wanted.map(goTo));
  }

  private inside(label: object, body: () => Code): Code {
    this.labels.push(label);
    const code = body();
    this.labels.pop();
    return code;
  }

  private branch(label: object, kind = Wasm.Branch): Code {
    const index = this.labels.lastIndexOf(label);
    if (index < 0) throw new Error("The translator has no label for a jump.");
    return [kind, unsigned(this.labels.length - 1 - index)];
  }
}

function nest(count: number, loops: ReadonlyMap<number, number>, targets: ReadonlySet<number>): Node {
  const open: Node[] = [{ first: 0, last: count, children: [] }];
  for (let position = 0; position < count; position++) {
    while (position > open[open.length - 1].last) open.pop();
    const last = loops.get(position);
    if (last !== undefined) {
      const loop = { first: position, last, children: [] };
      open[open.length - 1].children?.push(loop);
      open.push(loop);
    }
    const siblings = open[open.length - 1].children as Node[];
    const previous = siblings.at(-1);
    if (previous && !previous.children && !targets.has(position)) previous.last = position;
    else siblings.push({ first: position, last: position });
  }
  return open[0];
}
