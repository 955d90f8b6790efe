/** The values written since the last command. */
export class DataRun {
  count = 0;
  time = Number.NaN;
  /** They are all alike, so they look the same however they are laid out. */
  isPlain = true;
  private first = 0;

  begin(time: number): void {
    this.count = 0;
    this.time = time;
    this.isPlain = true;
  }

  add(value: number): void {
    if (this.count++ === 0) this.first = value;
    else if (value !== this.first) this.isPlain = false;
  }

  addAll(values: Int32Array, from: number, count: number): void {
    let added = 0;
    while (added < count && this.isPlain) this.add(values[from + added++]);
    this.count += count - added;
  }
}
