/** The parts of JSON-RPC results that the shell reads. */

/** `RpcClient` gives an integer as text where a number would lose digits. */
export type U64 = number | string;

export interface WithContext<T> {
  readonly context: { readonly slot: number };
  readonly value: T;
}

export interface RpcAccount<Data = readonly [string, string]> {
  readonly lamports: U64;
  readonly data: Data;
  readonly owner: string;
  readonly executable: boolean;
  readonly rentEpoch?: U64;
}

export interface KeyedAccount<Data = readonly [string, string]> {
  readonly pubkey: string;
  readonly account: RpcAccount<Data>;
}

export interface Parsed<Info> {
  readonly parsed?: { readonly type: string; readonly info: Info };
}

export interface SignatureInfo {
  readonly signature: string;
  readonly slot: number;
  readonly err: unknown;
  readonly blockTime: number | null;
  readonly memo: string | null;
  readonly confirmationStatus?: string | null;
}

export interface SignatureStatus {
  readonly slot: number;
  readonly err: unknown;
  readonly confirmationStatus: "processed" | "confirmed" | "finalized" | null;
}

export interface RpcTransaction {
  readonly slot: number;
  readonly blockTime: number | null;
  readonly version?: "legacy" | number;
  readonly transaction: {
    readonly signatures: readonly string[];
    readonly message: {
      readonly header: {
        readonly numRequiredSignatures: number;
        readonly numReadonlySignedAccounts: number;
        readonly numReadonlyUnsignedAccounts: number;
      };
      readonly accountKeys: readonly string[];
      readonly recentBlockhash: string;
      readonly instructions: readonly {
        readonly programIdIndex: number;
        readonly accounts: readonly number[];
        readonly data: string;
      }[];
    };
  };
  readonly meta: {
    readonly err: unknown;
    readonly fee: U64;
    readonly preBalances: readonly U64[];
    readonly postBalances: readonly U64[];
    readonly logMessages: readonly string[] | null;
    readonly computeUnitsConsumed?: number;
    readonly loadedAddresses?: { readonly writable: readonly string[]; readonly readonly: readonly string[] };
    readonly returnData?: { readonly programId: string; readonly data: readonly [string, string] } | null;
  };
}

export interface Simulation {
  readonly err: unknown;
  readonly logs: readonly string[] | null;
  readonly unitsConsumed?: number;
}
