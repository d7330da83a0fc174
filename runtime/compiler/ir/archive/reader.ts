import type { SourceFile, Span } from "../../syntax/span.ts";
import type { Condition, IrData, IrFunction } from "../builder-api.ts";
import { append, Graph, type Node, type Op, type Origin, type Summary } from "../graph.ts";
import { lastingFunction } from "../lasting-function.ts";
import {
  type Header,
  NONE,
  parseWithInfinities,
  type StoredData,
  type StoredFloating,
  type StoredFunction,
  type StoredNode,
} from "./format.ts";

export class Archive {
  private readonly lines: readonly string[];
  private readonly header: Header;
  private readonly symbols = new Map<number, IrData | IrFunction>();
  private readonly summaries = new Map<number, Summary>();

  constructor(
    text: string,
    private readonly fileAt: (path: string) => SourceFile,
  ) {
    const [header, ...lines] = text.split("\n");
    this.header = JSON.parse(header);
    this.lines = lines;
  }

  /** The optimised graph of a function. Its `source` is the archive's own copy of that function. */
  graphOf(key: string): Graph | undefined {
    const { keys } = this.header;
    return Object.hasOwn(keys, key) ? (this.symbol(keys[key]) as IrFunction).precompiled?.() : undefined;
  }

  private symbol(number: number): IrData | IrFunction {
    const known = this.symbols.get(number);
    if (known) return known;
    const stored: StoredData | StoredFunction = JSON.parse(this.lines[number]);
    if ("signature" in stored) {
      const source = this.readFunction(stored);
      this.symbols.set(number, source);
      return source;
    }
    const relocations: IrData["relocations"][number][] = [];
    const data: IrData = { kind: "data", bytes: Uint8Array.from(stored.bytes), align: stored.align, relocations };
    // Before its targets, which may lead back to it.
    this.symbols.set(number, data);
    for (const [offset, target, addend] of stored.relocations)
      relocations.push({ offset, target: this.symbol(target), addend });
    return data;
  }

  private readFunction(stored: StoredFunction): IrFunction {
    let graph: Graph | undefined;
    const source: IrFunction = lastingFunction(stored.signature, this.span(...stored.home), {
      precompiled: () => {
        graph ??= this.readGraph(source, stored);
        return graph;
      },
      build() {
        throw new Error(`only the optimised code of ${source.name} is in the archive`);
      },
    });
    return source;
  }

  private span(path: number, start: number): Span {
    return { file: this.fileAt(this.header.strings[path]), start, end: start, expansion: undefined };
  }

  private readGraph(source: IrFunction, stored: StoredFunction): Graph {
    const { strings } = this.header;
    const graph = new Graph(source);
    const origins: Origin[] = [];
    for (const each of stored.origins) {
      origins.push(
        each.length === 3
          ? { span: this.span(each[0], each[1]), functionName: strings[each[2]] }
          : { inner: origins[each[0]], site: origins[each[1]] },
      );
    }
    for (const slot of stored.slots) graph.addSlot(slot[0], slot[1], strings[slot[2]]);
    const values = stored.floating.map((each) => this.readFloating(graph, each));
    const argsOf = (node: StoredNode): Node[] => node[1].map((number) => values[number]);
    const read = (node: StoredNode, args: Node[]): Node =>
      this.withDetails(
        graph.create(strings[node[0]] as Op, args, node[2] === NONE ? undefined : origins[node[2]]),
        node,
      );

    const blocks = stored.blocks.map(() => graph.addBlock());
    for (const block of blocks) {
      const [phis, nodes, exit, predecessors, successors, isMarkedCold] = stored.blocks[block.index];
      for (const phi of phis) values.push(this.withDetails(graph.addPhi(block, []), phi));
      for (const node of nodes) values.push(append(block, read(node, argsOf(node))));
      block.exit = read(exit, argsOf(exit));
      block.exit.block = block;
      block.predecessors = predecessors.map((index) => blocks[index]);
      block.successors = successors.map((index) => blocks[index]);
      block.isMarkedCold = isMarkedCold === 1;
    }
    // A loop's phis use values that come after them.
    for (const { phis, index } of blocks) {
      for (let i = 0; i < phis.length; i++) phis[i].args = argsOf(stored.blocks[index][0][i]);
    }
    return graph;
  }

  private readFloating(graph: Graph, stored: StoredFloating): Node {
    switch (stored[0]) {
      case "constant":
        return graph.constant(BigInt(stored[1]));
      case "undefined":
        return graph.undefined;
      case "parameter":
        return graph.parameters[stored[1]];
      case "slot":
        return graph.slotAddress(graph.slots[stored[1]], stored[2]);
      case "symbol":
        return graph.symbolAddress(this.symbol(stored[1]), stored[2]);
    }
  }

  private withDetails(node: Node, stored: StoredNode): Node {
    const { strings } = this.header;
    const {
      3: width = 0,
      4: offset = 0,
      5: max = NONE,
      6: min = 0,
      7: condition = 0,
      8: target = NONE,
      9: summary = NONE,
    } = stored;
    node.width = width;
    node.offset = offset;
    node.min = min;
    node.condition = strings[condition] as Condition;
    if (max !== NONE) node.max = max;
    if (target !== NONE) node.target = node.op === "syscall" ? strings[target] : this.symbol(target);
    if (summary !== NONE) node.summary = this.summary(summary);
    return node;
  }

  private summary(number: number): Summary {
    const summary = this.summaries.get(number) ?? parseWithInfinities<Summary>(this.header.strings[number]);
    this.summaries.set(number, summary);
    return summary;
  }
}
