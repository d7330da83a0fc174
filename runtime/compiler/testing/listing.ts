import { disassemble } from "../../sbpf/disassembler.ts";
import { INSTRUCTION_SIZE, syscallHash } from "../../sbpf/opcodes.ts";
import type { CompiledProgram } from "../api.ts";
import { LineTable } from "../codegen/line-table.ts";
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import type { Graph } from "../ir/graph.ts";
import { optimizedGraphOf } from "../optimize/pipeline.ts";

export interface FunctionListing {
  readonly name: string;
  readonly bytes: number;
  /** One for each instruction, with the innermost function that it came from. */
  readonly lines: readonly string[];
}

/** Where the second program header keeps its segment's offset in the file. */
const TEXT_OFFSET_AT = 64 + 56 + 8;

const SYSCALLS = new Map(
  ["sol_log_", "sol_panic_", "sol_memmove_", "sol_memset_", "sol_memcmp_", "abort"].map((name) => [
    syscallHash(name),
    name,
  ]),
);

/** The optimised IR of `entry` and of all that it still calls. */
export function optimizedGraphs(entry: IrFunction): Graph[] {
  const symbols = new Set<IrFunction | IrData>([entry]);
  const graphs: Graph[] = [];
  for (const symbol of symbols) {
    if (symbol.kind === "data") {
      for (const { target } of symbol.relocations) symbols.add(target);
      continue;
    }
    const graph = optimizedGraphOf(symbol);
    graphs.push(graph);
    const nodes = graph.blocks.flatMap((block) => [...block.phis, ...block.nodes, block.exit]);
    for (const { target } of nodes.flatMap((node) => [node, ...node.args]))
      if (typeof target === "object") symbols.add(target);
  }
  return graphs;
}

/** Disassembles a program that this compiler built. */
export function listFunctions({ elf, lineTable }: CompiledProgram): FunctionListing[] {
  const table = new LineTable(lineTable);
  const functions = table.functions();
  const text = elf.subarray(new DataView(elf.buffer, elf.byteOffset).getUint32(TEXT_OFFSET_AT, true));
  const names = new Map(functions.map(({ pc, name }) => [`call @${pc}`, `call ${name}`]));
  const lines = disassemble(text, 3, { syscalls: SYSCALLS }).map((line) => names.get(line) ?? line);
  return functions.map(({ pc, name }, index) => {
    const end = functions[index + 1]?.pc ?? text.length / INSTRUCTION_SIZE;
    const annotated = lines.slice(pc, end).map((line, i) => {
      const [frame] = table.framesAt(pc + i);
      return `${String(pc + i).padStart(6)}  ${line.padEnd(40)} ; ${frame.functionName.slice(-60)}:${frame.line}`;
    });
    return { name, bytes: (end - pc) * INSTRUCTION_SIZE, lines: annotated };
  });
}
