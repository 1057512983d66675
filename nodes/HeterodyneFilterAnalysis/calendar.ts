interface Stretch {
  /** Seconds. */
  start: number;
  end: number;
}

/** Things filed under each second that they touch, so that the work on a long sound grows only with its length. */
export class Calendar<Thing> {
  private readonly seconds: Thing[][] = [];

  add(thing: Thing, stretch: Stretch): void {
    for (const things of this.during(stretch)) things.push(thing);
  }

  /** For each second of the stretch, its things in the order in which they were added. */
  during({ start, end }: Stretch): Thing[][] {
    while (this.seconds.length <= end) this.seconds.push([]);
    return this.seconds.slice(Math.max(0, Math.floor(start)), Math.floor(end) + 1);
  }
}
