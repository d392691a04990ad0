import { AT_LOWER, AT_UPPER, IDLE, type ArcList } from "./arc-list.js";
import { NONE, type SpanningTree } from "./spanning-tree.js";

/**
 * Sends as much as fits round the cycle that `entering` closes: down from the apex to `source`, over the arc to
 * `target`, and up again. Of the arcs that fill up, the last in that order leaves the tree, which keeps room
 * on every path to the root. Returns false if nothing limits the flow.
 */
export function pivot(arcs: ArcList, tree: SpanningTree, entering: number): boolean {
  const { parent, size, roomUp, roomDown } = tree;
  const direction = arcs.state[entering];
  const source = direction === AT_LOWER ? arcs.tail[entering] : arcs.head[entering];
  const target = direction === AT_LOWER ? arcs.head[entering] : arcs.tail[entering];

  let sourceRoom = Infinity;
  let targetRoom = Infinity;
  let sourceBlock = NONE;
  let targetBlock = NONE;
  let apex = source;
  for (let other = target; apex !== other;) {
    if (size[apex] < size[other]) {
      if (roomDown[apex] < sourceRoom) sourceRoom = roomDown[(sourceBlock = apex)];
      apex = parent[apex];
    } else {
      if (roomUp[other] <= targetRoom) targetRoom = roomUp[(targetBlock = other)];
      other = parent[other];
    }
  }

  const range = arcs.upper[entering] - arcs.lower[entering];
  const amount = Math.min(sourceRoom, range, targetRoom);
  if (amount === Infinity) return false;
  if (amount > 0) {
    sendUp(tree, source, apex, -amount);
    sendUp(tree, target, apex, amount);
  }
  if (targetRoom > amount && range === amount) {
    arcs.state[entering] = -direction;
    return true;
  }

  const blockedOnWayUp = targetRoom === amount;
  const top = blockedOnWayUp ? targetBlock : sourceBlock;
  const handle = blockedOnWayUp ? target : source;
  const leaving = tree.parentArc[top];
  if (leaving !== NONE) {
    arcs.state[leaving] = (arcs.tail[leaving] === top) === blockedOnWayUp ? AT_UPPER : AT_LOWER;
  }
  arcs.state[entering] = IDLE;
  tree.move(top, handle, blockedOnWayUp ? source : target, apex);
  tree.parentArc[handle] = entering;
  roomUp[handle] = blockedOnWayUp ? amount : range - amount;
  roomDown[handle] = blockedOnWayUp ? range - amount : amount;
  const slack = direction * arcs.cost[entering] + tree.potential[source] - tree.potential[target];
  tree.raise(handle, blockedOnWayUp ? slack : -slack);
  return true;
}

function sendUp(
  { parent, roomUp, roomDown }: SpanningTree,
  from: number,
  apex: number,
  amount: number,
): void {
  for (let node = from; node !== apex; node = parent[node]) {
    roomUp[node] -= amount;
    roomDown[node] += amount;
  }
}
