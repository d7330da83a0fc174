import { LOOKUP_TABLE_PROGRAM } from "./addresses.ts";
import { addressAt } from "./bytes.ts";
import { decodeProgramData, isProgram } from "./loader.ts";
import type { Account, RpcClient } from "./rpc-client.ts";

/** Copies accounts into one of Tidepool's chains, each program with its data. Gives those that the source has. */
export async function cloneAccounts(
  source: RpcClient,
  target: RpcClient,
  addresses: readonly string[],
): Promise<Map<string, Account>> {
  const fetchAll = async (wanted: readonly string[]): Promise<[string, Account][]> =>
    (await source.accounts(wanted)).flatMap((account, index) => (account ? [[wanted[index], account]] : []));
  const found = await fetchAll(addresses);
  const programs = found.filter(([, account]) => isProgram(account));
  const accounts = new Map([...(await fetchAll(programs.map(([, { data }]) => addressAt(data, 4)))), ...found]);
  for (const [address, account] of accounts) {
    // The slot of its deployment lies in this chain's future, which would hide the program until then.
    if (decodeProgramData(address, account)) account.data.fill(0, 4, 12);
    // So does that of a lookup table's last extension, which would hide the addresses that it added.
    if (account.owner === LOOKUP_TABLE_PROGRAM) account.data.fill(0, 12, 20);
  }
  await target.setAccounts(accounts);
  return accounts;
}
