import type { ReactNode } from "react";
import { useChain } from "../chain/use-chain.ts";
import { AddressLink } from "./links.tsx";
import { readTokenBalances } from "./queries.ts";

const MOST_SHOWN = 100;

/** Shows nothing for an owner without token accounts. */
export function TokenBalances({ owner, className = "" }: { owner: string; className?: string }): ReactNode {
  const { value: balances = [] } = useChain((rpc) => readTokenBalances(rpc, owner), [owner]);
  if (balances.length === 0) return null;
  return (
    <div className={`stack ${className}`}>
      <h3>Tokens{balances.length > MOST_SHOWN && ` (${MOST_SHOWN} of ${balances.length})`}</h3>
      <ul>
        {balances.slice(0, MOST_SHOWN).map(({ address, mint, amount }) => (
          <li key={address} className="row">
            <span className="grow">
              <AddressLink address={mint} />
            </span>
            <span className="mono">{amount}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
