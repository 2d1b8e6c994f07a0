import type { Contract } from './define.ts';

type Member = Contract[string][string] & { feature: string; name: string; channel: string };

/** Every method and event of a contract, with the channel it travels on. */
export function membersOf(contract: Contract): Member[] {
  return Object.entries(contract).flatMap(([feature, members]) =>
    Object.entries(members).map(([name, member]) => ({
      ...member,
      feature,
      name,
      channel: `${feature}.${name}`,
    })),
  );
}

/** An object with the contract's shape, holding whatever `build` makes of each member. */
export function mirror(
  contract: Contract,
  build: (member: Member) => unknown,
): Record<string, Record<string, unknown>> {
  const features: Record<string, Record<string, unknown>> = {};
  for (const member of membersOf(contract))
    (features[member.feature] ??= {})[member.name] = build(member);
  return features;
}

/** What a page sends on a stream's channel. It asks for each item, so main is never ahead of it. */
export type StreamRequest = { id: string } & (
  { step: 'start'; input: unknown } | { step: 'next' | 'cancel' }
);
