import type { Fact } from './fact';

/** Facts in the order stated, with the places of those about each event. It only ever grows. */
interface Log {
  facts: Fact[];
  places: Map<string, number[]>;
}

/**
 * A list of facts that never changes. The lists of a worksheet's successive lines are prefixes of one log, so
 * that adding a fact costs nothing for those above it. Only adding to an earlier list, after an edit, copies.
 */
export class FactList {
  private constructor(
    private readonly log: Log,
    private readonly length: number,
  ) {}

  static of(facts: readonly Fact[]): FactList {
    const log: Log = { facts: [], places: new Map() };
    for (const fact of facts) append(log, fact);
    return new FactList(log, facts.length);
  }

  with(fact: Fact): FactList {
    // An empty list is shared by all worksheets, and must not keep one of them alive.
    if (this.length === 0 || this.length < this.log.facts.length) {
      return FactList.of([...this.log.facts.slice(0, this.length), fact]);
    }
    append(this.log, fact);
    return new FactList(this.log, this.length + 1);
  }

  /** The events of the latest facts. */
  recentEvents(facts: number): Set<string> {
    return new Set(
      this.log.facts.slice(Math.max(0, this.length - facts), this.length).flatMap(({ events }) => events),
    );
  }

  about(event: string): Fact[] {
    return this.placesOf(event).map((place) => this.log.facts[place]);
  }

  /** The facts that link other events to these, however indirectly, in the order stated. */
  linkedTo(events: readonly string[]): Fact[] {
    const reached = new Set(events);
    const places = new Set<number>();
    for (const event of reached) {
      for (const place of this.placesOf(event)) {
        if (places.has(place)) continue;
        places.add(place);
        for (const other of this.log.facts[place].events) reached.add(other);
      }
    }
    return [...places].sort((a, b) => a - b).map((place) => this.log.facts[place]);
  }

  private placesOf(event: string): number[] {
    return this.log.places.get(event)?.filter((place) => place < this.length) ?? [];
  }
}

function append({ facts, places }: Log, fact: Fact): void {
  for (const event of fact.events) {
    const known = places.get(event);
    if (known) known.push(facts.length);
    else places.set(event, [facts.length]);
  }
  facts.push(fact);
}
