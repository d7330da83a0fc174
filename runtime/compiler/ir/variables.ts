import { applyReplacements, type Block, type Graph, type Node, resolve } from "./graph.ts";

/**
 * Turns mutable variables into SSA form (Braun et al., 2013). Blocks may be filled in any order: a read that its block
 * cannot answer becomes a phi, whose arguments `finish` looks up once all edges are known.
 */
export class Variables {
  /** For each variable, its value at the end of each block that has written or read it. */
  private readonly values: Map<Block, Node>[] = [];
  private readonly phis: Node[] = [];
  private readonly phiVariables: number[] = [];

  constructor(private readonly graph: Graph) {}

  create(): number {
    return this.values.push(new Map()) - 1;
  }

  set(variable: number, block: Block, value: Node): void {
    this.values[variable].set(block, value);
  }

  get(variable: number, block: Block): Node {
    return this.values[variable].get(block) ?? this.addPhi(variable, block);
  }

  /** Needs ordered blocks. */
  finish(): void {
    // The list grows as lookups reach further merges.
    for (let i = 0; i < this.phis.length; i++) {
      const block = this.phis[i].block as Block;
      if (block.index < 0) continue;
      this.phis[i].args = block.predecessors.map((predecessor) => this.valueAtEnd(this.phiVariables[i], predecessor));
    }
    removeTrivialPhis(this.graph);
  }

  private addPhi(variable: number, block: Block): Node {
    const phi = this.graph.addPhi(block, []);
    this.phis.push(phi);
    this.phiVariables.push(variable);
    this.values[variable].set(block, phi);
    return phi;
  }

  private valueAtEnd(variable: number, start: Block): Node {
    const values = this.values[variable];
    let block = start;
    let value = values.get(block);
    while (!value && block.predecessors.length === 1) {
      block = block.predecessors[0];
      value = values.get(block);
    }
    value ??= this.addPhi(variable, block);
    if (block !== start) values.set(start, value);
    return value;
  }
}

/** Replaces each phi that merges just one value, and applies all pending replacements. */
export function removeTrivialPhis(graph: Graph): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const block of graph.blocks) {
      for (const phi of block.phis) {
        if (phi.replacement) continue;
        phi.replacement = onlyInput(graph, phi);
        if (phi.replacement) changed = true;
      }
    }
  }
  applyReplacements(graph);
}

function onlyInput(graph: Graph, phi: Node): Node | undefined {
  let only: Node | undefined;
  for (const arg of phi.args) {
    const input = resolve(arg);
    if (input === phi || input === only) continue;
    if (only) return undefined;
    only = input;
  }
  return only ?? graph.undefined;
}
