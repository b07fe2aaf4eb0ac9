import type { Address, Arrangement, Offer } from "../../protocol.ts";
import type { Change } from "../files/contents.ts";
import { type Node, nodeAt } from "../tree/node.ts";

/** What can be done with the value at `address`, as a container and as one of a container's children. */
export function offersAt(root: Node, address: Address): Offer[] {
  const own = nodeAt(root, address).arranger;
  const offers: Offer[] = own ? [{ action: "append", noun: own.noun }] : [];
  const index = address.at(-1);
  const { arranger, childCount } = nodeAt(root, address.slice(0, -1));
  if (index === undefined || !arranger) return offers;
  const actions = ["insert", index > 0 && "up", index < childCount - 1 && "down", "remove"] as const;
  return [...offers, ...actions.flatMap((action) => (action ? { action, noun: arranger.noun } : []))];
}

/** Gives the change for one of {@link offersAt}, and what to select after it. */
export function arrange(
  root: Node,
  address: Address,
  action: Arrangement,
  key: string,
): { change: Change; selected: Address } {
  const holder = action === "append" ? address : address.slice(0, -1);
  const { arranger, childCount } = nodeAt(root, holder);
  if (!arranger || !offersAt(root, address).some((offer) => offer.action === action))
    throw new TypeError("Cannot arrange the selection: it has changed");
  const index = action === "append" ? childCount - 1 : (address.at(-1) as number);
  switch (action) {
    case "up":
      return { change: arranger.swap(index - 1), selected: [...holder, index - 1] };
    case "down":
      return { change: arranger.swap(index), selected: [...holder, index + 1] };
    case "remove": {
      const selected = childCount > 1 ? [...holder, Math.min(index, childCount - 2)] : holder;
      return { change: arranger.remove(index), selected };
    }
    default: {
      const change = arranger.insert(index + 1, key);
      return { change, selected: [...holder, change.index] };
    }
  }
}
