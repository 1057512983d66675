import type { FileSource } from '../../core/traverse/results.ts';
import { filesBeside } from '../file-source.ts';

/** The files that the open piece names. It remembers which were asked for, to notice when one changes. */
export class WatchedFiles implements FileSource {
  private path: string | undefined;
  private files = filesBeside(undefined);
  private readonly seen = new Map<string, string>();

  moveTo(path: string | undefined): void {
    this.path = path;
    this.files = filesBeside(path);
    this.seen.clear();
  }

  stamp(name: string): string {
    const stamp = this.files.stamp(name);
    if (!this.seen.has(name)) this.seen.set(name, stamp);
    return `${this.path}\n${stamp}`;
  }

  read(name: string): Uint8Array | undefined {
    return this.files.read(name);
  }

  /** Since they were first asked for, or since this last said so. */
  haveChanged(): boolean {
    const fresh = filesBeside(this.path);
    if ([...this.seen].every(([name, stamp]) => fresh.stamp(name) === stamp)) return false;
    this.moveTo(this.path);
    return true;
  }
}
