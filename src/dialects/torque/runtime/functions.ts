/** Which definition a name means: the latest active package's, the plain one, the library's, then a parent namespace's. */

import { ONE } from "../../../cpu/numbers/fixed";
import { isAdded } from "../../../cpu/revision";
import type { Native } from "../../../cpu/semantics";
import { withTraits } from "../../../cpu/traits";
import type { Routine } from "../../../cpu/unit";
import { PACKAGES_PER_STATEMENT } from "../../shared/costs";
import { readRoutineName, readSelector, type Selector } from "../compile/selectors";
import type { Builtin } from "../library/row";
import { functionKey, lower } from "../syntax/names";
import type { Sim } from "./sim";
import type { SimObject } from "./state";
import { type Datum, textOf, truth } from "./values";

export type Callee = Routine | Builtin;

/** The inline cache of one selector. */
interface CallSite {
  readonly selector: Selector;
  /** The selector's name in lower case. */
  readonly name: string;
  /** The cached target, which holds while the three fields below match. */
  target: Routine | Native;
  version: number;
  namespace: string;
  count: number;
}

/** The look-up cache is emptied at this size, because a program can compute any number of names. */
const MAX_LOOKUPS = 4096;

/** Look-ups cost nothing: a restored machine has an empty cache, and must still run at the same pace. */
export class Functions {
  /** By selector. */
  private sites: (CallSite | undefined)[] = [];
  /** By namespace, then by name. */
  private readonly lookups = new Map<string, Map<string, Callee | null>>();
  private lookupCount = 0;
  private version = 0;

  constructor(private readonly sim: Sim) {}

  invalidateLookups(): void {
    this.sim.cpu.charge(this.sim.state.activePackages.length / PACKAGES_PER_STATEMENT);
    this.clearLookups();
  }

  restored(): void {
    this.clearLookups();
    this.invalidateCallSites(0);
  }

  /** A selector is a register's number, and the registers from `first` on are about to be reused by new code. */
  invalidateCallSites(first: number): void {
    this.sites.length = Math.min(this.sites.length, first);
  }

  definePackage(name: string): void {
    const { packages } = this.sim.state;
    if (!packages.has(name)) packages.set(name, new Map());
  }

  define(packageName: string, key: string, routine: number): void {
    this.sim.state.packages.get(packageName)?.set(key, routine);
    this.changed([key]);
  }

  isPackage(name: string): boolean {
    return name !== "" && this.sim.state.packages.has(name);
  }

  setActive(name: string, active: boolean): void {
    const { activePackages, packages } = this.sim.state;
    const at = activePackages.indexOf(name);
    if (active === at >= 0) return;
    if (active) activePackages.push(name);
    else activePackages.splice(at, 1);
    this.changed(packages.get(name)?.keys() ?? []);
  }

  /** `space` and `name` are in lower case. */
  find(space: string, name: string): Callee | undefined {
    let callee = this.lookups.get(space)?.get(name);
    if (callee === undefined) {
      if (++this.lookupCount > MAX_LOOKUPS) this.clearLookups();
      callee = this.search(this.sim.namespaces.lineage(space), name) ?? null;
      this.lookups.set(space, (this.lookups.get(space) ?? new Map()).set(name, callee));
    }
    return callee ?? undefined;
  }

  /** For natives: tail-calls `callee`, so that its result becomes the native's. */
  invoke(callee: Callee, args: readonly Datum[]): unknown {
    if (!("run" in callee)) return this.sim.tailCall(callee.index, args);
    return callee.takes(args.length) ? callee.run(this.sim, ...args) : this.wrongArgumentCount(callee);
  }

  callFunction(name: string, args: readonly Datum[]): unknown {
    const callee = name.includes("::") ? undefined : this.find("", lower(name));
    return callee === undefined ? this.sim.warn(`There is no function ${name}`) : this.invoke(callee, args);
  }

  callMethod(object: SimObject, name: string, args: readonly Datum[]): unknown {
    const callee = this.find(object.namespace, lower(name));
    return callee === undefined ? this.noMethod(object, name) : this.invoke(callee, [object.id * ONE, ...args]);
  }

  /** Calls a method that the object need not have. `name` is in lower case. */
  callIfDefined(object: SimObject, name: string): unknown {
    const callee = this.find(object.namespace, name);
    return callee === undefined ? "" : this.invoke(callee, [object.id * ONE]);
  }

  /** The target of the `Send` that is being executed. */
  resolve(selector: number, receiver: Datum): Routine | Native {
    const { cpu, objects } = this.sim;
    const site = this.sites[selector] ?? this.openSite(selector);
    const count = cpu.argumentCount;
    let object: SimObject | undefined;
    if (site.selector.kind === "method") {
      object = objects.find(receiver);
      if (object === undefined) return this.noReceiver(receiver, site.selector.name);
      cpu.replaceReceiver(object.id * ONE);
    }
    const namespace = object === undefined ? "" : object.namespace;
    const isKnown = site.version === this.version && site.namespace === namespace && site.count === count;
    return isKnown ? site.target : this.refresh(site, namespace, count);
  }

  private clearLookups(): void {
    this.lookups.clear();
    this.lookupCount = 0;
    this.version++;
    this.sim.cpu.translated?.forgetAnswers();
  }

  private openSite(register: number): CallSite {
    const selector = readSelector(this.sim.cpu.registers.get(register) as string);
    const site: CallSite = {
      selector,
      name: lower(selector.name),
      version: -1,
      target: () => "",
      namespace: "",
      count: 0,
    };
    while (this.sites.length < register) this.sites.push(undefined);
    this.sites[register] = site;
    return site;
  }

  private refresh(site: CallSite, namespace: string, count: number): Routine | Native {
    const callee = this.lookUp(site, namespace);
    if (callee === undefined) site.target = this.missing(site.selector);
    else if (!("run" in callee)) site.target = callee;
    else if (callee.takes(count)) site.target = withTraits(callee.traits, callee.run.bind(undefined, this.sim));
    else site.target = this.wrongArgumentCount.bind(this, callee);
    site.version = this.version;
    site.namespace = namespace;
    site.count = count;
    return site.target;
  }

  private lookUp({ selector, name }: CallSite, namespace: string): Callee | undefined {
    if (selector.kind === "parent") return this.findParent(lower(selector.from), name);
    return this.find(selector.kind === "method" ? namespace : lower(selector.space), name);
  }

  private findParent(routine: string, name: string): Callee | undefined {
    const { packageName, space } = readRoutineName(routine);
    const earlier = Math.max(0, this.sim.state.activePackages.indexOf(packageName));
    const overridden = packageName === "" ? undefined : this.definition(functionKey(space, name), earlier);
    return overridden ?? this.search(this.sim.namespaces.lineage(space).slice(1), name);
  }

  /** Searches the namespaces in order. A function added since revision 1 yields to any of the program's. */
  private search(spaces: readonly string[], name: string): Callee | undefined {
    let addition: Builtin | undefined;
    for (const space of spaces) {
      const callee = this.definition(functionKey(space, name));
      if (callee === undefined) continue;
      if (!("run" in callee)) return callee;
      if (!isAdded(callee)) return addition ?? callee;
      addition ??= callee;
    }
    return addition;
  }

  /** Looks in the first `packageCount` active packages, latest first, then in the plain definitions and the library. */
  private definition(key: string, packageCount = this.sim.state.activePackages.length): Callee | undefined {
    const { state, cpu, library } = this.sim;
    for (let at = packageCount - 1; at >= -1; at--) {
      const index = state.packages.get(at < 0 ? "" : state.activePackages[at])?.get(key);
      if (index !== undefined) return cpu.image.routines[index];
    }
    return library.get(key);
  }

  private changed(keys: Iterable<string>): void {
    const { cpu, program, state } = this.sim;
    this.invalidateLookups();
    for (const key of keys) {
      cpu.charge(1 + state.activePackages.length / PACKAGES_PER_STATEMENT);
      const guarded = program.guardedCalls.get(key);
      if (guarded === undefined) continue;
      const expected = "op" in guarded ? this.sim.library.get(key) : cpu.image.routines[guarded.routine.index];
      cpu.registers.set(guarded.guard, truth(this.definition(key) === expected));
    }
  }

  private wrongArgumentCount({ signature }: Builtin): "" {
    return this.sim.warn(`Expected ${signature}, found a call with another number of arguments`);
  }

  private missing(selector: Selector): Native {
    const { sim } = this;
    if (selector.kind === "method")
      return (id: Datum) => this.noMethod(sim.objects.find(id) as SimObject, selector.name);
    const name = functionKey(selector.kind === "parent" ? "Parent" : selector.space, selector.name);
    return () => sim.warn(`There is no function ${name}`);
  }

  private noReceiver(receiver: Datum, method: string): Native {
    return () => this.sim.warn(`There is no object "${textOf(receiver)}" to call ${method} on`);
  }

  private noMethod(object: SimObject, name: string): "" {
    return this.sim.warn(`${object.name || `This ${object.class || object.className}`} has no method ${name}`);
  }
}
