import { getAssociatedTokenAddressSync } from "@solana/spl-token";

/** A keypair that is the same on every run, so that each step finds the last one's accounts. Never do this for real. */
function keypairFor(role: number) {
  return web3.Keypair.fromSeed(pg.wallet.publicKey.toBytes().map((byte) => byte ^ role));
}

export const mintKeypair = keypairFor(1);
export const mint = mintKeypair.publicKey;
export const friend = keypairFor(2).publicKey;

export const myTokens = getAssociatedTokenAddressSync(mint, pg.wallet.publicKey);
export const friendsTokens = getAssociatedTokenAddressSync(mint, friend);
