/** The failure times of the units that are running, as a binary heap with the earliest on top. */
export class Earliest {
  private readonly times: Float64Array;

  constructor(size: number) {
    this.times = new Float64Array(size);
  }

  get first(): number {
    return this.times[0];
  }

  /** Starts afresh, with a time from `next` in every place. */
  fill(next: () => number): void {
    for (let place = this.times.length - 1; place >= 0; place--) this.sink(place, next());
  }

  replaceFirst(time: number): void {
    this.sink(0, time);
  }

  private sink(place: number, time: number): void {
    const { times } = this;
    for (let child = 2 * place + 1; child < times.length; child = 2 * place + 1) {
      if (child + 1 < times.length && times[child + 1] < times[child]) child++;
      if (times[child] >= time) break;
      times[place] = times[child];
      place = child;
    }
    times[place] = time;
  }
}
