export interface TemplateSummary {
  /** The folder beside this file. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
}

/** The gallery. The first three are the plain starting points; the rest are worked examples. */
export const TEMPLATES: readonly TemplateSummary[] = [
  { id: "anchor", title: "Anchor", summary: "A counter in Anchor, the usual framework, with a client and tests." },
  { id: "native", title: "Native", summary: "The same counter on solana-program alone, with no framework." },
  { id: "scripts", title: "Scripts only", summary: "No program: send SOL and make a token with web3.js." },
  { id: "todo-list", title: "To-do list", summary: "Create, change and close accounts at derived addresses." },
  { id: "voting", title: "Voting", summary: "Polls with one ballot for each wallet, events and custom errors." },
  { id: "time-lock", title: "Time lock", summary: "Holds SOL until a set time, read from the Clock sysvar." },
  { id: "token-faucet", title: "Token faucet", summary: "A program that owns a mint and hands out its tokens." },
  { id: "escrow", title: "Token escrow", summary: "Swaps two tokens between strangers, or refunds the offer." },
  {
    id: "two-programs",
    title: "Two programs",
    summary: "A workspace where one program calls another and signs for it.",
  },
];
