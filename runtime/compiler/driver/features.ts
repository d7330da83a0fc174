/** Cargo's feature resolution over a project's own crates. */
import type { CrateInput, DependencyInput } from "../api.ts";

export interface ConfiguredCrate {
  readonly input: CrateInput;
  readonly features: ReadonlySet<string>;
  /** With the features that this crate's own features turn on in them. */
  readonly dependencies: readonly DependencyInput[];
}

export type Configuration =
  /** Dependencies come before the crates that use them. */
  | { readonly kind: "crates"; readonly crates: readonly ConfiguredCrate[] }
  | { readonly kind: "invalid"; readonly message: string };

function enabledFeatures(input: CrateInput, requested: Iterable<string>): Set<string> {
  const enabled = new Set(requested);
  for (const feature of enabled) {
    if (Object.hasOwn(input.features, feature)) for (const implied of input.features[feature]) enabled.add(implied);
  }
  return enabled;
}

/** `dependency/feature` and `dependency?/feature` reach into a dependency. */
function forwardedFeatures(enabled: ReadonlySet<string>, dependency: DependencyInput): string[] {
  return [...enabled].flatMap((entry) => {
    const [target, feature] = entry.split("/");
    return feature && target.replace("?", "").replaceAll("-", "_") === dependency.name ? [feature] : [];
  });
}

export function configureCrates(
  inputs: readonly CrateInput[],
  target: string,
  features: readonly string[],
  implicitDependencies: readonly DependencyInput[],
): Configuration {
  const order: CrateInput[] = [];
  const visit = (name: string, path: readonly string[]): string | undefined => {
    const input = inputs.find((each) => each.name === name);
    if (!input) return `the project has no crate named \`${name}\``;
    if (path.includes(name)) return `crates depend on each other in a circle: ${[...path, name].join(" → ")}`;
    if (order.includes(input)) return undefined;
    for (const { local } of input.dependencies ?? []) {
      const failure = local && visit(local, [...path, name]);
      if (failure) return failure;
    }
    order.push(input);
    return undefined;
  };
  const message = visit(target, []);
  if (message) return { kind: "invalid", message };

  // Users come first, so each crate has heard every request before its own features are worked out.
  const requests = new Map([[target, [...features]]]);
  const crates = order.toReversed().map((input): ConfiguredCrate => {
    const enabled = enabledFeatures(input, requests.get(input.name) ?? []);
    const dependencies = (input.dependencies ?? implicitDependencies).map((dependency) => ({
      ...dependency,
      features: [...dependency.features, ...forwardedFeatures(enabled, dependency)],
    }));
    for (const { local, features: wanted } of dependencies) {
      if (local) requests.set(local, [...(requests.get(local) ?? []), ...wanted]);
    }
    return { input, features: new Set([...enabled].filter((entry) => !/[/:]/.test(entry))), dependencies };
  });
  return { kind: "crates", crates: crates.reverse() };
}
