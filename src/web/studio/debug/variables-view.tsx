import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Shown } from "../../../dialects/dialect";
import { type NamedCall, namedCalls } from "../../../machine/debug/call-names";
import { globalsOf, localsOf } from "../../../machine/debug/inspect";
import { BreakpointList } from "./breakpoint-list";
import { Entry, Watches } from "./expressions";
import { lineLabel } from "./line-label";
import { MOVES } from "./moves";
import { Pager } from "./pager";
import { ValueList } from "./value-list";
import type { ViewProps } from "./view";

const CALLS_A_PAGE = 20;

interface CallListProps {
  readonly calls: readonly NamedCall[];
  readonly chosen: number;
  choose(level: number): void;
}

function CallList({ calls, chosen, choose }: CallListProps): JSX.Element {
  const [wanted, setFirst] = useState(0);
  const first = wanted < calls.length ? wanted : 0;
  if (calls.length === 0) return <p class="hint">No call is open</p>;
  return (
    <>
      <Pager name="the call stack" first={first} size={CALLS_A_PAGE} count={calls.length} move={setFirst} />
      <ol class="debug-list" aria-label="Call stack">
        {calls.slice(first, first + CALLS_A_PAGE).map(({ name, site }, index) => (
          <li key={first + index}>
            <button
              type="button"
              class="debug-call"
              aria-current={first + index === chosen}
              onClick={() => choose(first + index)}
            >
              <span>{name}</span> <span class="hint">{lineLabel(site)}</span>
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}

export function VariablesView({ controller, debug, workspace }: ViewProps): JSX.Element {
  const { machine, timeline } = debug;
  const { session, stops } = controller;
  const [choice, setChoice] = useState({ level: 0, stops });
  const [filter, setFilter] = useState("");
  // A live edit comes back to the same frame on another machine, whose values may differ.
  const runs = useRef(0);
  const run = useMemo(() => ++runs.current, [machine]);
  const { process } = machine;
  if (process === null) return <p class="hint">The program did not compile.</p>;

  const calls = namedCalls(machine);
  const level = choice.stops === stops && choice.level < calls.length ? choice.level : 0;
  const choose = (chosen: number): void => {
    setChoice({ level: chosen, stops });
    if (workspace.isInserted) workspace.reveal(calls[chosen].site);
  };
  const isChanging = !session.paused && machine.status === "running";
  const context = {
    word: process.compiled.word,
    version: isChanging ? null : `${run} ${stops} ${Math.min(machine.frames, timeline.lastActive)} ${debug.valueEdits}`,
  };
  const matching = (values: Shown[]): Shown[] =>
    values.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const locals = calls.length === 0 ? [] : localsOf(process, calls[level].activation);
  const globals = globalsOf(process);
  const expressions = { controller, debug, workspace, level, context };
  const backButton =
    (of: number | null) =>
    ({ raw, parts }: Shown, names: readonly string[]): ComponentChildren =>
      (raw !== undefined || parts === undefined) && (
        <button
          type="button"
          class="debug-tool"
          title="Back to where this last changed"
          aria-label={`Back to where ${names.join(" ")} last changed`}
          onClick={() => controller.backToChange({ level: of, names })}
        >
          <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d={MOVES.back.picture} />
          </svg>
        </button>
      );
  return (
    <div class="debug-columns">
      <div>
        <Entry {...expressions} />
        <Watches {...expressions} />
        <input
          type="text"
          class="debug-filter"
          aria-label="Filter variables"
          placeholder="Filter by name"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        {locals.length > 0 && (
          <>
            <h3>Locals</h3>
            <ValueList name="Locals" values={matching(locals)} context={context} tool={backButton(level)} />
          </>
        )}
        <h3>Globals</h3>
        <ValueList name="Globals" values={matching(globals)} context={context} tool={backButton(null)} />
      </div>
      <div>
        <h3>Call stack</h3>
        <CallList calls={calls} chosen={level} choose={choose} />
        <h3>Breakpoints</h3>
        <BreakpointList workspace={workspace} />
      </div>
    </div>
  );
}
