import type { Span } from "../../syntax/span.ts";
import type { IrData, IrFunction } from "../builder-api.ts";
import type { Block, Graph, Node, Origin, Region } from "../graph.ts";
import {
  DEFAULT_CONDITION,
  type Header,
  NONE,
  type StoredBlock,
  type StoredData,
  type StoredFloating,
  type StoredFunction,
  type StoredNode,
  type StoredOrigin,
  stringifyWithInfinities,
} from "./format.ts";

/** Numbers things in the order in which they are first met. */
class Numbering<T> {
  readonly numbers = new Map<T, number>();

  of(item: T): number {
    if (!this.numbers.has(item)) this.numbers.set(item, this.numbers.size);
    return this.numbers.get(item) as number;
  }
}

/** An archive of the functions, and of all that their optimised graphs refer to. */
export function writeArchive(
  functions: ReadonlyMap<string, IrFunction>,
  optimizedGraphOf: (source: IrFunction) => Graph,
): string {
  const symbols = new Numbering<IrData | IrFunction>();
  const strings = new Numbering<string>();
  strings.of(DEFAULT_CONDITION);
  const keys = Object.fromEntries([...functions].map(([key, source]) => [key, symbols.of(source)]));
  const stored: (StoredData | StoredFunction)[] = [];
  // The loop goes on to the symbols that it adds.
  for (const symbol of symbols.numbers.keys()) {
    if (symbol.kind === "function") {
      stored.push(new FunctionWriter(optimizedGraphOf(symbol), symbols, strings).write());
    } else {
      const relocations = symbol.relocations.map(
        (each) => [each.offset, symbols.of(each.target), each.addend] as const,
      );
      stored.push({ bytes: [...symbol.bytes], align: symbol.align, relocations });
    }
  }
  const header: Header = { keys, strings: [...strings.numbers.keys()] };
  return [header, ...stored].map((line) => JSON.stringify(line)).join("\n");
}

const NEW_NODE = [0, 0, NONE, 0, 0, NONE, NONE];

class FunctionWriter {
  private readonly values = new Numbering<Node>();
  private readonly origins: StoredOrigin[] = [];
  private readonly originNumbers = new Map<Origin, number>();

  constructor(
    private readonly graph: Graph,
    private readonly symbols: Numbering<IrData | IrFunction>,
    private readonly strings: Numbering<string>,
  ) {}

  write(): StoredFunction {
    const { source, slots, blocks } = this.graph;
    const { name, parameterCount, resultCount, inline, isCold, neverReturns, pointers } = source;
    const placed = new Set(blocks.flatMap(({ phis, nodes }) => [...phis, ...nodes]));
    const used = [...placed, ...blocks.map(({ exit }) => exit)].flatMap(({ args }) => args);
    const floating = [...new Set(used)].filter((node) => !placed.has(node));
    for (const node of [...floating, ...placed]) this.values.of(node);
    return {
      signature: { name, parameterCount, resultCount, inline, isCold, neverReturns, pointers },
      home: this.place(source.span),
      slots: slots.map(({ size, align, name }) => [size, align, this.strings.of(name)]),
      floating: floating.map((node) => this.floating(node)),
      blocks: blocks.map((block) => this.block(block)),
      origins: this.origins,
    };
  }

  private place({ file, start }: Span): [number, number] {
    if (!file.isLibrary) throw new Error(`${this.graph.source.name} has code from ${file.path}, which is no library`);
    return [this.strings.of(file.path), start];
  }

  private origin(origin: Origin): number {
    let number = this.originNumbers.get(origin);
    if (number === undefined) {
      const stored: StoredOrigin =
        "span" in origin
          ? [...this.place(origin.span), this.strings.of(origin.functionName)]
          : [this.origin(origin.inner), this.origin(origin.site)];
      number = this.origins.push(stored) - 1;
      this.originNumbers.set(origin, number);
    }
    return number;
  }

  private floating({ op, value, offset, region, target }: Node): StoredFloating {
    switch (op) {
      case "constant":
        return [op, `${value}`];
      case "undefined":
        return [op];
      case "parameter":
        return [op, offset];
      case "slot":
        return [op, this.graph.slots.indexOf(region as Region), offset];
      case "symbol":
        return [op, this.symbols.of(target as IrData | IrFunction), offset];
      default:
        throw new Error(`${this.graph.source.name} uses a \`${op}\` that is in no block`);
    }
  }

  private block({ phis, nodes, exit, predecessors, successors, isMarkedCold }: Block): StoredBlock {
    const write = (node: Node): StoredNode => this.node(node);
    const positions = (blocks: readonly Block[]): number[] => blocks.map(({ index }) => index);
    return [
      phis.map(write),
      nodes.map(write),
      write(exit),
      positions(predecessors),
      positions(successors),
      isMarkedCold ? 1 : 0,
    ];
  }

  private node({ op, args, origin, width, offset, min, max, condition, target, summary }: Node): StoredNode {
    const { strings } = this;
    const details = [
      width,
      offset,
      Number.isFinite(max) ? max : NONE,
      min,
      strings.of(condition),
      typeof target === "string" ? strings.of(target) : target ? this.symbols.of(target) : NONE,
      summary ? strings.of(stringifyWithInfinities(summary)) : NONE,
    ];
    details.length = details.findLastIndex((detail, index) => detail !== NEW_NODE[index]) + 1;
    const values = args.map((arg) => this.values.of(arg));
    return [strings.of(op), values, origin ? this.origin(origin) : NONE, ...(details as [])];
  }
}
