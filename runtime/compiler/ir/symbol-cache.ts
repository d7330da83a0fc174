/**
 * Lets the back end reuse its work on a user's functions, although every build lowers them afresh.
 *
 * The back end caches on the identity of an `IrFunction`. So each one is swapped for a stand-in that plays its tape,
 * and equal tapes with the same stand-ins for their targets get the same stand-in, from one build to the next.
 *
 * Invariant: the back end sees nothing of a function but its stand-in, so the comparison cannot miss a dependency.
 * Invariant: a stand-in points at no crate of the user's, so that a build's analysis dies with it.
 * Invariant: only line tables read a stand-in's spans. They are moved when it is taken up by another build.
 */
import type { Span } from "../syntax/span.ts";
import { userFacingSpan } from "../syntax/span.ts";
import type { IrData, IrFunction, PointerParameter } from "./builder-api.ts";
import { lastingFunction } from "./lasting-function.ts";
import { isSamePlace, record } from "./recorder.ts";
import { play, type Tape, type Word } from "./tape.ts";

type IrSymbol = IrData | IrFunction;
type MovableSpan = { -readonly [Field in keyof Span]: Span[Field] };

/** With its key, this is all that the back end can learn from a symbol. Two that differ only in `spans` are equal. */
interface Entry {
  readonly words: readonly Word[] | Uint8Array;
  readonly targets: readonly IrSymbol[];
  readonly spans: readonly MovableSpan[];
  readonly standIn: IrSymbol;
}

type Table = Map<string, Entry[]>;

/** The stand-ins of one program's latest build. */
export class SymbolCache {
  private latest: Table = new Map();

  /** Gives the function that swaps this build's entry points. What the build does not use is then forgotten. */
  startBuild(): (entry: IrFunction) => IrFunction {
    const swapper = new Swapper(this.latest);
    this.latest = swapper.current;
    return (entry) => swapper.swap(entry) as IrFunction;
  }
}

class Swapper {
  readonly current: Table = new Map();
  private readonly standIns = new Map<IrSymbol, IrSymbol>();
  /** Symbols that were reached while their own targets were being swapped. */
  private readonly cyclic = new Set<IrSymbol>();
  private readonly unfinished = new Set<IrSymbol>();

  constructor(private readonly previous: Table) {}

  swap(source: IrSymbol): IrSymbol {
    if (source.kind === "function" && source.isLasting) return source;
    const known = this.standIns.get(source);
    if (known) {
      if (this.unfinished.has(source)) this.cyclic.add(source);
      return known;
    }
    const { key, entry, swapTargets } = source.kind === "function" ? functionEntry(source) : dataEntry(source);
    this.standIns.set(source, entry.standIn);
    this.unfinished.add(source);
    swapTargets((target) => this.swap(target));
    this.unfinished.delete(source);
    // Others point at the new stand-in already.
    if (this.cyclic.has(source)) return entry.standIn;
    const { standIn } = this.intern(`${entry.targets.map(numberOf)} ${key}`, entry);
    this.standIns.set(source, standIn);
    return standIn;
  }

  private intern(key: string, fresh: Entry): Entry {
    const used = this.current.get(key) ?? [];
    this.current.set(key, used);
    // Equal code from two places stays apart, since each has its own lines.
    const twin = used.find(
      (each) => haveSameWords(each, fresh) && each.spans.every((s, i) => isSamePlace(s, fresh.spans[i])),
    );
    if (twin) return twin;
    const unused = this.previous.get(key) ?? [];
    const index = unused.findIndex((each) => haveSameWords(each, fresh));
    const [entry] = index < 0 ? [fresh] : unused.splice(index, 1);
    for (let i = 0; i < entry.spans.length; i++) {
      const [span, { file, start, end }] = [entry.spans[i], fresh.spans[i]];
      span.file = file;
      span.start = start;
      span.end = end;
    }
    used.push(entry);
    return entry;
  }
}

function haveSameWords({ words: a }: Entry, { words: b }: Entry): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const numbers = new WeakMap<IrSymbol, number>();
let lastNumber = 0;

function numberOf(symbol: IrSymbol): number {
  if (!numbers.has(symbol)) numbers.set(symbol, ++lastNumber);
  return numbers.get(symbol) as number;
}

interface Candidate {
  /** All of the symbol but its words and targets, and a hash of its words. */
  readonly key: string;
  readonly entry: Entry;
  swapTargets(swap: (target: IrSymbol) => IrSymbol): void;
}

function hashOf(words: ArrayLike<Word>): number {
  let hash = words.length;
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (typeof word === "number") hash = (Math.imul(hash, 31) + word) | 0;
  }
  return hash;
}

/** An expansion would keep its crate alive. */
function detached({ file, start, end }: Span): MovableSpan {
  return { file, start, end, expansion: undefined };
}

function describePointer(pointer: PointerParameter | undefined): string {
  return pointer && "size" in pointer ? `${pointer.kind} ${pointer.size} ${pointer.align}` : (pointer?.kind ?? "");
}

function functionEntry(source: IrFunction): Candidate {
  const { name, parameterCount, resultCount, inline, isCold, neverReturns, pointers } = source;
  const recorded = record(source);
  const { words } = recorded;
  const targets = [...recorded.targets];
  const home = detached(userFacingSpan(source.span));
  const spans = recorded.spans.map(detached);
  const standIn = lastingFunction(source, home, { build: player({ words, targets, spans }) });
  const signature = [parameterCount, resultCount, inline, isCold, neverReturns, pointers?.map(describePointer)];
  return {
    key: `function ${hashOf(words)} ${signature} ${name}`,
    entry: { words, targets, spans: [home, ...spans], standIn },
    swapTargets(swap) {
      for (let i = 0; i < targets.length; i++) targets[i] = swap(targets[i]);
    },
  };
}

/** Apart from `functionEntry`, so that the closure holds nothing but the tape. */
function player(tape: Tape): IrFunction["build"] {
  return (ir) => play(tape, ir);
}

function dataEntry({ bytes, align, relocations: written }: IrData): Candidate {
  const relocations = written.map(({ offset, target, addend }) => ({ offset, target, addend }));
  const targets: IrSymbol[] = [];
  return {
    key: `data ${hashOf(bytes)} ${align} ${relocations.map(({ offset, addend }) => `${offset}+${addend}`)}`,
    entry: { words: bytes, targets, spans: [], standIn: { kind: "data", bytes, align, relocations } },
    swapTargets(swap) {
      for (const relocation of relocations) {
        relocation.target = swap(relocation.target);
        targets.push(relocation.target);
      }
    },
  };
}
