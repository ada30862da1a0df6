/** What the CPU asks of Quby: operators on values other than numbers, indexing and method dispatch. */

import type { Cpu } from "../../../cpu/cpu";
import { Fault } from "../../../cpu/fault";
import type { Activation } from "../../../cpu/memory/call-stack";
import { deepCopy } from "../../../cpu/memory/deep-copy";
import type { HeapScan } from "../../../cpu/memory/memory";
import { type HeapObject, isObject, type Value } from "../../../cpu/memory/value";
import { truncated } from "../../../cpu/numbers/fixed";
import { OPCODES, Op } from "../../../cpu/opcodes";
import type { Native } from "../../../cpu/semantics";
import type { Routine } from "../../../cpu/unit";
import { fromGlyphs } from "../../../hardware/charset";
import type { Hardware } from "../../../hardware/hardware";
import { HEIGHT, type Size, WIDTH } from "../../../hardware/video/screen";
import type { PlayingRecording, Runtime, ScreenFit, Shown, Snippet } from "../../dialect";
import { assertNoCycles } from "../../shared/cycles";
import { NUMBER_OPS } from "../compile/calls";
import type { Catalogue } from "../compile/catalogue";
import { describeSignature, findMethod, libraryFor } from "../compile/lookup";
import { compileLine } from "../compile/program";
import { compileSnippet } from "../compile/snippet";
import { storeAt } from "../library/arrays";
import { shapeOf } from "../library/classes";
import { likelySizes } from "../library/game/screen-size";
import { playingRecordings } from "../library/game/sounds";
import { IDENTITY } from "../library/game/transform";
import { bindRow, type Row } from "../library/row";
import { BaseRuntime } from "./base";
import { fieldName, show } from "./show";
import { plainText, TextBuilder } from "./text";
import { bitsOf, describe, isArray, isHash, mismatch, toNumber, wholeOf } from "./values";

const BIT_OPS: ReadonlySet<Op> = new Set([Op.And, Op.Or, Op.RotateLeft, Op.RotateRight]);

export class QubyRuntime extends BaseRuntime implements Runtime {
  readonly blank = null;
  readonly addsStrings = true;
  private signatures: string[] = [];
  /** The method cache, by selector and then by the receiver's shape. */
  private dispatch: (Routine | Native | undefined)[][] = [];

  constructor(
    cpu: Cpu,
    hardware: Hardware,
    compiled: Catalogue,
    private readonly ownScreen: Size | undefined,
    private readonly chosenScreen: Size | undefined,
  ) {
    super(cpu, hardware, compiled, chosenScreen ?? ownScreen ?? { width: WIDTH, height: HEIGHT });
    this.restored();
  }

  get screen(): ScreenFit {
    const isSettled = (this.chosenScreen ?? this.ownScreen) !== undefined;
    return { isOwn: this.ownScreen !== undefined, likely: isSettled ? [] : likelySizes(this.state.reach) };
  }

  newParts(): Record<string, object> {
    return { extended: this.compiled };
  }

  restored(): void {
    const { classes, selectors } = this.catalogue;
    assertNoCycles(classes.values(), ({ parent }) => parent);
    this.classes = new Map(Array.from(classes.values(), (info) => [info.shape, info]));
    this.signatures = [...selectors.keys()];
    this.dispatch = this.signatures.map(() => []);
  }

  visitRoots(scan: HeapScan): void {
    scan.visit(this.state.frameBlock);
    for (const held of this.state.tracks) scan.visit(held?.owner);
    for (const { owner } of this.state.recordings) scan.visit(owner);
  }

  recordings(): PlayingRecording[] {
    return playingRecordings(this);
  }

  interrupted(): void {
    this.state.recordings = [];
  }

  native(key: string): Native {
    return bindRow(this, key, libraryFor(this.compiled).members.get(key) as Row);
  }

  resolve(selector: number, receiver: Value): Routine | Native {
    const reached = this.dispatch[selector];
    const shape = shapeOf(receiver);
    if (reached[shape] === undefined) {
      const key = this.methodKey(receiver, this.signatures[selector]);
      reached[shape] = this.catalogue.routines.has(key) ? this.routine(key) : this.native(key);
    }
    return reached[shape];
  }

  operate(op: Op, left: Value, right: Value): Value {
    if (op === Op.Add && (isText(left) || isText(right))) {
      if (!isObject(left) && !isObject(right)) return this.memory.concat(plainText(left), plainText(right));
      return new TextBuilder(this).add(left).add(right).finish();
    }
    if (BIT_OPS.has(op)) return this.cpu.arithmetic.apply(op, bitsOf(left), bitsOf(right));
    for (const [signature, method] of NUMBER_OPS) if (method === op) throw this.noMethod(left, signature);
    return this.cpu.arithmetic.apply(op, this.operand(op, left), this.operand(op, right));
  }

  compare(left: Value, right: Value): number {
    if (typeof left === "string" && typeof right === "string") return left < right ? -1 : Number(left > right);
    return toNumber(left) - toNumber(right);
  }

  getItem(container: Value, key: Value): Value {
    if (isHash(container)) return container.entries.get(key) ?? null;
    if (!isArray(container)) throw mismatch("an array or a hash before [", container);
    const index = toNumber(key);
    return Number.isNaN(index) ? null : (container.cells.at(truncated(index)) ?? null);
  }

  setItem(container: Value, key: Value, value: Value): void {
    if (isHash(container)) {
      if (!container.entries.has(key)) this.memory.allocate(2);
      container.entries.set(key, value);
    } else if (isArray(container)) {
      storeAt(this, container, wholeOf(key), value);
    } else {
      throw mismatch("an array or a hash before [", container);
    }
  }

  show(name: string, value: Value, type?: string): Shown {
    return show(this, name, value, type);
  }

  fieldName(cell: number, object?: HeapObject, type?: string): string | undefined {
    return object && fieldName(this, object, cell, type);
  }

  enterLine(line: string): void {
    const { cpu } = this;
    const catalogue = deepCopy({ ...this.catalogue });
    const routine = cpu.link(compileLine(fromGlyphs(line), catalogue, cpu.arithmetic, cpu.nextOrigin()));
    // Frozen, so that saved states share it.
    this.state.extended = Object.freeze(catalogue);
    this.state.frameBlock = null;
    this.state.transform = IDENTITY;
    this.state.outerTransforms.length = 0;
    this.canvas.release();
    this.restored();
    cpu.start(routine);
  }

  compileSnippet(text: string, call?: Activation): Snippet {
    const catalogue = deepCopy({ ...this.catalogue });
    const snippet = compileSnippet(this.cpu, catalogue, text, call);
    this.state.extended = Object.freeze(catalogue);
    this.restored();
    return snippet;
  }

  methodKey(receiver: Value, signature: string): string {
    const info = this.classOf(receiver);
    const key = info && findMethod(this.catalogue, info, signature);
    if (key === undefined) throw this.noMethod(receiver, signature);
    return key;
  }

  private operand(op: Op, value: Value): number {
    const steps = toNumber(value);
    if (Number.isNaN(steps)) throw mismatch(`a number for ${OPCODES[op].symbol}`, value);
    return typeof value === "string" ? this.cpu.arithmetic.checked(steps, describe(value)) : steps;
  }

  private noMethod(receiver: Value, signature: string): Fault {
    const info = this.classOf(receiver);
    const found = info === undefined || info.origin === "value" ? describe(receiver) : `an instance of ${info.name}`;
    const detail = `Expected a value with the method ${describeSignature(signature)}, found ${found}`;
    return new Fault("Type mismatch", detail);
  }
}

/** Whether `+` concatenates when this is an operand. */
function isText(value: Value): boolean {
  return typeof value === "string" || isObject(value);
}
