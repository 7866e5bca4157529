interface Visit {
  vertex: number;
  links: readonly number[];
  next: number;
  /** Its place among the open vertices, and the lowest place that it can reach. */
  place: number;
  low: number;
}

const DONE = Number.POSITIVE_INFINITY;

/**
 * Tarjan's strongly connected components, without recursion. Each is reported after all that it
 * links to. Links that leave `vertices` are ignored.
 */
export function forEachComponent(
  vertices: ReadonlySet<number>,
  linksOf: (vertex: number) => readonly number[],
  report: (members: number[], cyclic: boolean) => void,
): void {
  const places = new Map<number, number>();
  const open: number[] = [];
  const path: Visit[] = [];
  const enter = (vertex: number): void => {
    const place = open.push(vertex) - 1;
    places.set(vertex, place);
    path.push({ vertex, links: linksOf(vertex), next: 0, place, low: place });
  };
  const leave = (visit: Visit): void => {
    path.pop();
    const above = path.at(-1);
    if (above) above.low = Math.min(above.low, visit.low);
    if (visit.low < visit.place) return;
    const members = open.splice(visit.place);
    for (const member of members) places.set(member, DONE);
    report(members, members.length > 1 || visit.links.includes(visit.vertex));
  };
  for (const start of vertices) {
    if (!places.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const link = visit.links[visit.next++];
      if (link === undefined) leave(visit);
      else if (places.has(link)) visit.low = Math.min(visit.low, places.get(link) ?? DONE);
      else if (vertices.has(link)) enter(link);
    }
  }
}
