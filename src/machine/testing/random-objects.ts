/**
 * Seeded random programs that churn lists, objects, strings and hashes in a loop. Each dialect has a frame and a pool of
 * statements, in which a capital in angle brackets is a hole.
 */
import { seeded } from "../../cartridge/testing/fixtures";

const HOLES = {
  N: ["a", "b", "i", "(i % 7)", "(a + i) % 13", "3", "0"],
  I: ["0", "1", "i % 3", "i % 5", "i * 7 % 40"],
  L: ["p", "q"],
  O: ["u", "v"],
  S: ["s", "t"],
  T: ['""', '"x"', '"7"', '"ab"', '"12.5 words"'],
};

const DIALECTS = {
  basic: {
    frame: `DIM p(40),q(40),w$(40),g$(5,40)\ns$="abc":t$="xy"\nFOR i=1 TO 900\nBODY\nNEXT\nPRINT a;b;s$;t$`,
    spell: (text) => text.replace(/\b([st])\b(?!\$)/g, "$1$"),
    pool: [
      "<L>(<I>)=<N>:a=(a+<L>(<I>))%99",
      "w$(<I>)=<S>",
      "w$(<I>)=<T>",
      "g$(i%5,<I>)=<S>+<T>:<S>=LEFT$(g$(i%3,<I>),9)",
      "h$(i%9)=<S>:b=LEN(h$(i%7))",
      "<S>=RIGHT$(<S>+<T>+w$(<I>),20)",
      "IF LEN(<S>)<100 THEN <S>=<T>+STR$(<N>)+CHR$(i%256)",
      "IF <S>==w$(<I>) THEN a=a+1",
      "b=(<S>!=<T>)+(<S><<S>)",
      'b=ASC(MID$(<S>+"?",<I>,1)+"!")',
      "<S>=MID$(<S>,<I>,i%3)",
      "a=FLOOR(SQR(<N>)*9+SIN(i%4)*9+9)",
      "SWAP s,t",
      "ON i%4 GOSUB @X,@X:IF 0 THEN @X",
      "IF i%50==0 THEN PRINT <S>:GPSET <N>,<N>,3",
      "IF i%300==0 THEN SORT 0,40,w$:VSYNC 1",
    ],
    end: "\nEND\n@X\nb=(b+1)%9:RETURN",
  },
  quby: {
    frame: `class Dot
  read(@x)
  def next(other) @next = other end
  def new(x)
    @x = x
    @next = null
  end
  def size() return @x end
  def bump(n) @x = (@x + n) % 50; return this end
  def depth(n) if n < 1 or @next == null then return 0 end; return @next.depth(n - 1) + 1 end
end
class Spot < Dot
  def new(x) super(x) end
  def bump(n) return new Dot(n) end
  def toString() return "spot" + this.x() end
end
def twice(n) yield n; yield n + 1 end
a = 1; b = 2; i = 0; s = "abc"; t = "xy"; h = {}; kept = []
p = new Array(40) { |n| return n }; q = p.clone(); u = new Dot(1); v = new Spot(2)
while i < 900\nBODY\ni = i + 1\nend\nconsole([a, b, s, t, p.length(), h.keys().length()])`,
    pool: [
      "<L>[<I>] = <N>",
      "a = ((<L>[<I>] || 0) + a) % 99",
      "<L>[<L>.length()] = <N>",
      "<L>.push(<N>).push(i)",
      "b = <L>.pop() || 4",
      "b = <L>.shift() || <L>[-1] || <L>[0.5] || 1",
      "if <L>.isEmpty() or <L>.size() > 90 then <L> = [a, b, i] end",
      "<L>.each() { |n| if n then b = (b + n) % 9 end }",
      "<O> = <O>.bump(<N>)",
      "<O> = new Spot(<N>); <O>.next(<O>)",
      "a = <O>.depth(i % 6) + [<O>, <L>][i % 2].size()",
      "twice(<N>) { |n| a = (a + n) % 31 }",
      "h[<I>] = <O>; h[<S>] = [i, <T>]",
      "if h[<I>] == <O> or h.contains(<T>) then h.delete(<I>) end",
      "kept[i % 9] = new Array(700) { |n| return n }",
      "kept[<I>] = [<O>, [<S>, <L>], null, true]",
      "if <S>.length() < 30 then <S> = <T> + <T> + i % 3 else <S> = <T> end",
      "<S> = (<S>.getChar(<I>) || <T>) + <T>",
      'if <S> == <T> or <S> + "" != <S> then a = a + 1 end',
      '<S> = "" + [<O>.x(), v]',
      "b = (<N>).min(a).max(<N>).sqrt().floor()",
      "(i % 3).upTo(7, 1 + i % 2) { |n| b = (b + n) % 9 }",
      "if i % 50 == 0 then console(<L>.join().length()); gpset(a, b, 3) end",
    ],
  },
  whistle: {
    frame: `struct Dot { x: i32, name: str, items: i32[] }
fn moved(dot: Dot, n: i32): Dot { return Dot((dot.x + n) % 50, dot.name, dot.items) }
fn total(items: i32[], n: i32): i32 { if n < 1 { return 0 }\nreturn items[n - 1] + total(items, n - 1) }
fn main() {
var a = 1; var b = 2; var s = "abc"; var t = "xy"
var p = array(40, 1); var q = array(50, 2); var u = Dot(1, s, p); var v = Dot(2, t, q); val kept = array(40, u)
for i in 0..900 {\nBODY\n}\nprintln(a + b + len(s + t) + u.x)\n}`,
    pool: [
      "<L>[<I>] = <N>",
      "a = (a + <L>[<I>]) % 99",
      "push(<L>, <N>)",
      "if len(p) > 40 { b = pop(p) }",
      "if len(q) > 40 { b = remove(q, <I>) }",
      "<L> = array(40 + i % 2 * 3000, <N>)",
      "<L> = <O>.items",
      "<O> = moved(<O>, <N>)",
      "<O>.items = <L>; <O>.name = <S>; <O>.x = <N>",
      "kept[<I>] = <O>; <O> = kept[<I>]",
      "a = total(<L>, i % 9) % 99",
      "if <O> == <O> || <S> == <T> || <S> < <S> { a += 1 }",
      "for c in <S> { b = (b + i32(c)) % 9 }",
      "<S> = substr(<S> + <T> + str(<N>), i % 2, 1 + i % 2 * 20)",
      "if len(<S>) < 30 { <S> = <T> + <T> } else { <S> = str(char(200 + i % 99)) }",
      "b = floor(sqrt(f64(<N>)) * 9 + sin(f64(i % 4)) + 1)",
      "if i % 50 == 0 { println(len(<O>.name)); gpset(a, b, 3) }",
    ],
  },
  torque: {
    frame: `function Dot::bump(%this, %n) { %this.x = (%this.x + %n) % 50; return %this; }
function Spot::bump(%this, %n) { %this.item[%n] = %this.x; return %this.item[%n + 1]; }
%a = 1; %b = 2; %s = "abc"; %t = "xy"; $p3 = 5; $g[1, 1] = "one"; %set = new SimGroup();
%u = new ScriptObject(Named) { class = Dot; x = 1; }; %v = new ScriptObject() { class = Spot; }; %set.add(%u);
for (%i = 0; %i < 900; %i++) {\nBODY\n}\necho(%a SPC %b SPC %s SPC %t SPC %u.x);`,
    spell: (text) => text.replace(/(?<![%$.\w"])([abistuv])\b(?!")/g, "%$1").replace(/\b([pq])\[/g, "$$$1["),
    pool: [
      "<L>[<I>] = <N>;",
      "<L>[<I>] = <T>;",
      "a = (a + <L>[<I>]) % 99;",
      "<L>[<S>] = <N>; b = <L>[<T>] + <L>[i / 2];",
      "$g[<I>, <I>] = <N>;",
      "$g[<I>, <I>] = <T>;",
      "$g[<I>, i % 5]++; b = $g[i % 5, <I>] % 9;",
      'b = $g[i % 3 @ "_1"] + $g[i, 900 - i];',
      "%local[<I>] = i; %pair[<I>, 2] = %local[<I>];",
      "<O>.item[<I>] = <N>; b = <O>.item[<I>] + 0;",
      "<O>.item[<I>] = <T>;",
      "<O>.item[<I>, 1] = <T>; <S> = <O>.item[<I>, 1];",
      "<O>.bump(<N>);",
      "a = Named.x + <O>.x; Named.bump(1);",
      '<O>.class = i % 40 < 20 ? "Dot" : "Spot";',
      "if (i % 30 == 0) { v.delete(); v = new ScriptObject() { class = Spot; x = i; }; }",
      "if (i % 3 == 0) { v.delete(); v = new ScriptObject() { class = Spot; item[<I>] = <N>; x = u.x; }; }",
      "%gone = new ScriptObject() { x = <N>; hp = 2; }; %gone.hp += %gone.x; b = %gone.hp % 9; %gone.delete(); a = isObject(%gone);",
      "if (i % 40 == 0) { v.delete(); v = new ScriptObject(Copy : Named) { hp = <N>; }; } Named.hp = v.hp + 1;",
      "if (i % 9 == 0) singleton ScriptObject(Named) { x = <N>; }; Named.x = (Named.x + 1) % 50;",
      "if (%set.isMember(<O>)) %set.remove(<O>); else if (i % 4 == 0) %set.add(<O>);",
      "for (%k = 0; %k < %set.getCount(); %k++) b = (b + %set.getObject(%k).x + Named.getId()) % 9;",
      "if (i % 70 == 0) v.parentGroup = %set;",
      "foreach (%member in %set) %member.x = (%member.x + 1) % 9;",
      "if (i % 200 == 0) (5).bump(1);",
      "<S> = getSubStr(<S> @ <T> @ <N>, i % 2, 1 + i % 2 * 20);",
      "if (<S> $= <T> || <S> == <S> || !<S>) a++;",
      "b = mFloor(mSqrt(getMax(<N>, getMin(a, <T>)))) + strasc(<S>) % 2;",
      "b = (mCeil((<N> - 9) / 8) + mRound((<N> - 9) / 4) + mClamp(<N>, <I>, <N>) + strlen(<S>) + strlen(<N>)) % 9;",
      "b = (mCeil(<T>) + mRound(<T>) + mClamp(<T>, 1, <N>)) % 9; $zero = mCeil(-0.5 * (i % 2));",
      "$next[i % 300] = <T>; $next[i % 300 + <I>] = <N>; b = $next[i % 300 + 2] % 9 + $next[i * <I>] % 2;",
      "<O>.list[$length + 0] = <T>; $length = ($length + (<O>.list[$length + 1] == 0)) % 70;",
      "if (!<L>[i] || <L>[<I>] < <L>[i] || <T> != <L>[i]) a = (-<L>[i] * <N> + (<L>[i] <= <T>) + !<T> | <L>[i]) % 9;",
      "b = (<N> << i % 40 & 255) >> 2 ^ ~a & 7;",
      "if (i % 50 == 0) { echo(<S>); gpset(a, b, 3); }",
    ],
  },
};

export function randomObjects(dialect, seed) {
  const below = seeded(seed * 104_729 + 7);
  const pick = (items) => items[below(items.length)];
  const { frame, pool, end = "", spell = (text) => text } = DIALECTS[dialect];
  const statement = () => spell(pick(pool).replace(/<([A-Z])>/g, (_, hole) => pick(HOLES[hole])));
  return frame.replace("BODY", () => Array.from({ length: 3 + below(8) }, statement).join("\n")) + end;
}
