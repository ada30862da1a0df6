import { type Cartridge, entryOf } from "../cartridge/cartridge";
import { keepsFirstTiles } from "../cartridge/first-tiles";
import { orFault } from "../compiler/faults";
import { Cpu, type CpuState, type CpuStatus } from "../cpu/cpu";
import type { Deadline } from "../cpu/deadline";
import { Fault, type FaultReport } from "../cpu/fault";
import type { WordSize } from "../cpu/numbers/fixed";
import type { Observer } from "../cpu/observer";
import { budgetOf, type ClockRate } from "../cpu/pace";
import { FIRST_REVISION, follows, type Revision } from "../cpu/revision";
import type { Bus } from "../cpu/semantics";
import { PROMPT_FILE, type Runtime, type Warning } from "../dialects/dialect";
import { announce } from "../dialects/shared/announce";
import { Hardware, type HardwareState } from "../hardware/hardware";
import { type FrameInput, NO_INPUT } from "../hardware/input/frame-input";
import type { PackagedResource, ProgramFile, StoredFile } from "../hardware/storage/files";
import { Compositor } from "../hardware/video/compositor";
import type { Size } from "../hardware/video/screen";
import { COLUMNS } from "../hardware/video/screen";
import { HardwareBus } from "./bus";
import { type Compiled, compileProgram, dialectOf, inOrder, ownClockOf } from "./compile";

/** 2012/03/14 12:00:00, the date that a machine starts at unless it is told another. */
export const DEFAULT_START_TIME = Date.UTC(2012, 2, 14, 12);

export const MAX_SEED = 2 ** 32 - 1;

export interface MachineOptions {
  /** Starts in place of the cartridge's entry. */
  readonly program?: ProgramFile;
  readonly seed?: number;
  /** In place of the cartridge's. */
  readonly clock?: ClockRate;
  readonly word?: WordSize;
  /** The size of screen that the program was made for, in place of its own. Most dialects ignore it. */
  readonly screen?: Size;
  /** Set to play a state or replay that an older revision made. */
  readonly revision?: Revision;
  /** Names of programs, to be compiled in another order than the cartridge's. */
  readonly programOrder?: readonly string[];
  /** Milliseconds since 1970, read as UTC. */
  readonly startTime?: number;
  readonly saves?: readonly StoredFile[];
  readonly builtIns?: readonly PackagedResource[];
}

export type MachineStatus = CpuStatus;

/** The whole machine between two frames, as plain data. */
export interface MachineState {
  /** Missing from states of the first revision. */
  readonly revision?: Revision;
  readonly file: ProgramFile;
  readonly word: WordSize | undefined;
  readonly screen?: Size;
  readonly programOrder?: readonly string[];
  readonly clock: ClockRate;
  readonly budget: number;
  readonly promptOpen: boolean;
  /** `Machine.startFault`, under the name that stored states use. */
  readonly refusal: FaultReport | null;
  readonly cpu: CpuState | null;
  readonly hardware: HardwareState;
}

/** A program on a CPU of its own. */
export interface Process {
  readonly compiled: Compiled;
  readonly cpu: Cpu;
  readonly runtime: Runtime;
}

/** The name matters too, because imports are resolved relative to it. */
function isSameProgram(a: ProgramFile, b: ProgramFile): boolean {
  return a.source === b.source && a.dialect === b.dialect && a.name === b.name;
}

/** The log is short, and has to keep room for what the program itself says. */
const MAX_STARTING_WARNINGS = 50;

function describeWarning({ file, line, detail }: Warning): string {
  return `${file === undefined ? "Line" : `${file}, line`} ${line}: ${detail}.`;
}

/** The handheld. The same cartridge, options and input give the same pixels and samples on every host. */
export class Machine {
  readonly hardware: Hardware;
  /** A change takes effect as the next frame begins. */
  clock: ClockRate;
  /** Null while the loaded program does not compile. */
  process: Process | null = null;
  /** The statements left in this frame or, at the real clock, the units. Costly work can overdraw it, and the next frame pays. */
  budget = 0;
  /** Set by restoring a state, so that its addresses stay valid when a renamed file sorts differently. */
  programOrder: readonly string[] | undefined;
  /** Watches the instructions of whichever program is loaded. */
  observer: Observer | null = null;
  screen: Size | undefined;
  private file: ProgramFile;
  private word: WordSize | undefined;
  /** Why the loaded program, or the last line typed, did not start. */
  private startFault: FaultReport | null = null;
  private promptOpen = false;
  /** A cache for the current word and revision, so that two programs which start each other are compiled only once. */
  private compiled = new WeakMap<ProgramFile, Compiled>();
  private readonly bus: Bus;
  private compositor: Compositor | undefined;

  constructor(
    readonly cartridge: Cartridge,
    readonly options: MachineOptions = {},
  ) {
    const { seed = 0, startTime = DEFAULT_START_TIME, saves, builtIns, revision } = options;
    const firstTiles = keepsFirstTiles(cartridge);
    const hardware = new Hardware({ files: cartridge.files, saves, builtIns, seed, startTime, revision, firstTiles });
    this.hardware = hardware;
    this.bus = new HardwareBus(hardware);
    this.file = options.program ?? entryOf(cartridge);
    this.word = options.word;
    this.screen = options.screen;
    this.programOrder = options.programOrder;
    this.clock = options.clock ?? ownClockOf(this.file, this.revision);
    hardware.loadProgram(this.file);
    this.load(this.file);
  }

  get status(): MachineStatus {
    return this.startFault !== null || this.process === null ? "error" : this.process.cpu.status;
  }

  get fault(): FaultReport | null {
    return this.startFault ?? this.process?.cpu.fault ?? null;
  }

  get revision(): Revision {
    return this.hardware.revision;
  }

  get frames(): number {
    return this.hardware.clock.frames;
  }

  /** The program that is loaded: the entry, unless another has taken its place. */
  get program(): ProgramFile {
    return this.file;
  }

  /** Whether the program has more to do in this frame. */
  get canRun(): boolean {
    return this.status === "running" && (this.budget > 0 || this.isSuspended) && !this.hardware.waiting;
  }

  /** Whether the last `run` met its deadline. The frame must not end until another has finished the work. */
  get isSuspended(): boolean {
    return this.process?.cpu.suspended ?? false;
  }

  /** One sixtieth of a second. Sprites and music go on after the program has ended. */
  frame(input: FrameInput = NO_INPUT): void {
    this.beginFrame(input);
    this.run();
    this.endFrame();
  }

  /** A debugger calls `beginFrame`, `run` as often as it likes, and `endFrame`, in place of `frame`. */
  beginFrame(input: FrameInput): void {
    const { hardware } = this;
    const wasAsking = this.status !== "running" && hardware.lineEditor.active;
    hardware.beginFrame(input);
    this.budget = Math.min(this.budget, 0) + budgetOf(this.clock);
    this.process?.cpu.image.price(this.clock === "real");
    if (hardware.breakRequested) this.stop();
    if (wasAsking && !hardware.lineEditor.active) this.enterLine(hardware.lineEditor.line);
  }

  /**
   * Runs until the program waits, it has spent `share` of the budget and finished the statement under way, or the
   * deadline suspends it. Every statement costs something, so a share of 1 runs one.
   */
  run(share = this.budget, deadline?: Deadline): void {
    if (this.process === null || !this.canRun) return;
    const { cpu } = this.process;
    const allowed = Math.min(share, this.budget);
    cpu.observer = this.observer;
    cpu.run(allowed, deadline);
    this.budget -= allowed - cpu.fuel;
    if (cpu.status !== "running") this.process.runtime.finished?.();
    this.serveProgramRequest();
    if (this.status !== "running") this.programEnded();
  }

  endFrame(): void {
    this.hardware.endFrame();
  }

  /** Breaks into the program, as SELECT does. */
  stop(): void {
    if (this.process === null || this.status !== "running") return;
    const { cpu, runtime } = this.process;
    runtime.interrupted?.();
    cpu.halt();
    if (dialectOf(this.file).runsOnPetitComputer && follows(this.revision, "breakOpensPrompt")) this.promptOpen = true;
    announce(this.hardware, `BREAK in ${cpu.positionOf(Math.max(cpu.pc - 1, 0)).line}`);
    this.programEnded();
  }

  /** From now on, whenever no program is running, the console asks for a line and runs it. */
  openPrompt(): void {
    if (this.promptOpen) return;
    this.promptOpen = true;
    if (this.status !== "running") this.programEnded();
  }

  /** Both screens as RGBA, 256 by 384. The next call reuses the buffer. */
  pixels(): Uint8ClampedArray {
    this.compositor ??= new Compositor();
    return this.compositor.render(this.hardware);
  }

  save(): MachineState {
    const { revision, file, word, screen, programOrder, clock, budget, promptOpen, startFault: refusal } = this;
    const cpu = this.process?.cpu.save() ?? null;
    const hardware = this.hardware.save();
    return { revision, file, word, screen, programOrder, clock, budget, promptOpen, refusal, cpu, hardware };
  }

  restore(state: MachineState): void {
    const { word, screen, programOrder, revision = FIRST_REVISION } = state;
    const compilesAlike = word === this.word && revision === this.revision && programOrder === this.programOrder;
    const drawsAlike = screen?.width === this.screen?.width && screen?.height === this.screen?.height;
    const isLoaded = this.process !== null && compilesAlike && drawsAlike && isSameProgram(state.file, this.file);
    if (!compilesAlike) this.compiled = new WeakMap();
    this.word = word;
    this.screen = screen;
    this.programOrder = programOrder;
    this.hardware.revision = revision;
    if (!isLoaded) this.load(state.file);
    if (state.cpu === null) this.process = null;
    else this.process?.cpu.restore(state.cpu);
    this.hardware.restore(state.hardware);
    this.file = state.file;
    this.clock = state.clock;
    this.budget = state.budget;
    // A state may have been saved in mid-frame, after `beginFrame` had set the prices.
    this.process?.cpu.image.price(this.clock === "real");
    this.promptOpen = state.promptOpen;
    this.startFault = state.refusal;
  }

  private load(file: ProgramFile): void {
    const previous = this.process;
    this.file = file;
    this.process = null;
    this.attempt(() => {
      const compiled =
        this.compiled.get(file) ??
        compileProgram(inOrder(this.cartridge, this.programOrder), file, this.word, this.revision);
      this.compiled.set(file, compiled);
      const cpu = new Cpu(compiled.word, this.bus);
      const runtime = compiled.program.createRuntime(cpu, this.hardware, this.screen);
      const warnings = compiled.program.warnings?.filter(({ isLoggedWhenReached }) => !isLoggedWhenReached) ?? [];
      for (const warning of warnings.slice(0, MAX_STARTING_WARNINGS))
        this.hardware.transcript.warn(describeWarning(warning));
      cpu.boot(compiled.program.unit, runtime);
      if (previous?.compiled.file.dialect === file.dialect) runtime.inherit?.(previous.runtime);
      this.process = { compiled, cpu, runtime };
    });
  }

  /** Runs something that starts a program or a line, and keeps the fault if it cannot. */
  private attempt(start: () => void): void {
    const result = orFault(start);
    this.startFault = result instanceof Fault ? result.report() : null;
  }

  private serveProgramRequest(): void {
    const { storage, clock } = this.hardware;
    const request = storage.programRequest;
    if (request === null) return;
    storage.programRequest = null;
    this.hardware.loadProgram(request.file);
    this.load(request.file);
    clock.restartSync();
    if (!request.run) this.process?.cpu.halt();
    // Loading takes the rest of the frame, so programs that start each other for ever cannot stall the host.
    this.budget = Math.min(this.budget, 0);
  }

  private enterLine(line: string): void {
    const { process } = this;
    if (this.hardware.lineEditor.wasCut && follows(this.revision, "cutLinesAreRefused")) {
      const detail = `A line at the prompt has room for ${COLUMNS} characters, so this one was not run`;
      this.startFault = new Fault("String too long", detail, { line: 1, column: COLUMNS, file: PROMPT_FILE }).report();
    } else if (process !== null) this.attempt(() => process.runtime.enterLine(line));
    if (this.status !== "running") this.programEnded();
  }

  private programEnded(): void {
    const { hardware, fault } = this;
    hardware.programEnded();
    if (!this.promptOpen) return;
    if (fault !== null) announce(hardware, `${fault.name}${fault.file === PROMPT_FILE ? "" : ` (${fault.line})`}`);
    announce(hardware, "OK");
    hardware.lineEditor.begin({ history: true });
  }
}
