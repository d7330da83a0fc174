import { bold, capitalized, fields } from "../../style.ts";
import type { Extension } from "./token-state.ts";

export const NOT_SET = "(not set)";

type State = Readonly<Record<string, unknown>>;
type Layout = (state: State, epoch: number) => string;

const line = (label: string, value: unknown, indent = "  "): string =>
  fields({ [label]: String(value ?? NOT_SET) }, indent);

const section = (title: string, entries: readonly (readonly [string, unknown])[]): string =>
  [`  ${bold(`${title}:`)}`, ...entries.map(([label, value]) => line(label, value, "    "))].join("\n");

interface Fee {
  readonly epoch: number;
  readonly maximumFee: number | string;
  readonly transferFeeBasisPoints: number;
}

function transferFees(state: State, epoch: number): string {
  const [older, newer] = [state.olderTransferFee, state.newerTransferFee] as Fee[];
  const terms = (when: string, fee: Fee): [string, unknown][] => [
    [`${when} fee`, `${fee.transferFeeBasisPoints}bps`],
    [`${when} maximum`, fee.maximumFee],
  ];
  const switchover = ["Switchover at", `Epoch ${newer.epoch} (${newer.epoch - epoch} epochs)`] as const;
  return section("Transfer fees", [
    ...(epoch >= newer.epoch
      ? terms("Current", newer)
      : [...terms("Current", older), ...terms("Upcoming", newer), switchover]),
    ["Config authority", state.transferFeeConfigAuthority],
    ["Withdrawal authority", state.withdrawWithheldAuthority],
    ["Withheld fees", state.withheldAmount],
  ]);
}

/** By the extension's name in `jsonParsed`. */
const LAYOUTS: Readonly<Record<string, Layout | undefined>> = {
  transferFeeConfig: transferFees,
  transferFeeAmount: (state) => line("Transfer fees withheld", state.withheldAmount),
  mintCloseAuthority: (state) => line("Close authority", state.closeAuthority),
  defaultAccountState: (state) => line("Default state", capitalized(String(state.accountState))),
  permanentDelegate: (state) => line("Permanent delegate", state.delegate),
  nonTransferable: () => `  ${bold("Non-transferable")}`,
  nonTransferableAccount: () => `  ${bold("Non-transferable")}`,
  interestBearingConfig: (state) =>
    section("Interest-bearing", [
      ["Current rate", `${state.currentRate}bps`],
      ["Average rate", `${state.preUpdateAverageRate}bps`],
      ["Rate authority", state.rateAuthority],
    ]),
  transferHook: (state) =>
    section("Transfer Hook", [
      ["Authority", state.authority ?? "Disabled"],
      ["Program Id", state.programId ?? "Disabled"],
    ]),
  metadataPointer: (state) =>
    section("Metadata Pointer", [
      ["Authority", state.authority ?? "Disabled"],
      ["Metadata address", state.metadataAddress ?? "Disabled"],
    ]),
  tokenMetadata: (state) =>
    section("Metadata", [
      ["Update Authority", state.updateAuthority ?? "Disabled"],
      ["Mint", state.mint],
      ["Name", state.name],
      ["Symbol", state.symbol],
      ["URI", state.uri],
      ...(state.additionalMetadata as [string, string][]),
    ]),
};

/** An extension without a layout of its own is shown field by field. */
export function describeExtension({ extension, state }: Extension, epoch: number): string {
  const layout = LAYOUTS[extension];
  if (layout) return layout(state ?? {}, epoch);
  if (!state) return `  ${bold(inWords(extension))}`;
  const shown = (value: unknown): unknown => (value && typeof value === "object" ? JSON.stringify(value) : value);
  return section(
    inWords(extension),
    Object.entries(state).map(([name, value]) => [inWords(name), shown(value)]),
  );
}

function inWords(camelCase: string): string {
  return capitalized(camelCase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}
