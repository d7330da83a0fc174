import type { Block, Graph, Node, Region } from "./graph.ts";

export function printGraph(graph: Graph): string {
  const lines = [`function ${graph.source.name}(${graph.parameters.map((p) => p.region?.kind).join(", ")})`];
  for (const [index, slot] of graph.slots.entries()) lines.push(`  s${index}: ${slot.size} bytes, ${slot.name}`);
  for (const block of graph.blocks) {
    const from = block.predecessors.length > 0 ? ` from ${block.predecessors.map(label).join(", ")}` : "";
    lines.push(`${label(block)}:${from}${block.isMarkedCold ? " (cold)" : ""}`);
    for (const node of [...block.phis, ...block.nodes]) lines.push(`  ${printNode(graph, node)}`);
    const targets = block.successors.length > 0 ? ` -> ${block.successors.map(label).join(", ")}` : "";
    lines.push(`  ${printNode(graph, block.exit)}${targets}`);
  }
  return lines.join("\n");
}

const NO_RESULT = new Set("store copy move fill live dead assume jump branch return unreachable".split(" "));

export function printNode(graph: Graph, node: Node): string {
  const operands = node.args.map((arg) => operand(graph, arg));
  if (node.op === "load" || node.op === "store") operands[0] = `[${operands[0]}${displacement(node.offset)}]`;
  const hasCondition = node.op === "compare" || node.op === "branch" || node.op === "assume";
  const words = [
    NO_RESULT.has(node.op) ? "" : `v${node.id} =`,
    node.width > 0 ? `${node.op}.${node.width}` : node.op,
    hasCondition ? node.condition : "",
    targetName(node),
    operands.join(", "),
  ];
  return words.filter((word) => word !== "").join(" ");
}

function operand(graph: Graph, node: Node): string {
  switch (node.op) {
    case "constant":
      return node.width === 4 ? `${node.offset}` : `0x${node.value.toString(16)}`;
    case "undefined":
      return "undefined";
    case "parameter":
      return `p${node.offset}`;
    case "slot":
      return `s${graph.slots.indexOf(node.region as Region)}${displacement(node.offset)}`;
    case "symbol":
      return `&${targetName(node)}${displacement(node.offset)}`;
    default:
      return `v${node.id}`;
  }
}

function targetName({ target }: Node): string {
  if (typeof target !== "object") return target ?? "";
  if (target.kind === "function") return target.name;
  const text = String.fromCharCode(...target.bytes.subarray(0, 24));
  return /^[ -~]+$/.test(text) ? JSON.stringify(text) : `data(${target.bytes.length})`;
}

function displacement(offset: number): string {
  return offset === 0 ? "" : offset > 0 ? `+${offset}` : `${offset}`;
}

function label(block: Block): string {
  return `b${block.index}`;
}
