import { base64 } from "@scure/base";
import { UserError } from "../../project/user-error.ts";
import type { RpcEndpoint } from "../../rpc/endpoint.ts";
import { sleep, untilAborted } from "../abort.ts";
import { TransportError } from "../remote-endpoint.ts";
import type { Parsed, RpcAccount, U64, WithContext } from "./rpc-types.ts";

export interface Account {
  readonly lamports: bigint;
  readonly data: Uint8Array;
  readonly owner: string;
  readonly executable: boolean;
}

/** The cluster answered, with an error. */
export class RpcError extends UserError {
  readonly code: number;
  readonly data: unknown;

  constructor({ code, message, data }: { code: number; message: string; data?: unknown }) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

const MAX_ATTEMPTS = 8;
const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 10_000;
const ACCOUNTS_PER_REQUEST = 100;

export class RpcClient {
  readonly endpoint: RpcEndpoint;
  readonly commitment: string;
  readonly #signal: AbortSignal;
  /** A rate limit met by one request holds back all the others too. */
  #pausedUntil = 0;
  #hasAnswered = false;

  constructor(endpoint: RpcEndpoint, commitment: string, signal: AbortSignal) {
    this.endpoint = endpoint;
    this.commitment = commitment;
    this.#signal = signal;
  }

  /** Methods that read history refuse `processed`. */
  get historyCommitment(): string {
    return this.commitment === "processed" ? "confirmed" : this.commitment;
  }

  async call<T>(method: string, ...params: unknown[]): Promise<T> {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    // An airdrop is the one request that is not safe to repeat, and a faucet's 429 lasts for hours.
    const response = parseResponse<T>(await this.post(body, method === "requestAirdrop" ? 1 : MAX_ATTEMPTS));
    if (response.error) throw new RpcError(response.error);
    return response.result;
  }

  /** Calls a method whose result comes with a context, at this client's commitment. */
  async value<T>(method: string, params: readonly unknown[], config: object = {}): Promise<T> {
    return (await this.call<WithContext<T>>(method, ...params, { commitment: this.commitment, ...config })).value;
  }

  /** Sends a request as it is, backing off and trying again when it is dropped or rate-limited. */
  async post(body: string, maxAttempts = MAX_ATTEMPTS): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      this.#signal.throwIfAborted();
      if (this.#pausedUntil > Date.now()) await sleep(this.#pausedUntil - Date.now(), this.#signal);
      try {
        const response = await untilAborted(this.endpoint.call(body), this.#signal);
        this.#hasAnswered = true;
        return response;
      } catch (error) {
        if (!(error instanceof TransportError)) throw error;
        const { status, retryAfterMs } = error;
        const isPassing = status === undefined ? this.#hasAnswered || attempt < 4 : status === 429 || status >= 500;
        if (!isPassing || attempt >= maxAttempts) throw error;
        const backoff = Math.min(MAX_BACKOFF_MS, retryAfterMs ?? FIRST_BACKOFF_MS * 2 ** (attempt - 1));
        if (status === 429) this.#pausedUntil = Math.max(this.#pausedUntil, Date.now() + backoff);
        else await sleep(backoff, this.#signal);
      }
    }
  }

  async account(address: string): Promise<Account | undefined> {
    return (await this.accounts([address]))[0];
  }

  async accounts(addresses: readonly string[]): Promise<(Account | undefined)[]> {
    const accounts: (RpcAccount | null)[] = [];
    for (let start = 0; start < addresses.length; start += ACCOUNTS_PER_REQUEST) {
      const batch = addresses.slice(start, start + ACCOUNTS_PER_REQUEST);
      accounts.push(
        ...(await this.value<(RpcAccount | null)[]>("getMultipleAccounts", [batch], { encoding: "base64" })),
      );
    }
    return accounts.map((account) => (account ? decodeAccount(account) : undefined));
  }

  async parsedAccount<Info>(address: string): Promise<RpcAccount<Parsed<Info>> | null> {
    return this.value("getAccountInfo", [address], { encoding: "jsonParsed" });
  }

  async balance(address: string): Promise<bigint> {
    return BigInt(await this.value<U64>("getBalance", [address]));
  }

  async rentExemption(size: number): Promise<bigint> {
    return BigInt(await this.call<U64>("getMinimumBalanceForRentExemption", size));
  }

  /** Only Tidepool's own chains offer this. */
  async setAccounts(accounts: Iterable<readonly [string, Account]>): Promise<void> {
    const entries = [...accounts].map(([address, { lamports, data, owner, executable }]) => [
      address,
      { lamports: String(lamports), data: base64.encode(data), owner, executable },
    ]);
    if (entries.length > 0) await this.call("tidepoolSetAccounts", entries);
  }
}

export function decodeAccount({ lamports, data, owner, executable }: RpcAccount): Account {
  return { lamports: BigInt(lamports), data: base64.decode(data[0]), owner, executable };
}

/** Parses JSON, giving as text the integers that a double would round. */
export function parseExactJson<T>(text: string): T {
  const quoted = (token: string): string =>
    /^\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[-\d][\d.eE+-]*/g, quoted));
}

function parseResponse<T>(text: string): { result: T; error?: ConstructorParameters<typeof RpcError>[0] } {
  try {
    return parseExactJson(text);
  } catch {
    throw new UserError(`The cluster's answer is not JSON-RPC: ${text.slice(0, 100)}`, "Check its URL.");
  }
}
