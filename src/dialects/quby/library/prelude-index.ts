/** Lists a prelude's definitions by their layout alone. A program uses few of them, so each is parsed on first use. */
import { parse } from "../syntax/parser";
import { type Body, type Definition, signatureOf } from "../syntax/tree";

export interface Listed {
  /** The class's key, or "" for a function. */
  readonly owner: string;
  /** Counting from 1. */
  readonly line: number;
  readonly definition: Definition;
}

const HEADING = /^( *)def (#?\w+)\((.*?)\)/;
const CLASS_HEADING = "class ";

/** A definition ends at the first `end` that is indented as its `def` is. Only a class's members are indented. */
export function listPrelude(prelude: string): Listed[] {
  const lines = prelude.split(/\r?\n/);
  const listed: Listed[] = [];
  let className = "";
  for (let at = 0; at < lines.length; at++) {
    if (lines[at].startsWith(CLASS_HEADING)) className = lines[at].slice(CLASS_HEADING.length);
    const heading = HEADING.exec(lines[at]);
    if (heading === null) continue;
    const [, indent, name, params] = heading;
    const [owner, line, last] = [indent === "" ? "" : className, at + 1, lines.indexOf(`${indent}end`, at)];
    if (last < 0) throw new Error(`The prelude's ${name} has no end.`);
    const arity = params.split(",").filter((param) => /^ *\w/.test(param)).length;
    let body: Body | undefined;
    const definition = {
      name,
      signature: signatureOf(name, arity),
      get body(): Body {
        body ??= parseBody(lines.slice(line - 1, last + 1).join("\n"), line, owner);
        return body;
      },
    };
    listed.push({ owner: owner.toLowerCase(), line, definition });
    at = last;
  }
  return listed;
}

/** The text is put back on its own line, since compiled code records its positions. */
function parseBody(text: string, line: number, className: string): Body {
  const placed = "\n".repeat(line - 1) + text;
  if (className === "") return parse(placed, { isLibrary: true }).functions[0].body;
  return parse(`${CLASS_HEADING}${className}${placed}\nend`, { isLibrary: true }).classes[0].members[0].body;
}
